package dev.quarterdeck.testkit;

import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.ToolDefinition;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.provider.Target;
import dev.quarterdeck.center.llm.text.TextTools;
import dev.quarterdeck.center.llm.wire.ImageSelection;
import dev.quarterdeck.center.llm.wire.Images;
import dev.quarterdeck.center.llm.wire.RequestWriter;
import dev.quarterdeck.center.settings.ModelSettings;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Makes the bodies of requests comparable: what the agent decided stays, and what a provider wanted goes. */
final class Requests {

    static final String MODEL = "replay";

    private static final Target TARGET = new Target(
            new ModelSettings.Provider(MODEL, MODEL, "", Map.of(), null),
            new ModelSettings.Model(MODEL, MODEL, MODEL, null, ModelSettings.ToolMode.NATIVE, true, 0, 0, Map.of()));

    private static final String DATE = "# Date\n\nToday is ";
    private static final String PROFILE = "# The user's instructions for this session\n\n";
    private static final String ATTACHED = "\n\n# Attached files\n\n";
    private static final String FILLER = "(No reply yet.)";

    /** Some models' templates supply the opening tag, so only the closing one is certain. */
    private static final Pattern INLINE_REASONING = Pattern.compile("(?s)^.*</(?:think|thinking|reasoning|thought)>");

    private Requests() {}

    /** The body that the model of a recorded call would get: in its tool mode, and with images if it saw any. */
    static ObjectNode writeLike(JsonNode recorded, ModelRequest request, Images images) {
        ModelRequest seen =
                ImageSelection.apply(request, recorded.path("messages").findValue("image_url") != null, images);
        boolean asText = !split(recorded).tools().isEmpty();
        return RequestWriter.write(TARGET, asText ? TextTools.write(seen) : seen, images);
    }

    /**
     * The tools by name, which come first because a change in them often changes the prompt too, and the messages.
     *
     * @param contextParagraphs how many paragraphs before the date are the agent's {@code promptContext}
     */
    static ObjectNode essence(JsonNode body, int contextParagraphs) {
        ObjectNode essence = Json.MAPPER.createObjectNode();
        ObjectNode tools = essence.putObject("tools");
        ModelRequest split = split(body);
        for (ToolDefinition tool : split.tools()) {
            tools.putObject(tool.name())
                    .put("description", tool.description())
                    .set("parameters", Json.MAPPER.valueToTree(tool.parameters()));
        }
        for (JsonNode tool : body.path("tools")) {
            ObjectNode function = (ObjectNode) tool.path("function").deepCopy();
            tools.set(function.path("name").asString(), function.without("name"));
        }
        ArrayNode messages = essence.putArray("messages");
        for (JsonNode message : body.path("messages")) {
            String role = message.path("role").asString("");
            String text = textOf(message);
            if (role.equals("system") && messages.isEmpty()) {
                text = standingPart(split.messages().getFirst().content(), contextParagraphs);
            } else if (role.equals("assistant")) {
                text = INLINE_REASONING.matcher(text).replaceFirst("").strip();
                if (text.equals(FILLER)) {
                    continue;
                }
            }
            ObjectNode kept = messages.addObject().put("role", role).put("content", text);
            message.path("tool_calls")
                    .forEach(call -> kept.withArrayProperty("tool_calls").add(call.path("function")));
        }
        return essence;
    }

    /** The first message and, in text tool mode, the tools that it describes. */
    private static ModelRequest split(JsonNode body) {
        JsonNode first = body.path("messages").path(0);
        String prompt = first.path("role").asString("").equals("system") ? textOf(first) : "";
        return TextTools.read(new ModelRequest(List.of(new Message.Instructions(prompt)), List.of()));
    }

    /** Leaves out what a run is told of its surroundings, which are not those of the recording. */
    private static String standingPart(String prompt, int contextParagraphs) {
        int date = prompt.indexOf(DATE);
        if (date < 0) {
            return prompt;
        }
        int profile = prompt.lastIndexOf(PROFILE, date);
        String standing = prompt.substring(0, profile < 0 ? date : profile).stripTrailing();
        // The agent's context has no heading. It follows the profile's instructions, and has gone with them if any.
        for (int i = 0; profile < 0 && i < contextParagraphs; i++) {
            standing = standing.substring(0, Math.max(0, standing.lastIndexOf("\n\n")))
                    .stripTrailing();
        }
        int attached = prompt.lastIndexOf(ATTACHED);
        return attached > date ? standing + prompt.substring(attached) : standing;
    }

    /** An image counts by its place alone, since its bytes depend on the Java version that scaled it. */
    private static String textOf(JsonNode message) {
        JsonNode content = message.path("content");
        return content.isArray()
                ? content.valueStream()
                        .map(part -> part.has("image_url")
                                ? "\n<image>"
                                : part.path("text").stringValue(""))
                        .collect(Collectors.joining())
                : content.stringValue("");
    }
}
