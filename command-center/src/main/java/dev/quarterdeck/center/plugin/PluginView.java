package dev.quarterdeck.center.plugin;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * What became of one jar.
 *
 * @param loaded if not, nothing of it runs and the one problem says why
 * @param problems of a loaded jar, the parts that were left out
 */
record PluginView(String file, boolean loaded, List<PluginPart> added, List<String> problems) {

    record PluginPart(PluginPartKind kind, String name) {}

    enum PluginPartKind {
        @JsonProperty("agent")
        AGENT,
        @JsonProperty("tool")
        TOOL,
        @JsonProperty("model")
        MODEL,
        @JsonProperty("settings")
        SETTINGS,
        @JsonProperty("route")
        ROUTE,
        @JsonProperty("service")
        SERVICE
    }

    static PluginView failed(String file, String cause) {
        return new PluginView(file, false, List.of(), List.of(cause));
    }
}
