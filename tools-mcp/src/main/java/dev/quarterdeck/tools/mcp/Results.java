package dev.quarterdeck.tools.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Turns a server's result into text for the model, with its images as figures. */
final class Results {

    private static final int MAX_FIGURES = 20;

    private final ToolContext context;
    private final List<Figure> figures = new ArrayList<>();

    private Results(ToolContext context) {
        this.context = context;
    }

    static ToolResult read(JsonNode reply, ServerSecrets secrets, ToolContext context) {
        var results = new Results(context);
        var parts = new ArrayList<String>();
        reply.path("content").forEach(block -> parts.add(results.describe(block)));
        JsonNode structured = reply.path("structuredContent");
        boolean hasStructure = structured.isContainer();
        // Servers should repeat it as text, but many give only a summary there.
        if (hasStructure && parts.stream().noneMatch(part -> isJsonOf(part, structured))) {
            parts.add(structured.toString());
        }
        String text = String.join("\n\n", parts);
        boolean failed = reply.path("isError").booleanValue(false);
        if (text.isBlank()) {
            text = failed ? "The tool failed and gave no reason." : "The tool returned nothing.";
        }
        Map<String, Object> details =
                hasStructure && !failed ? Map.of("structured_content", secrets.hideKeys(structured)) : Map.of();
        return new ToolResult(
                failed ? secrets.hideAll(text) : secrets.hideKeys(text), failed, results.figures, details);
    }

    private String describe(JsonNode block) {
        String type = Json.text(block, "type");
        return switch (type) {
            case "text" -> Json.text(block, "text");
            case "image" -> image(Json.text(block, "data"), Json.text(block, "mimeType"));
            case "resource" -> resource(block.path("resource"));
            case "resource_link" ->
                ("Link: " + Json.text(block, "name") + " (" + Json.text(block, "uri") + ") "
                                + Json.text(block, "description"))
                        .strip();
            default -> "[Content of the type '" + type + "' was left out, as it is not supported.]";
        };
    }

    private String resource(JsonNode resource) {
        String mime = Json.text(resource, "mimeType");
        String heading = "Resource " + Json.text(resource, "uri") + ":\n";
        if (resource.has("text")) {
            return heading + Json.text(resource, "text");
        }
        String blob = Json.text(resource, "blob");
        if (mime.startsWith("image/")) {
            return heading + image(blob, mime);
        }
        return heading
                + (mime.startsWith("text/") || mime.endsWith("json")
                        ? new String(decode(blob), UTF_8)
                        : "[Its content, of the type '" + mime + "', was left out, as it is not text or an image.]");
    }

    private String image(String base64, String declaredType) {
        if (figures.size() == MAX_FIGURES) {
            return "[An image was left out, as a result can have " + MAX_FIGURES + " at most.]";
        }
        byte[] content = decode(base64);
        // By its bytes, since a provider refuses the whole conversation for an image that is not what it claims.
        Optional<String> type = Figure.rasterType(content)
                .or(() -> Optional.of(declaredType).filter(mime -> mime.equals("image/svg+xml") && content.length > 0));
        if (type.isEmpty()) {
            return "[An image was left out, as it is not a PNG, JPEG, GIF, WebP or SVG image.]";
        }
        try {
            Figure figure = context.saveFigure(content, type.get());
            figures.add(figure);
            return "An image, shown as <" + figure.name() + ">.";
        } catch (ProblemException e) {
            return "[An image was left out. " + e.getMessage() + "]";
        }
    }

    /** Empty if it is not Base64. */
    private static byte[] decode(String base64) {
        try {
            return Base64.getMimeDecoder().decode(base64.replaceFirst("^data:[^,]*,", ""));
        } catch (IllegalArgumentException e) {
            return new byte[0];
        }
    }

    private static boolean isJsonOf(String text, JsonNode value) {
        try {
            return Json.MAPPER.readTree(text).equals(value);
        } catch (JacksonException e) {
            return false;
        }
    }
}
