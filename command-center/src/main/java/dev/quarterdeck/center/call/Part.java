package dev.quarterdeck.center.call;

import dev.quarterdeck.center.llm.wire.WireMessage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A link in a chain of messages. Its hash covers its parent's, so one hash names the whole list. */
public record Part(String hash, @Nullable String parent, String body) {

    public static Part after(@Nullable String parent, Object value) {
        return of(new WireMessage(parent, value));
    }

    static Part of(WireMessage message) {
        return new Part(message.hash(), message.parent(), message.text());
    }

    /** Returns false if the session has it already. */
    boolean insert(JdbcClient sql, String sessionId) {
        return sql.sql("INSERT INTO request_parts (session_id, hash, parent, body) VALUES (?, ?, ?, ?)"
                                + " ON CONFLICT DO NOTHING")
                        .params(Arrays.asList(sessionId, hash, parent, body))
                        .update()
                > 0;
    }
}
