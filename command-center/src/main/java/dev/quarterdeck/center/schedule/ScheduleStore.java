package dev.quarterdeck.center.schedule;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.run.Budget;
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

/** The table of schedules. */
@Component
final class ScheduleStore {

    private final JdbcClient sql;
    private final Notices notices;

    ScheduleStore(JdbcClient sql, Notices notices) {
        this.sql = sql;
        this.notices = notices;
    }

    /** Another user's schedule is not found. */
    Schedule get(String user, String id) {
        return select("user_name = ? AND id = ?", user, id).stream()
                .findFirst()
                .orElseThrow(() ->
                        ProblemException.notFound("There is no schedule " + id + ". GET /api/schedules lists them."));
    }

    List<Schedule> of(String user) {
        return select("user_name = ? ORDER BY created_at, id", user);
    }

    /** Of all users. */
    List<Schedule> due(Instant now) {
        return select("next_at <= ? ORDER BY next_at", now.toEpochMilli());
    }

    Optional<Instant> firstTimeAfter(Instant time) {
        return sql.sql("SELECT next_at FROM schedules WHERE next_at > ? ORDER BY next_at LIMIT 1")
                .param(time.toEpochMilli())
                .query((row, index) -> Instant.ofEpochMilli(row.getLong(1)))
                .optional();
    }

    void insert(LogTransaction transaction, Schedule schedule) {
        sql.sql(
                        "INSERT INTO schedules (name, instruction, cron, time_zone, agent_type, model, profile_id, budget_tokens,"
                                + " budget_cost, next_at, id, user_name, version, created_at)"
                                + " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(columns(schedule.terms(), schedule.nextAt()))
                .params(
                        schedule.id(),
                        schedule.user(),
                        schedule.version(),
                        schedule.createdAt().toEpochMilli())
                .update();
        notices.sendTo(transaction, schedule.user(), new Notice.SchedulesChanged());
    }

    /** Compares and sets: returns false, and changes nothing, if the schedule has changed since it was read. */
    boolean replace(LogTransaction transaction, Schedule read, ScheduleTerms terms, @Nullable Instant nextAt) {
        int replaced = sql.sql(
                        "UPDATE schedules SET name = ?, instruction = ?, cron = ?, time_zone = ?, agent_type = ?,"
                                + " model = ?, profile_id = ?, budget_tokens = ?, budget_cost = ?, next_at = ?,"
                                + " version = version + 1 WHERE id = ? AND version = ?")
                .params(columns(terms, nextAt))
                .params(read.id(), read.version())
                .update();
        if (replaced > 0) {
            notices.sendTo(transaction, read.user(), new Notice.SchedulesChanged());
        }
        return replaced > 0;
    }

    Schedule delete(LogTransaction transaction, String user, String id) {
        Schedule schedule = get(user, id);
        sql.sql("DELETE FROM schedules WHERE id = ?").param(id).update();
        notices.sendTo(transaction, user, new Notice.SchedulesChanged());
        return schedule;
    }

    private static List<?> columns(ScheduleTerms terms, @Nullable Instant nextAt) {
        return Arrays.asList(
                terms.name(),
                terms.instruction(),
                terms.cron(),
                terms.timeZone(),
                terms.agentType(),
                terms.model(),
                terms.profileId(),
                terms.budget().tokens(),
                terms.budget().cost(),
                nextAt == null ? null : nextAt.toEpochMilli());
    }

    private List<Schedule> select(String condition, Object... values) {
        return sql.sql("SELECT * FROM schedules WHERE " + condition)
                .params(values)
                .query(ScheduleStore::read)
                .list();
    }

    private static Schedule read(ResultSet row, int index) throws SQLException {
        return new Schedule(
                row.getString("id"),
                row.getString("user_name"),
                new ScheduleTerms(
                        row.getString("name"),
                        row.getString("instruction"),
                        row.getString("cron"),
                        row.getString("time_zone"),
                        row.getString("agent_type"),
                        row.getString("model"),
                        row.getString("profile_id"),
                        new Budget(row.getLong("budget_tokens"), row.getDouble("budget_cost"))),
                row.getObject("next_at") == null ? null : Instant.ofEpochMilli(row.getLong("next_at")),
                row.getLong("version"),
                Instant.ofEpochMilli(row.getLong("created_at")));
    }
}
