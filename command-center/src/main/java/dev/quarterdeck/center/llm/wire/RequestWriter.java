package dev.quarterdeck.center.llm.wire;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.api.model.ToolDefinition;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.provider.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes the body of one request. It sets no parameter that the user has not configured. */
public final class RequestWriter {

    private static final Set<String> OWN_KEYS = Set.of("model", "messages", "tools", "stream");

    /** Each request offers the same few tools. A request gets copies, since an adaptation may change them. */
    private static final LoadingCache<ToolDefinition, JsonNode> SCHEMAS =
            Caffeine.newBuilder().weakKeys().build(tool -> Json.MAPPER.valueToTree(tool.parameters()));

    private final Target target;
    private final Images images;
    private final Set<String> offeredTools;

    /** Those being written, behind the last of the request before: the form of a message depends on the one ahead of it. */
    private final ArrayNode messages = Json.MAPPER.createArrayNode();

    private final CallIds ids = new CallIds();
    private final Map<String, String> sentIds = new HashMap<>();
    private boolean lastReplyWasEdited;

    RequestWriter(Target target, List<ToolDefinition> tools, Images images) {
        this.target = target;
        this.images = images;
        this.offeredTools = tools.stream().map(ToolDefinition::name).collect(Collectors.toSet());
    }

    public static ObjectNode write(Target target, ModelRequest request, Images images) {
        return new RequestWriter(target, request.tools(), images).next(request.messages(), request.tools(), Set.of());
    }

    /** The body of a request that adds to the one written before, with only the messages that it adds. */
    ObjectNode next(List<Message> more, List<ToolDefinition> tools, Set<Adaptation> adaptations) {
        int earlier = messages.size();
        more.forEach(this::add);
        ObjectNode body = body(tools);
        adaptations.stream().sorted().forEach(adaptation -> adaptation.applyTo(body));
        List<JsonNode> all = messages.valueStream().toList();
        body.putArray(WireBody.MESSAGES).addAll(all.subList(earlier, all.size()));
        messages.removeAll().addAll(all.subList(Math.max(0, all.size() - 1), all.size()));
        return body;
    }

    private ObjectNode body(List<ToolDefinition> tools) {
        ObjectNode body =
                Json.MAPPER.createObjectNode().put("model", target.model().modelId());
        body.set(WireBody.MESSAGES, messages);
        for (ToolDefinition tool : tools) {
            body.withArrayProperty("tools")
                    .addObject()
                    .put("type", "function")
                    .putObject("function")
                    .put("name", tool.name())
                    .put("description", tool.description())
                    .set("parameters", SCHEMAS.get(tool).deepCopy());
        }
        body.put("stream", true).putObject("stream_options").put("include_usage", true);
        target.model().extraBody().forEach((key, value) -> configure(body, key, value));
        return body;
    }

    /** Stands where a provider demands an assistant's turn and the conversation has none. */
    static ObjectNode missingReply() {
        return message("assistant", "(No reply yet.)");
    }

    static ObjectNode message(String role, @Nullable String content) {
        return Json.MAPPER.createObjectNode().put("role", role).put("content", content);
    }

    private static void configure(ObjectNode body, String key, @Nullable Object value) {
        if (OWN_KEYS.contains(key)) {
            return;
        }
        if (value == null) {
            body.remove(key);
        } else {
            body.set(key, Json.MAPPER.valueToTree(value));
        }
    }

    private void add(Message message) {
        switch (message) {
            case Message.Instructions system -> add("system", system.content());
            case Message.User user -> {
                // Some providers refuse a user's message straight after a tool's. An edited history stays as edited.
                if (!lastReplyWasEdited && messages.path(messages.size() - 1).has("tool_call_id")) {
                    messages.add(missingReply());
                }
                addUser(user);
            }
            case Message.Assistant assistant -> addReply(assistant);
            case Message.ToolOutput output ->
                add("tool", output.content())
                        .put("tool_call_id", sentIds.getOrDefault(output.callId(), output.callId()));
        }
    }

    private ObjectNode add(String role, @Nullable String content) {
        ObjectNode message = message(role, content);
        messages.add(message);
        return message;
    }

    private void addUser(Message.User user) {
        ObjectNode message = add("user", user.content());
        if (user.images().isEmpty()) {
            return;
        }
        ArrayNode parts = message.putArray("content");
        if (!user.content().isEmpty()) {
            parts.addObject().put("type", "text").put("text", user.content());
        }
        user.images().stream()
                .flatMap(name -> images.dataUrl(name).stream())
                .forEach(url -> parts.addObject()
                        .put("type", "image_url")
                        .putObject("image_url")
                        .put("url", url));
    }

    private void addReply(Message.Assistant reply) {
        Optional<ProviderState> state = ProviderState.read(reply.providerState());
        Optional<ProviderState> sameEndpoint = state.filter(from -> from.isFromEndpointOf(target));
        Optional<ProviderState> sameModel = sameEndpoint.filter(from -> from.isFromModelOf(target));
        Optional<JsonNode> edited = sameModel
                .map(ProviderState::verbatim)
                .filter(JsonNode::isObject)
                // The model's tool mode may have changed since, and with it the form of its calls.
                .filter(message -> message.path("tool_calls").isEmpty()
                        == reply.toolCalls().isEmpty());
        sentIds.clear();
        lastReplyWasEdited = edited.isPresent();
        if (edited.isPresent()) {
            messages.add(edited.get());
            return;
        }
        if (reply.content().isBlank() && reply.toolCalls().isEmpty()) {
            // Providers refuse an assistant message with nothing in it.
            return;
        }
        ObjectNode message = add("assistant", reply.content().isBlank() ? null : reply.content());
        sameEndpoint.map(ProviderState::reasoning).ifPresent(message::setAll);
        sameModel.map(ProviderState::signed).ifPresent(message::setAll);
        sameModel.map(ProviderState::lead).ifPresent(lead -> putBefore(reply.content(), lead, message));
        boolean foreign = state.isPresent() && sameEndpoint.isEmpty();
        for (ToolCall call : reply.toolCalls()) {
            ObjectNode sent = addCall(call, foreign ? ids.portable(call.id()) : call.id(), message);
            sameModel
                    .map(ProviderState::calls)
                    .map(calls -> calls.get(call.id()))
                    .ifPresent(sent::setAll);
        }
    }

    private ObjectNode addCall(ToolCall call, String id, ObjectNode message) {
        sentIds.put(call.id(), id);
        ObjectNode sent = message.withArrayProperty("tool_calls")
                .addObject()
                .put("id", id)
                .put("type", "function");
        sent.putObject("function")
                .put("name", acceptable(call.name()))
                .put("arguments", Arguments.areWhole(call.arguments()) ? call.arguments() : "{}");
        return sent;
    }

    /** A name that the model made up must not get every later request refused. */
    private String acceptable(String name) {
        if (offeredTools.contains(name)) {
            return name;
        }
        String plain = name.replaceAll("[^\\w-]", "_");
        return plain.isEmpty() ? "unnamed" : plain.substring(0, Math.min(plain.length(), 64));
    }

    private static void putBefore(String text, JsonNode lead, ObjectNode message) {
        if (lead.isString()) {
            message.put("content", lead.asString() + text);
        } else if (lead.isObject()) {
            ArrayNode parts = message.putArray("content").add(lead);
            if (!text.isBlank()) {
                parts.addObject().put("type", "text").put("text", text);
            }
        }
    }
}
