package dev.quarterdeck.center.call;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.SentRequest;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Keeps every request exactly, while storing each message once however many calls repeat it.
 *
 * <p>A request is three chains of parts: the envelope (all but the messages), the first message, and the other
 * messages. The first stands apart because it is the system prompt, which changes while the history behind it does not.
 */
@Component
public final class RequestStore {

    private static final String MESSAGES = "messages";

    /** A request that is ready to store. Splitting and hashing happen on the caller's thread, not the writer's. */
    public static final class Split {
        private final List<Part> envelope;
        private final List<Part> head;
        private final List<Part> tail;

        public Split(SentRequest request) {
            List<JsonNode> messages =
                    request.body().path(MESSAGES).valueStream().toList();
            ObjectNode rest = Json.MAPPER.createObjectNode().setAll(request.body());
            rest.putArray(MESSAGES);
            int cut = Math.min(1, messages.size());
            this.envelope =
                    chain(List.of(new SentRequest(request.model(), request.url(), request.headerNames(), rest)));
            this.head = chain(messages.subList(0, cut));
            this.tail = chain(messages.subList(cut, messages.size()));
        }

        public int messageCount() {
            return head.size() + tail.size();
        }
    }

    /**
     * A stored request.
     *
     * @param seq of the call's {@code debug_call_input}
     */
    public record Stored(long seq, SentRequest request) {}

    private record Row(
            long seq,
            String envelope,
            @Nullable String head,
            @Nullable String tail) {}

    private final JdbcClient sql;

    RequestStore(JdbcClient sql) {
        this.sql = sql;
    }

    /** Stores the request of the call that {@code input} announces. */
    public void add(Entry input, int callNumber, Split request) {
        Origin origin = input.origin();
        sql.sql("INSERT INTO requests (envelope, head, tail, session_id, tab, call_number, seq)"
                        + " VALUES (?, ?, ?, ?, ?, ?, ?)")
                .params(saveParts(origin.sessionId(), request))
                .params(origin.sessionId(), origin.tab(), callNumber, input.seq())
                .update();
    }

    /** Stores the body with which a call was made again. */
    public void replace(Origin origin, int callNumber, Split request) {
        sql.sql(
                        "UPDATE requests SET envelope = ?, head = ?, tail = ? WHERE session_id = ? AND tab = ? AND call_number = ?")
                .params(saveParts(origin.sessionId(), request))
                .params(origin.sessionId(), origin.tab(), callNumber)
                .update();
    }

    /** Finds a call's request, or throws a not-found problem. */
    public Stored get(String sessionId, String tab, int callNumber) {
        Row found = sql.sql("SELECT seq, envelope, head, tail FROM requests"
                        + " WHERE session_id = ? AND tab = ? AND call_number = ?")
                .params(sessionId, tab, callNumber)
                .query((row, index) -> new Row(row.getLong(1), row.getString(2), row.getString(3), row.getString(4)))
                .optional()
                .orElseThrow(() -> ProblemException.notFound("The tab " + tab + " has no call " + callNumber
                        + ". It has made " + lastCallNumber(sessionId, tab) + ", numbered from 1."));
        SentRequest request = Json.read(readChain(sessionId, found.envelope()).getFirst(), SentRequest.class);
        ArrayNode messages = request.body().putArray(MESSAGES);
        Stream.concat(readChain(sessionId, found.head()).stream(), readChain(sessionId, found.tail()).stream())
                .forEach(message -> messages.add(Json.MAPPER.readTree(message)));
        return new Stored(found.seq(), request);
    }

    public int lastCallNumber(String sessionId, String tab) {
        return sql.sql("SELECT COALESCE(MAX(call_number), 0) FROM requests WHERE session_id = ? AND tab = ?")
                .params(sessionId, tab)
                .query(Integer.class)
                .single();
    }

    private static List<Part> chain(List<?> values) {
        var parts = new ArrayList<Part>(values.size());
        String parent = null;
        for (Object value : values) {
            parts.add(Part.after(parent, value));
            parent = parts.getLast().hash();
        }
        return parts;
    }

    private List<@Nullable String> saveParts(String sessionId, Split request) {
        return Arrays.asList(
                saveChain(sessionId, request.envelope),
                saveChain(sessionId, request.head),
                saveChain(sessionId, request.tail));
    }

    /** Works from the end, and stops at the first part that is stored: all before it must be too. */
    private @Nullable String saveChain(String sessionId, List<Part> parts) {
        for (Part part : parts.reversed()) {
            if (!part.insert(sql, sessionId)) {
                break;
            }
        }
        return parts.isEmpty() ? null : parts.getLast().hash();
    }

    private List<String> readChain(String sessionId, @Nullable String last) {
        if (last == null) {
            return List.of();
        }
        return sql.sql("""
                        WITH RECURSIVE chain (depth, parent, body) AS (
                            SELECT 0, parent, body FROM request_parts WHERE session_id = ? AND hash = ?
                            UNION ALL
                            SELECT chain.depth + 1, part.parent, part.body
                            FROM chain JOIN request_parts part ON part.session_id = ? AND part.hash = chain.parent)
                        SELECT body FROM chain ORDER BY depth DESC""")
                .params(sessionId, last, sessionId)
                .query((row, index) -> row.getString(1))
                .list();
    }
}
