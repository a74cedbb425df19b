package dev.quarterdeck.center.run;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.center.log.Entry;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The log's records that are no events: the outcomes of steps that clients have no need to see. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
sealed interface Recorded {

    /** The step that begins each pass: the messages that the agent is to answer. */
    String INPUT_STEP = "input";

    /**
     * What a run reads once and keeps.
     *
     * @param agent the {@link AgentFingerprint} that it began with
     * @param toolLimit the profile's list of tools when the first run of its tree began; null for no limit
     * @param instructions the profile's; null if there are none
     */
    @JsonTypeName(Entry.INTERNAL + "setup")
    record Setup(
            String agent,
            String systemPrompt,
            List<String> tools,
            int maxSteps,
            @Nullable List<String> toolLimit,
            @Nullable String instructions)
            implements Recorded {}

    /**
     * Messages that joined the tab's conversation. In order, these records are the model's history.
     *
     * @param promptTokens for a reply, the size of the request that it answers
     */
    @JsonTypeName(Entry.INTERNAL + "messages")
    record Messages(List<Message> messages, @Nullable Long promptTokens) implements Recorded {

        static Messages of(List<Message> messages) {
            return new Messages(messages, null);
        }
    }

    /** The whole conversation from here on, in place of all earlier {@link Messages}. */
    @JsonTypeName(Entry.INTERNAL + "compacted")
    record Compacted(List<Message> messages) implements Recorded {}

    /**
     * Makes a pass go on from a forked call.
     *
     * @param repeat the request, if the call was outside the conversation and is only made again
     */
    @JsonTypeName(Entry.INTERNAL + "fork")
    record Fork(String systemPrompt, @Nullable ModelRequest repeat) implements Recorded {}

    @JsonTypeName(Entry.INTERNAL + "effect_begun")
    record EffectBegun() implements Recorded {}

    @JsonTypeName(Entry.INTERNAL + "effect_ended")
    record EffectEnded(ToolResult result) implements Recorded {}

    @JsonTypeName(Entry.INTERNAL + "value")
    record Value(JsonNode value) implements Recorded {}

    @JsonTypeName(Entry.INTERNAL + "failure")
    record Failure(String message) implements Recorded {}
}
