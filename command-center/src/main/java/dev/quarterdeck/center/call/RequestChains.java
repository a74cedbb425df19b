package dev.quarterdeck.center.call;

import dev.quarterdeck.api.ProblemException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** A session's requests in the pieces that they share, for moving them without repeating a message. */
@Component
public final class RequestChains {

    /**
     * A request, as the hashes of the last parts of its three chains.
     *
     * @param seq of the call's {@code debug_call_input}
     */
    public record Request(
            String tab,
            int callNumber,
            long seq,
            String envelope,
            @Nullable String head,
            @Nullable String tail) {}

    private final JdbcClient sql;

    RequestChains(JdbcClient sql) {
        this.sql = sql;
    }

    /** The requests that were announced up to this seq, oldest first. */
    public List<Request> through(String sessionId, long seq) {
        return sql.sql("SELECT tab, call_number, seq, envelope, head, tail FROM requests"
                        + " WHERE session_id = ? AND seq <= ? ORDER BY seq")
                .params(sessionId, seq)
                .query((row, index) -> new Request(
                        row.getString(1),
                        row.getInt(2),
                        row.getLong(3),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6)))
                .list();
    }

    /** Each part's parent, by their hashes. The first of a chain has no entry. */
    public Map<String, String> parents(String sessionId) {
        var parents = new HashMap<String, String>();
        sql.sql("SELECT hash, parent FROM request_parts WHERE session_id = ? AND parent IS NOT NULL")
                .param(sessionId)
                .query(row -> {
                    parents.put(row.getString(1), row.getString(2));
                });
        return parents;
    }

    public String body(String sessionId, String hash) {
        return sql.sql("SELECT body FROM request_parts WHERE session_id = ? AND hash = ?")
                .params(sessionId, hash)
                .query((row, index) -> row.getString(1))
                .optional()
                .orElseThrow(() -> ProblemException.conflict("The session was cleared or deleted meanwhile."));
    }

    public void add(String sessionId, Part part) {
        part.insert(sql, sessionId);
    }

    public void add(String sessionId, Request request) {
        sql.sql("INSERT INTO requests (session_id, tab, call_number, seq, envelope, head, tail)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?)")
                .params(Arrays.asList(
                        sessionId,
                        request.tab(),
                        request.callNumber(),
                        request.seq(),
                        request.envelope(),
                        request.head(),
                        request.tail()))
                .update();
    }
}
