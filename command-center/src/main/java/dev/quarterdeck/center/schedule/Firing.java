package dev.quarterdeck.center.schedule;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.quarterdeck.api.model.Usage;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An entry in a schedule's history.
 *
 * @param id rises within the schedule
 * @param times more than 1 for skips in a row, which share an entry from {@code dueAt} to {@code firedAt}
 * @param cause why it was skipped, could not start, failed or was stopped
 * @param sessionId null if it started none, or that has been deleted
 * @param usage of the run and all that it launched; zero until it has ended
 */
record Firing(
        long id,
        FiringTrigger trigger,
        Instant dueAt,
        Instant firedAt,
        int times,
        FiringState state,
        @Nullable String cause,
        @Nullable String sessionId,
        Usage usage) {

    enum FiringTrigger {
        @JsonProperty("time")
        TIME,
        /** Stands for all the times that passed while no server was up. */
        @JsonProperty("catch_up")
        CATCH_UP,
        @JsonProperty("manual")
        MANUAL
    }

    enum FiringState {
        @JsonProperty("running")
        RUNNING,
        @JsonProperty("waiting")
        WAITING,
        @JsonProperty("completed")
        COMPLETED,
        @JsonProperty("failed")
        FAILED,
        @JsonProperty("aborted")
        ABORTED,
        @JsonProperty("skipped")
        SKIPPED
    }
}
