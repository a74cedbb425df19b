package dev.quarterdeck.center.schedule;

import org.jspecify.annotations.Nullable;

/** A new schedule, or a change to one. What is left out stays; an empty {@code model} or {@code profile} is removed. */
record ScheduleChange(
        @Nullable String name,
        @Nullable String instruction,
        @Nullable String cron,
        @Nullable String timeZone,
        @Nullable String agentType,
        @Nullable String model,
        @Nullable String profile,
        @Nullable Long budgetTokens,
        @Nullable Double budgetCost,
        @Nullable Boolean paused) {}
