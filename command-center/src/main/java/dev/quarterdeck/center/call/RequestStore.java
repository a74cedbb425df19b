package dev.quarterdeck.center.call;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.SentRequest;
import dev.quarterdeck.center.llm.wire.WireMessage;
import dev.quarterdeck.center.llm.wire.WireMessages;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.Origin;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ArrayNode;

/**
 * Keeps every request exactly, while storing each message once however many calls repeat it.
 *
 * <p>A request is three chains of parts: the envelope (all but the messages), and the head and the tail of its
 * {@link WireMessages}.
 */
@Component
public final class RequestStore {

    private static final String MESSAGES = "messages";

    /** A request that is ready to store. Writing and hashing happen on the caller's thread, not the writer's. */
    public static final class Split {

        private final WireMessage envelope;
        private final WireMessages messages;

        public Split(SentRequest envelope, WireMessages messages) {
            this.envelope = new WireMessage(null, envelope);
            this.messages = messages;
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

    /** The messages of recent requests by their hashes, for as long as anything else holds them. */
    private final Cache<List<@Nullable String>, WireMessages> inMemory =
            Caffeine.newBuilder().weakValues().build();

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
        Row found = row(sessionId, tab, callNumber);
        SentRequest request = Json.read(readChain(sessionId, found.envelope()).getFirst(), SentRequest.class);
        ArrayNode messages = request.body().putArray(MESSAGES);
        messagesOf(sessionId, found).forEach(message -> messages.add(Json.MAPPER.readTree(message)));
        return new Stored(found.seq(), request);
    }

    /** A call's messages as a JSON array, none of them parsed. */
    public String messagesAsJson(String sessionId, String tab, int callNumber) {
        Row found = row(sessionId, tab, callNumber);
        WireMessages known = inMemory.getIfPresent(Arrays.asList(found.head(), found.tail()));
        return known == null ? messagesOf(sessionId, found).collect(Collectors.joining(",", "[", "]")) : known.text();
    }

    public int lastCallNumber(String sessionId, String tab) {
        return sql.sql("SELECT COALESCE(MAX(call_number), 0) FROM requests WHERE session_id = ? AND tab = ?")
                .params(sessionId, tab)
                .query(Integer.class)
                .single();
    }

    private Row row(String sessionId, String tab, int callNumber) {
        return sql.sql("SELECT seq, envelope, head, tail FROM requests"
                        + " WHERE session_id = ? AND tab = ? AND call_number = ?")
                .params(sessionId, tab, callNumber)
                .query((row, index) -> new Row(row.getLong(1), row.getString(2), row.getString(3), row.getString(4)))
                .optional()
                .orElseThrow(() -> ProblemException.notFound("The tab " + tab + " has no call " + callNumber
                        + ". It has made " + lastCallNumber(sessionId, tab) + ", numbered from 1."));
    }

    private Stream<String> messagesOf(String sessionId, Row request) {
        return Stream.concat(
                readChain(sessionId, request.head()).stream(), readChain(sessionId, request.tail()).stream());
    }

    private List<@Nullable String> saveParts(String sessionId, Split request) {
        String head = saveChain(sessionId, request.messages.head());
        String tail = saveChain(sessionId, request.messages.tail());
        // Safe before the commit: hashes name the same messages whether it succeeds or not.
        inMemory.put(Arrays.asList(head, tail), request.messages);
        return Arrays.asList(saveChain(sessionId, List.of(request.envelope)), head, tail);
    }

    /** Works from the end, and stops at the first part that is stored: all before it must be too. */
    private @Nullable String saveChain(String sessionId, List<WireMessage> parts) {
        for (WireMessage part : parts.reversed()) {
            if (!Part.of(part).insert(sql, sessionId)) {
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
