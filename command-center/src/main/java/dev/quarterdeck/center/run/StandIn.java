package dev.quarterdeck.center.run;

import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.center.llm.CallListener;
import dev.quarterdeck.center.llm.wire.Images;
import dev.quarterdeck.center.log.Origin;
import java.util.Optional;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * Answers a session's steps in place of the model, the tools and the steps' own work. The test kit replays a session
 * with one; it is no part of the plug-in API. Each method gets the step's name as the log has it, and what it throws
 * counts as thrown by the real thing.
 */
public interface StandIn {

    /** The result of a tool call that a stop cut off. */
    String STOPPED = ToolSteps.STOPPED;

    /** Empty to call the model. */
    default Optional<Reply> reply(
            Origin origin, String step, ModelRequest request, Images images, CallListener listener) {
        return Optional.empty();
    }

    default ToolResult tool(Origin origin, String step, ToolCall call, ToolContext context, Supplier<ToolResult> real) {
        return real.get();
    }

    /** Empty to do the step's work. */
    default Optional<JsonNode> value(Origin origin, String step) {
        return Optional.empty();
    }

    /** Comes just before a run reads the messages that were queued for it. */
    default void readingInbox(Origin origin, String step) {}
}
