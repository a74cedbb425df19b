package dev.quarterdeck.tools.mcp;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A server's state, as the page shows it.
 *
 * @param transport {@code stdio} or {@code http}; null if its entry was not read
 * @param protocol the revision agreed on
 * @param notes why tools that it lists were left out
 */
record ServerView(
        String name,
        State state,
        @Nullable String transport,
        @Nullable String protocol,
        @Nullable String error,
        List<ToolEntry> tools,
        List<String> ignoredKeys,
        List<String> notes) {

    enum State {
        @JsonProperty("connecting")
        CONNECTING,
        @JsonProperty("ready")
        READY,
        /** Its tools are still offered, and the next call connects again. */
        @JsonProperty("disconnected")
        DISCONNECTED,
        @JsonProperty("failed")
        FAILED,
        @JsonProperty("disabled")
        DISABLED
    }

    record ToolEntry(String name, boolean readOnly) {}

    /** A server that is not started. */
    static ServerView idle(String name, State state, @Nullable String error) {
        return new ServerView(name, state, null, null, error, List.of(), List.of(), List.of());
    }
}
