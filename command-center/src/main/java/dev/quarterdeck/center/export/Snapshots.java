package dev.quarterdeck.center.export;

import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.files.SessionFolders;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.profile.Profile;
import dev.quarterdeck.center.profile.Profiles;
import dev.quarterdeck.center.session.TabStore;
import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Takes all that can still change about a session at one moment, so that an export of a busy one is consistent. */
@Component
final class Snapshots {

    /** The log ran from seq {@code start} to {@code end}. */
    record Snapshot(
            Format.SessionItem session,
            long start,
            long end,
            List<Format.TabItem> tabs,
            List<Format.RunItem> runs,
            List<Figure> figures) {

        String id() {
            return session.id();
        }

        LogQuery entries() {
            return LogQuery.of(id()).before(end + 1);
        }
    }

    private final JdbcClient sql;
    private final Arrivals arrivals;
    private final TabStore tabs;
    private final SessionFolders folders;
    private final FigureStore figures;
    private final LogWriter log;
    private final Profiles profiles;

    Snapshots(
            JdbcClient sql,
            Arrivals arrivals,
            TabStore tabs,
            SessionFolders folders,
            FigureStore figures,
            LogWriter log,
            Profiles profiles) {
        this.sql = sql;
        this.arrivals = arrivals;
        this.tabs = tabs;
        this.folders = folders;
        this.figures = figures;
        this.log = log;
        this.profiles = profiles;
    }

    /** Read by the writer, who works alone, and on a full disk too: people export before they delete. */
    Snapshot take(String id) {
        return log.writeEssential(transaction ->
                new Snapshot(session(id), start(id), transaction.end(id), tabs(id), runs(id), figures.list(id)));
    }

    /** Throws a problem if the session was deleted or cleared since, which may have cut its rows short. */
    void requireIntact(Snapshot snapshot) {
        session(snapshot.id());
        if (snapshot.end() > 0 && start(snapshot.id()) != snapshot.start()) {
            throw ProblemException.conflict("The session was cleared meanwhile. Try again.");
        }
    }

    private long start(String id) {
        return sql.sql("SELECT COALESCE(MIN(seq), 0) FROM events WHERE session_id = ?")
                .param(id)
                .query(Long.class)
                .single();
    }

    private Format.SessionItem session(String id) {
        Arrivals.Details details = arrivals.details(id);
        Arrivals.ProjectLabel project = details.project();
        return new Format.SessionItem(
                id,
                details.name(),
                details.status(),
                details.model(),
                details.hitlMode(),
                details.createdAt(),
                details.updatedAt(),
                details.pinned(),
                project == null ? null : new Format.ProjectItem(project.name(), project.color()),
                profiles.ofSession(id).map(Profile::name).orElse(null),
                folders.isAttached(id));
    }

    private List<Format.TabItem> tabs(String id) {
        return tabs.list(id).stream()
                .map(tab -> new Format.TabItem(
                        tab.id(),
                        tab.agentType(),
                        tab.title(),
                        tab.parent(),
                        tab.taskId(),
                        tab.model(),
                        tab.forkedFrom(),
                        tabs.readThrough(new Origin(id, tab.id(), null))))
                .toList();
    }

    private List<Format.RunItem> runs(String id) {
        return sql.sql("SELECT id, tab, parent, prompt_tokens, completion_tokens, total_tokens, cost, estimated"
                        + " FROM runs WHERE session_id = ? ORDER BY after_seq, depth")
                .param(id)
                .query((row, index) -> new Format.RunItem(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        new Usage(row.getLong(4), row.getLong(5), row.getLong(6), row.getDouble(7), row.getBoolean(8))))
                .list();
    }
}
