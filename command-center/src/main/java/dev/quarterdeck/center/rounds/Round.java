package dev.quarterdeck.center.rounds;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.quarterdeck.internal.CodeRunner;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One reply of the model with what came of it. A stream and the history give the same record.
 *
 * @param round counted from 1 in each run
 * @param userMessage what the model read of the user just before, if anything
 * @param plan the run's plan as it stood at the round's end
 * @param error why the run failed or was stopped, on the round that says so
 */
record Round(
        int round,
        Instant timestamp,
        @Nullable String userMessage,
        String content,
        @Nullable String code,
        CodeRunner.@Nullable CellResult executionResult,
        @Nullable RoundPlan plan,
        boolean hasAnswer,
        @Nullable String answer,
        @Nullable String thinking,
        @JsonProperty("is_complete") boolean isComplete,
        @Nullable String error) {}
