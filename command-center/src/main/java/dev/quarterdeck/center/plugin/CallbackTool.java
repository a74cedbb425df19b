package dev.quarterdeck.center.plugin;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.JsonTool;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.center.json.Json;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.springframework.ai.tool.ToolCallback;
import org.springframework.ai.tool.definition.ToolDefinition;
import org.springframework.ai.tool.execution.DefaultToolExecutionExceptionProcessor;
import org.springframework.ai.tool.execution.ToolExecutionException;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** A Spring AI tool. Its schema, results and error texts are Spring AI's own. */
final class CallbackTool implements JsonTool {

    private static final String PNG = "image/png";

    private final ToolCallback callback;
    private final ToolDefinition definition;
    private final Map<String, Object> schema;

    CallbackTool(ToolCallback callback) {
        this.callback = callback;
        this.definition = callback.getToolDefinition();
        this.schema = Json.toMap(Json.MAPPER.readTree(definition.inputSchema()));
    }

    @Override
    public String name() {
        return definition.name();
    }

    @Override
    public String description() {
        return definition.description();
    }

    @Override
    public Map<String, Object> schema() {
        return schema;
    }

    @Override
    public ToolResult run(Arguments arguments, ToolContext context) throws Exception {
        // Spring AI refuses an empty context to a method that takes one.
        var springContext = new org.springframework.ai.chat.model.ToolContext(
                Map.of("sessionId", context.sessionId(), "quarterdeck", context));
        try {
            return resultOf(
                    requireNonNullElse(callback.call(Json.write(arguments.values()), springContext), ""), context);
        } catch (ToolExecutionException e) {
            return switch (e.getCause()) {
                case null -> throw e;
                case RunStoppedException stopped -> throw stopped;
                case RuntimeException unused ->
                    ToolResult.error(new DefaultToolExecutionExceptionProcessor(false).process(e));
                // Spring AI passes these on to its caller. Here they end as any other tool's do.
                case Exception checked -> throw checked;
                case Error error -> throw error;
                default -> throw e;
            };
        }
    }

    /** Spring AI turns a returned image into Base64 within JSON, which a model cannot see and a person cannot read. */
    private static ToolResult resultOf(String text, ToolContext context) {
        if (!text.startsWith("{") || !text.contains(PNG)) {
            return ToolResult.of(text);
        }
        byte[] image;
        try {
            JsonNode json = Json.MAPPER.readTree(text);
            if (json.size() != 2
                    || !json.path("mimeType").asString("").equals(PNG)
                    || !json.path("data").isString()) {
                return ToolResult.of(text);
            }
            image = Base64.getDecoder().decode(json.path("data").asString());
        } catch (JacksonException | IllegalArgumentException notAnImage) {
            return ToolResult.of(text);
        }
        var figure = context.saveFigure(image, PNG);
        return ToolResult.of("The image is <" + figure.name() + ">.").withFigures(List.of(figure));
    }
}
