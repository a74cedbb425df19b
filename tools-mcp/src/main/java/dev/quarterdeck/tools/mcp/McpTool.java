package dev.quarterdeck.tools.mcp;

import dev.quarterdeck.api.Decision;
import dev.quarterdeck.api.JsonTool;
import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import java.util.Map;

/**
 * A tool of an MCP server.
 *
 * @param remoteName its name on the server
 * @param readOnly whether the server says that it changes nothing
 */
record McpTool(
        McpServer server,
        String name,
        String remoteName,
        String description,
        Map<String, Object> schema,
        boolean readOnly)
        implements JsonTool {

    @Override
    public boolean parallel() {
        return readOnly;
    }

    /** So that the wait for approval outlives a restart. The call itself is made at most once. */
    @Override
    public boolean safeToRepeat() {
        return true;
    }

    @Override
    public ToolResult run(Arguments arguments, ToolContext context) {
        String note = "";
        // A step, since the server may mark the tool otherwise after a restart.
        if (context.step("asks", Boolean.class, () -> !readOnly)) {
            Decision decision = context.review(
                    "review",
                    Review.tool(
                            "Let the MCP server '" + server.name() + "' run " + remoteName + " with these arguments?",
                            Json.MAPPER.writerWithDefaultPrettyPrinter().writeValueAsString(arguments.values())));
            note = decision.forModel();
            if (!decision.goesAhead()) {
                return ToolResult.error("Nothing was run. " + note);
            }
        }
        return context.once(
                        "call",
                        () -> Results.read(server.call(remoteName, arguments.values()), server.secrets(), context))
                .withNote(note);
    }
}
