package dev.quarterdeck.center.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.store.Ids;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A link in a chain of messages. Its hash covers its parent's, so one hash names the whole list. */
public record Part(String hash, @Nullable String parent, String body) {

    public static Part after(@Nullable String parent, Object value) {
        String body = Json.write(value);
        return new Part(Ids.hash(requireNonNullElse(parent, "").getBytes(UTF_8), body.getBytes(UTF_8)), parent, body);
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
