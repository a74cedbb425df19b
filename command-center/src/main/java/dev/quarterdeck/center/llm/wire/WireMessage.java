package dev.quarterdeck.center.llm.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.store.Ids;
import org.jspecify.annotations.Nullable;

/** A message as the JSON that is sent. Its hash covers its parent's, so one hash names a whole list. */
public final class WireMessage {

    private final byte[] json;
    private final @Nullable String parent;
    private final String hash;

    public WireMessage(@Nullable String parent, Object value) {
        this.json = Json.MAPPER.writeValueAsBytes(value);
        this.parent = parent;
        this.hash = Ids.hash(requireNonNullElse(parent, "").getBytes(UTF_8), json);
    }

    public String hash() {
        return hash;
    }

    public @Nullable String parent() {
        return parent;
    }

    public String text() {
        return new String(json, UTF_8);
    }

    /** Not a copy. */
    byte[] bytes() {
        return json;
    }
}
