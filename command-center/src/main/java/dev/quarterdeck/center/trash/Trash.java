package dev.quarterdeck.center.trash;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.cluster.Node;
import dev.quarterdeck.center.files.SessionFolders;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.log.Subscriptions;
import dev.quarterdeck.center.session.Notice;
import dev.quarterdeck.center.session.Notices;
import dev.quarterdeck.center.session.Session;
import dev.quarterdeck.center.session.SessionListeners;
import dev.quarterdeck.center.session.SessionStore;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Keeps deleted sessions whole for a time, then removes them with their folders and whatever modules hold. */
@Component
public final class Trash implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Trash.class);
    private static final Duration KEPT = Duration.ofDays(7);
    private static final Duration LONGEST_IMPORT = Duration.ofDays(1);
    private static final long SWEEP_MINUTES = 10;

    /** A time of deletion that is long overdue, so a removal that a crash cuts off is finished by the next sweep. */
    static final long FOR_GOOD = 0;

    /** In place of a time of deletion, hides a session that is still being filled. One that a crash leaves is swept. */
    public static final long ARRIVING = -1;

    record DeletedSession(String id, String name, Instant deletedAt, Instant purgeAt) {}

    record TrashList(List<DeletedSession> sessions, int total, long keptDays) {}

    private final JdbcClient sql;
    private final LogWriter log;
    private final SessionStore store;
    private final Subscriptions subscriptions;
    private final SessionFolders folders;
    private final Notices notices;
    private final SessionListeners listeners;
    private final RunStopMarks stops;
    private final Node node;
    private final long startedAt = Instant.now().toEpochMilli();
    private final ScheduledExecutorService sweeper = Executors.newSingleThreadScheduledExecutor(
            Thread.ofVirtual().name("trash").factory());

    Trash(
            JdbcClient sql,
            LogWriter log,
            SessionStore store,
            Subscriptions subscriptions,
            SessionFolders folders,
            Notices notices,
            SessionListeners listeners,
            RunStopMarks stops,
            Node node) {
        this.sql = sql;
        this.log = log;
        this.store = store;
        this.subscriptions = subscriptions;
        this.folders = folders;
        this.notices = notices;
        this.listeners = listeners;
        this.stops = stops;
        this.node = node;
    }

    void put(String id) {
        log.writeEssential(transaction ->
                hide(transaction, store.get(id).id(), transaction.now().toEpochMilli()));
        stop(id);
    }

    /** Removes a session for good, whether it is in the trash or not. */
    public void purge(String id) {
        if (!log.writeEssential(transaction -> hide(transaction, id, FOR_GOOD))) {
            throw SessionStore.notFound(id);
        }
        remove(id);
    }

    Session restore(String id) {
        return log.write(transaction -> {
            int restored = sql.sql(
                            "UPDATE sessions SET deleted_at = NULL WHERE id = ? AND (deleted_at IS NULL OR deleted_at > ?)")
                    .params(id, overdue())
                    .update();
            if (restored == 0) {
                throw ProblemException.notFound("The session " + id + " is not in the trash, which keeps a session for "
                        + KEPT.toDays() + " days. GET /api/trash lists what can be restored.");
            }
            notices.send(transaction, new Notice.SessionChanged(id));
            return store.get(id);
        });
    }

    boolean holds(String id) {
        return sql.sql("SELECT COUNT(*) FROM sessions WHERE id = ? AND deleted_at IS NOT NULL")
                        .param(id)
                        .query(Integer.class)
                        .single()
                > 0;
    }

    TrashList list(String user, int limit, int offset) {
        List<DeletedSession> page = sql.sql(
                        "SELECT id, name, deleted_at FROM sessions WHERE user_name = ? AND deleted_at > ?"
                                + " ORDER BY deleted_at DESC, id LIMIT ? OFFSET ?")
                .params(user, overdue(), limit, offset)
                .query((row, index) -> {
                    Instant deleted = Instant.ofEpochMilli(row.getLong(3));
                    return new DeletedSession(
                            row.getString(1),
                            requireNonNullElse(row.getString(2), SessionStore.UNNAMED),
                            deleted,
                            deleted.plus(KEPT));
                })
                .list();
        int total = sql.sql("SELECT COUNT(*) FROM sessions WHERE user_name = ? AND deleted_at > ?")
                .params(user, overdue())
                .query(Integer.class)
                .single();
        return new TrashList(page, total, KEPT.toDays());
    }

    void empty(String user) {
        log.writeEssential(
                transaction -> sql.sql("UPDATE sessions SET deleted_at = ? WHERE user_name = ? AND deleted_at > 0")
                        .params(FOR_GOOD, user)
                        .update());
        overdueIds().forEach(this::remove);
    }

    @EventListener(ApplicationReadyEvent.class)
    void startSweeping() {
        var unused = sweeper.scheduleWithFixedDelay(this::sweep, 0, SWEEP_MINUTES, TimeUnit.MINUTES);
    }

    @Override
    public void close() {
        sweeper.shutdownNow();
    }

    /** Throws nothing, as that would end the sweeps. */
    private void sweep() {
        warnOnFailure(
                "the trash",
                () -> overdueIds().stream()
                        .takeWhile(id -> !log.isClosed())
                        .forEach(id -> warnOnFailure("the deleted session " + id, () -> remove(id))));
    }

    private void warnOnFailure(String what, Runnable removal) {
        try {
            removal.run();
        } catch (RuntimeException e) {
            if (!log.isClosed()) {
                LOG.warn("Could not remove {}; trying again in {} minutes", what, SWEEP_MINUTES, e);
            }
        }
    }

    private boolean hide(LogTransaction transaction, String id, long deletedAt) {
        stops.markSession(id, "The session was deleted.");
        boolean found = sql.sql("UPDATE sessions SET deleted_at = ? WHERE id = ?")
                        .params(deletedAt, id)
                        .update()
                > 0;
        if (found) {
            notices.send(transaction, new Notice.SessionChanged(id));
        }
        return found;
    }

    void stop(String id) {
        listeners.released(id);
        subscriptions.endAll(id);
    }

    void remove(String id) {
        stop(id);
        listeners.purged(id);
        folders.delete(id);
        log.writeEssential(transaction -> {
            keepLatestActivity(id);
            return sql.sql("DELETE FROM sessions WHERE id = ?").param(id).update();
        });
    }

    /** A sync knows an older database by its latest activity, which must therefore not fall when a session goes. */
    private void keepLatestActivity(String id) {
        sql.sql("""
                INSERT INTO purges (id, latest_activity) SELECT 1, updated_at FROM sessions WHERE id = ?
                ON CONFLICT (id) DO UPDATE SET latest_activity = excluded.latest_activity
                WHERE excluded.latest_activity > purges.latest_activity""").param(id).update();
    }

    private List<String> overdueIds() {
        return sql.sql("SELECT id FROM sessions WHERE deleted_at <= ? AND (deleted_at <> ? OR created_at < ?)")
                .params(overdue(), ARRIVING, abandoned())
                .query((row, index) -> row.getString(1))
                .list();
    }

    /** No one is still filling a session that began to arrive before this time. Another node may be older than this one. */
    private long abandoned() {
        return node.clustered() ? Instant.now().minus(LONGEST_IMPORT).toEpochMilli() : startedAt;
    }

    /** What was deleted at this time or before can no longer be restored. */
    private static long overdue() {
        return Instant.now().minus(KEPT).toEpochMilli();
    }
}
