package dev.quarterdeck.center.llm.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.provider.Target;
import dev.quarterdeck.center.store.Ids;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * What an assistant message carries for the provider that wrote it. The log keeps its JSON for ever: add keys, but
 * never rename one or change its meaning. Unknown keys are ignored, and a state that cannot be read counts as none.
 *
 * @param endpoint a digest of the address, which itself may hold a key
 * @param model the model's id
 * @param reasoning plain fields of the message, for any model at that endpoint
 * @param signed fields of the message that only the same model can verify
 * @param calls further fields of its tool calls, by call id; signed too
 * @param lead reasoning that came inside the content, before the text: a string with its tags, or a content part
 * @param verbatim the whole message as a user edited it, to be sent as it is to the same model
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record ProviderState(
        String endpoint,
        String model,
        @Nullable Map<String, JsonNode> reasoning,
        @Nullable Map<String, JsonNode> signed,
        @Nullable Map<String, Map<String, JsonNode>> calls,
        @Nullable JsonNode lead,
        @Nullable JsonNode verbatim) {

    /** The stored form of what a reply has to bring back. */
    public static String ofReply(
            Target target,
            Map<String, JsonNode> reasoning,
            Map<String, JsonNode> signed,
            Map<String, Map<String, JsonNode>> calls,
            @Nullable JsonNode lead) {
        return Json.write(new ProviderState(
                digest(target.address()), target.model().modelId(), reasoning, signed, calls, lead, null));
    }

    static String ofEdited(Target target, JsonNode message) {
        return Json.write(
                new ProviderState(digest(target.address()), target.model().modelId(), null, null, null, null, message));
    }

    static Optional<ProviderState> read(@Nullable String stored) {
        try {
            return Optional.ofNullable(stored).map(json -> Json.read(json, ProviderState.class));
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }

    boolean isFromEndpointOf(Target target) {
        return digest(target.address()).equals(endpoint);
    }

    boolean isFromModelOf(Target target) {
        return isFromEndpointOf(target) && target.model().modelId().equals(model);
    }

    /** Sixteen hexadecimal digits of SHA-256. */
    static String digest(String text) {
        return Ids.hash(text.getBytes(UTF_8)).substring(0, 16);
    }
}
