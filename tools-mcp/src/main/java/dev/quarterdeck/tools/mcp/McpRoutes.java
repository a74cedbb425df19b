package dev.quarterdeck.tools.mcp;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The routes that list MCP servers and their tools. Servers are added and removed by saving settings. */
@RestController
final class McpRoutes {

    record McpToolView(String name, String description, Map<String, Object> parameters, String source, String server) {}

    record McpToolList(List<McpToolView> tools) {}

    record McpServerList(List<ServerView> servers) {}

    record PastedServers(@Nullable String text) {}

    record ParsedServers(Map<String, Object> servers) {}

    private final McpServers servers;

    McpRoutes(McpServers servers) {
        this.servers = servers;
    }

    @GetMapping("/api/mcp-tools")
    McpToolList mcpTools(@RequestParam(defaultValue = "false") boolean refresh) {
        if (refresh) {
            servers.refresh();
        }
        return new McpToolList(servers.tools().stream()
                .map(tool -> new McpToolView(
                        tool.name(),
                        tool.description(),
                        tool.schema(),
                        servers.name(),
                        tool.server().name()))
                .toList());
    }

    @GetMapping("/api/mcp-servers")
    McpServerList mcpServers() {
        return new McpServerList(servers.views());
    }

    /** Turns a pasted text into entries for {@code mcpServers}. It saves and starts nothing. */
    @PostMapping("/api/mcp-servers/parse")
    ParsedServers parseMcpServers(@RequestBody PastedServers pasted) {
        ObjectNode entries = ConfigText.parse(requireNonNullElse(pasted.text(), ""));
        entries.forEachEntry((name, entry) -> {
            try {
                if (!ConfigReader.isDisabled(entry)) {
                    // A variable that is not set yet is no reason to refuse, so each gets a value that fits anywhere.
                    ConfigReader.read(entry, variable -> standIn(entry, variable));
                }
            } catch (ProblemException e) {
                throw ProblemException.invalid("The server '" + name + "' cannot be added. " + e.getMessage());
            }
        });
        return new ParsedServers(Json.toMap(entries));
    }

    private static String standIn(JsonNode entry, String variable) {
        boolean startsValue = entry.valueStream()
                .anyMatch(value -> value.stringValue("").matches("(?s)\\$\\{(env:)?" + variable + "\\b.*"));
        return startsValue ? "http://localhost" : "1";
    }
}
