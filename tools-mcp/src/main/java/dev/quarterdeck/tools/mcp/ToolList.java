package dev.quarterdeck.tools.mcp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The tools that a server's definitions give, and why any were left out. */
record ToolList(List<McpTool> tools, List<String> notes) {

    static ToolList of(McpServer server, String prefix, List<JsonNode> definitions) {
        var byName = new LinkedHashMap<String, JsonNode>();
        var notes = new ArrayList<String>();
        for (JsonNode definition : definitions) {
            String name = Json.text(definition, "name");
            if (name.isEmpty()) {
                notes.add("A tool without a name was left out.");
            } else if (Json.text(definition.path("execution"), "taskSupport").equals("required")) {
                notes.add(name + " was left out: it runs only as an MCP task, which is not supported.");
            } else if (byName.putIfAbsent(name, definition) != null) {
                notes.add(name + " is listed twice. The first is used.");
            }
        }
        var tools = new ArrayList<McpTool>();
        byName.forEach((name, given) -> {
            JsonNode definition = server.secrets().hideKeys(given);
            JsonNode schema = definition.path("inputSchema");
            String description = Stream.of(Json.text(definition, "description"), Json.text(definition, "title"), name)
                    .filter(text -> !text.isBlank())
                    .findFirst()
                    .orElse(name);
            tools.add(new McpTool(
                    server,
                    ToolNames.of(prefix, name, byName.keySet()),
                    name,
                    description,
                    schema.isObject() ? Json.toMap(schema) : Map.of(),
                    definition.path("annotations").path("readOnlyHint").booleanValue(false)));
        });
        return new ToolList(
                List.copyOf(tools),
                notes.stream().distinct().map(server.secrets()::hideKeys).toList());
    }
}
