package dev.quarterdeck.center.schedule;

import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.run.Run;
import dev.quarterdeck.center.run.RunEndListener;
import dev.quarterdeck.center.schedule.Firing.FiringState;
import dev.quarterdeck.center.schedule.Firing.FiringTrigger;
import dev.quarterdeck.center.session.Notice;
import dev.quarterdeck.center.session.Notices;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The history of each schedule. */
@Component
final class Firings implements RunEndListener {

    static final int KEPT = 200;

    private static final String SELECT = """
            SELECT f.*,
                (SELECT id FROM sessions WHERE id = f.session_id AND deleted_at IS NULL) AS shown_session,
                EXISTS (SELECT 1 FROM questions q JOIN runs r ON r.id = q.run
                        WHERE q.session_id = f.session_id AND q.closed_by IS NULL AND r.root = f.run) AS asking
            FROM schedule_firings f WHERE schedule_id = ?
            """;

    private final JdbcClient sql;
    private final Notices notices;

    Firings(JdbcClient sql, Notices notices) {
        this.sql = sql;
        this.notices = notices;
    }

    /** The newest first. */
    List<Firing> page(Schedule schedule, int limit, int offset) {
        return sql.sql(SELECT + "ORDER BY version DESC LIMIT ? OFFSET ?")
                .params(schedule.id(), limit, offset)
                .query(Firings::read)
                .list();
    }

    int count(Schedule schedule) {
        return sql.sql("SELECT COUNT(*) FROM schedule_firings WHERE schedule_id = ?")
                .param(schedule.id())
                .query(Integer.class)
                .single();
    }

    /** The newest entry that is not a skip. No other can still be running, since runs do not overlap. */
    Optional<Firing> lastRun(Schedule schedule) {
        return sql.sql(SELECT + "AND state <> 'SKIPPED' ORDER BY version DESC LIMIT 1")
                .param(schedule.id())
                .query(Firings::read)
                .optional();
    }

    Firing started(Occasion occasion, Run run) {
        return insert(occasion, FiringState.RUNNING, null, run);
    }

    Firing failedToStart(Occasion occasion, String cause) {
        return insert(occasion, FiringState.FAILED, "It could not start. " + cause, null);
    }

    /** Skips in a row share an entry, or a question left open for days would push all else out of the history. */
    void skipped(Occasion occasion, String cause) {
        String id = occasion.schedule().id();
        int merged = sql.sql("UPDATE schedule_firings SET times = times + 1, fired_at = ?, cause = ?"
                        + " WHERE schedule_id = ? AND state = 'SKIPPED'"
                        + " AND version = (SELECT MAX(version) FROM schedule_firings WHERE schedule_id = ?)")
                .params(occasion.now().toEpochMilli(), cause, id, id)
                .update();
        if (merged == 0) {
            insert(occasion, FiringState.SKIPPED, cause, null);
        }
    }

    @Override
    public void ended(LogTransaction transaction, Run run, RunStatus status, Usage usage, @Nullable String cause) {
        FiringState state = switch (status) {
            case COMPLETED -> FiringState.COMPLETED;
            case FAILED -> FiringState.FAILED;
            case ABORTED -> FiringState.ABORTED;
        };
        int found = sql.sql(
                        "UPDATE schedule_firings SET state = ?, cause = ?, prompt_tokens = ?, completion_tokens = ?,"
                                + " total_tokens = ?, cost = ?, estimated = ? WHERE run = ?")
                .params(Arrays.asList(
                        state.name(),
                        cause,
                        usage.promptTokens(),
                        usage.completionTokens(),
                        usage.totalTokens(),
                        usage.cost(),
                        usage.estimated(),
                        run.id()))
                .update();
        if (found > 0) {
            notices.sendToOwner(transaction, run.sessionId(), new Notice.SchedulesChanged());
        }
    }

    private Firing insert(Occasion occasion, FiringState state, @Nullable String cause, @Nullable Run run) {
        Schedule schedule = occasion.schedule();
        sql.sql(
                        "INSERT INTO schedule_firings (schedule_id, version, trigger, due_at, fired_at, state, cause, session_id,"
                                + " run) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(Arrays.asList(
                        schedule.id(),
                        schedule.version(),
                        occasion.trigger().name(),
                        occasion.dueAt().toEpochMilli(),
                        occasion.now().toEpochMilli(),
                        state.name(),
                        cause,
                        run == null ? null : run.sessionId(),
                        run == null ? null : run.id()))
                .update();
        sql.sql(
                        "DELETE FROM schedule_firings WHERE schedule_id = ? AND version <= (SELECT version FROM schedule_firings"
                                + " WHERE schedule_id = ? ORDER BY version DESC LIMIT 1 OFFSET ?)")
                .params(schedule.id(), schedule.id(), KEPT)
                .update();
        return page(schedule, 1, 0).getFirst();
    }

    private static Firing read(ResultSet row, int index) throws SQLException {
        FiringState state = FiringState.valueOf(row.getString("state"));
        boolean going = state == FiringState.RUNNING;
        return new Firing(
                row.getLong("version"),
                FiringTrigger.valueOf(row.getString("trigger")),
                Instant.ofEpochMilli(row.getLong("due_at")),
                Instant.ofEpochMilli(row.getLong("fired_at")),
                row.getInt("times"),
                going && row.getBoolean("asking") ? FiringState.WAITING : state,
                row.getString("cause"),
                row.getString("shown_session"),
                new Usage(
                        row.getLong("prompt_tokens"),
                        row.getLong("completion_tokens"),
                        row.getLong("total_tokens"),
                        row.getDouble("cost"),
                        row.getBoolean("estimated")));
    }
}
