package dev.quarterdeck.center.schedule;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schedule as the routes give it.
 *
 * @param profile a profile's id
 * @param reading the expression in words
 * @param nextTimes empty while it is paused
 * @param lastRun the newest entry in its history that is not a skip
 */
record ScheduleView(
        String id,
        String name,
        String instruction,
        String cron,
        String timeZone,
        String agentType,
        @Nullable String model,
        @Nullable String profile,
        long budgetTokens,
        double budgetCost,
        boolean paused,
        String reading,
        List<Instant> nextTimes,
        @Nullable Firing lastRun,
        Instant createdAt) {

    static final int TIMES_SHOWN = 5;

    static ScheduleView of(Schedule schedule, @Nullable Firing lastRun) {
        ScheduleTerms terms = schedule.terms();
        Timetable timetable = terms.timetable();
        Instant nextAt = schedule.nextAt();
        return new ScheduleView(
                schedule.id(),
                terms.name(),
                terms.instruction(),
                terms.cron(),
                terms.timeZone(),
                terms.agentType(),
                terms.model(),
                terms.profileId(),
                terms.budget().tokens(),
                terms.budget().cost(),
                nextAt == null,
                CronReading.of(timetable.cron()),
                nextAt == null ? List.of() : timetable.from(nextAt, TIMES_SHOWN),
                lastRun,
                schedule.createdAt());
    }
}
