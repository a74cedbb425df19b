package dev.quarterdeck.center.home;

import dev.quarterdeck.center.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.dao.DataIntegrityViolationException;

/** Calls between nodes and their replies. They are rows, since a notification is too small and can be missed. */
final class CallStore {

    /** What a home is asked to do. The request is JSON. */
    record Call(Home home, String operation, String request) {}

    private final Queries queries;
    private final Presence presence;
    private final String me;

    CallStore(Queries queries, Presence presence, String me) {
        this.queries = queries;
        this.presence = presence;
        this.me = me;
    }

    void post(String id, Call call) {
        Home home = call.home();
        update(
                "INSERT INTO home_calls (id, caller, callee, session_id, tenure, operation, request)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                id,
                me,
                home.node(),
                home.sessionId(),
                home.tenure(),
                call.operation(),
                call.request());
    }

    /** Has the operation interrupted if it has begun, and keeps it from beginning if not. Says whether it may have. */
    boolean interrupt(String id) {
        return queries.run(sql -> sql.sql("UPDATE home_calls SET interrupted = TRUE WHERE id = ? RETURNING taken")
                        .param(id)
                        .query(Boolean.class)
                        .optional())
                .orElse(true);
    }

    boolean exists(String id) {
        return any("SELECT 1 FROM home_calls WHERE id = ?", id);
    }

    void remove(String id) {
        update("DELETE FROM home_calls WHERE id = ?", id);
    }

    void removeThoseOfDeadCallers() {
        queries.run(sql -> sql.sql("DELETE FROM home_calls WHERE " + presence.isGone("caller"))
                .param("me", me)
                .update());
    }

    /** The ids of the calls to this node, each with whether its caller has interrupted it. */
    Map<String, Boolean> incoming() {
        return queries
                .run(sql -> sql.sql("SELECT id, interrupted FROM home_calls WHERE callee = ?")
                        .param(me)
                        .query((row, index) -> Map.entry(row.getString(1), row.getBoolean(2)))
                        .list())
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Empty if the caller has given up, or this node is no longer the home that was called. */
    Optional<Call> take(String id) {
        return queries.run(sql -> sql.sql("UPDATE home_calls c SET taken = TRUE FROM session_homes h"
                        + " WHERE c.id = ? AND NOT c.interrupted AND h.session_id = c.session_id AND h.tenure = c.tenure"
                        + " RETURNING c.session_id, c.tenure, c.operation, c.request")
                .param(id)
                .query((row, index) ->
                        new Call(new Home(row.getString(1), me, row.getLong(2)), row.getString(3), row.getString(4)))
                .optional());
    }

    void reply(String id, Reply reply) {
        try {
            update(
                    "INSERT INTO home_replies (call_id, seq, body) VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                    id,
                    reply.seq(),
                    Json.write(reply));
        } catch (DataIntegrityViolationException callerHasLeft) {
            // The call is gone, and nobody would read this.
        }
    }

    List<Reply> repliesAfter(String id, int seq) {
        return queries.run(sql -> sql.sql("SELECT body FROM home_replies WHERE call_id = ? AND seq > ? ORDER BY seq")
                .params(id, seq)
                .query((row, index) -> Json.read(row.getString(1), Reply.class))
                .list());
    }

    void acknowledge(String id, int seq) {
        update("DELETE FROM home_replies WHERE call_id = ? AND seq <= ?", id, seq);
    }

    boolean hasUnacknowledged(String id) {
        return any("SELECT 1 FROM home_replies WHERE call_id = ? LIMIT 1", id);
    }

    private boolean any(String query, String id) {
        return queries.run(sql -> sql.sql(query).param(id).query(Integer.class).optional())
                .isPresent();
    }

    private void update(String statement, Object... parameters) {
        queries.run(sql -> sql.sql(statement).params(parameters).update());
    }
}
