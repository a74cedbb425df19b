package dev.quarterdeck.api.model;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One message of a conversation. Later versions may add kinds, so give a switch over them a default branch. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "role")
public sealed interface Message {

    String content();

    /** Standing instructions. */
    @JsonTypeName("system")
    record Instructions(String content) implements Message {}

    /**
     * What a person, or the launching agent, wrote.
     *
     * @param images names of the session's figures, for a model that can see
     * @param files paths of all that was attached, images too; a run's conversation names them in its system prompt
     */
    @JsonTypeName("user")
    record User(
            String content,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> images,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> files)
            implements Message {
        public User {
            images = images == null ? List.of() : List.copyOf(images);
            files = files == null ? List.of() : List.copyOf(files);
        }

        public User(String content, List<String> images) {
            this(content, images, List.of());
        }

        public User(String content) {
            this(content, List.of());
        }
    }

    /**
     * An earlier reply.
     *
     * @param providerState see {@link Reply#providerState}
     */
    @JsonTypeName("assistant")
    record Assistant(
            String content,
            List<ToolCall> toolCalls,
            @Nullable String providerState) implements Message {

        public Assistant(String content) {
            this(content, List.of(), null);
        }
    }

    /**
     * The result of one of the calls in the reply before it.
     *
     * @param images names of the session's figures, for a model that can see
     */
    @JsonTypeName("tool")
    record ToolOutput(
            String callId,
            String tool,
            String content,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<String> images) implements Message {
        public ToolOutput {
            images = images == null ? List.of() : List.copyOf(images);
        }

        public ToolOutput(String callId, String tool, String content) {
            this(callId, tool, content, List.of());
        }
    }
}
