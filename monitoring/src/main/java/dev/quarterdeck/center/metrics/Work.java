package dev.quarterdeck.center.metrics;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.run.Run;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A finished piece of work, with none of what a user or a model wrote. */
sealed interface Work {

    Extent extent();

    /**
     * Whose work it was, and when.
     *
     * @param id the same on every node and after any restart
     * @param parentId that of the work which it is part of; null for a run that nothing launched
     */
    record Extent(String id, @Nullable String parentId, Run run, String agent, Instant start, Instant end) {

        /** Never negative, though two nodes' clocks may disagree. */
        Duration duration() {
            return end.isBefore(start) ? Duration.ZERO : Duration.between(start, end);
        }
    }

    /** Its usage includes the runs that it launched. */
    record AgentRun(Extent extent, RunStatus status, Usage usage) implements Work {}

    /** It has a reply only if it completed. */
    record ModelCall(
            Extent extent,
            Model model,
            int number,
            RunStatus status,
            int retries,
            @Nullable Reply reply) implements Work {}

    record ToolCall(Extent extent, String tool, boolean failed) implements Work {}

    /** A model as settings name it. */
    record Model(String name, String id, String provider) {}

    record Reply(Usage usage, Duration firstToken, @Nullable String finishReason) {

        static Reply of(Event.DebugCallOutput output) {
            return new Reply(
                    output.usage(),
                    Duration.ofMillis(output.firstTokenMs()),
                    output.response().finishReason());
        }
    }

    /** Is told of each piece once, always on the same thread. */
    interface Listener {
        void finished(Work work);
    }
}
