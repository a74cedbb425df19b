package dev.quarterdeck.center.schedule;

import dev.quarterdeck.center.run.Budget;
import org.jspecify.annotations.Nullable;

/** What a user has set: what is to run, when, and within what. */
record ScheduleTerms(
        String name,
        String instruction,
        String cron,
        String timeZone,
        String agentType,
        @Nullable String model,
        @Nullable String profileId,
        Budget budget) {

    Timetable timetable() {
        return Timetable.parse(cron, timeZone);
    }

    boolean hasTimesOf(ScheduleTerms other) {
        return cron.equals(other.cron) && timeZone.equals(other.timeZone);
    }
}
