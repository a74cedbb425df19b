package dev.quarterdeck.center.session;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.log.Origin;
import java.util.List;
import java.util.OptionalLong;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Erases a session's conversation, and keeps its name, its settings and its files. */
@Component
final class Clearing {

    /** A message can start a run between the stop and the erasure. */
    private static final int MAX_TRIES = 3;

    /** Without its home, the session cannot reach the kernels of a node that missed the news. */
    private static final List<String> ERASED_TABLES =
            List.of("runs", "questions", "search_texts", "requests", "request_parts", "figures", "session_homes");

    private final JdbcClient sql;
    private final LogWriter log;
    private final SessionStore store;
    private final Notices notices;
    private final SessionListeners listeners;

    Clearing(JdbcClient sql, LogWriter log, SessionStore store, Notices notices, SessionListeners listeners) {
        this.sql = sql;
        this.log = log;
        this.store = store;
        this.notices = notices;
        this.listeners = listeners;
    }

    Session clear(String id) {
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            store.get(id);
            listeners.released(id);
            OptionalLong cleared = log.writeEssential(transaction -> eraseIfIdle(transaction, id));
            if (cleared.isPresent()) {
                listeners.clearShared(id, cleared.getAsLong());
                return store.get(id);
            }
        }
        throw ProblemException.conflict(
                "New messages keep arriving in this session. Stop sending them, then clear it.");
    }

    /** Returns the seq of the event that says so. */
    private OptionalLong eraseIfIdle(LogTransaction transaction, String id) {
        if (store.get(id).activity() != Activity.IDLE) {
            return OptionalLong.empty();
        }
        // Appended first, so it takes the next seq: a reader at any old offset gets it, and no seq is used twice.
        long seq = transaction
                .append(new Origin(id, Tab.MAIN, null), new Event.Cleared())
                .seq();
        sql.sql("DELETE FROM events WHERE session_id = ? AND seq < ?")
                .params(id, seq)
                .update();
        sql.sql(
                        "UPDATE sessions SET message_count = 0, unseen = NULL, updated_at = ?, cleared_figures ="
                                + " COALESCE((SELECT MAX(number) FROM figures WHERE session_id = ?), cleared_figures) WHERE id = ?")
                .params(transaction.now().toEpochMilli(), id, id)
                .update();
        for (String table : ERASED_TABLES) {
            sql.sql("DELETE FROM " + table + " WHERE session_id = ?").param(id).update();
        }
        sql.sql("DELETE FROM tabs WHERE session_id = ? AND id <> ?")
                .params(id, Tab.MAIN)
                .update();
        sql.sql("UPDATE tabs SET outcome = NULL WHERE session_id = ?").param(id).update();
        listeners.cleared(transaction, id);
        notices.send(transaction, new Notice.SessionChanged(id));
        return OptionalLong.of(seq);
    }
}
