package dev.quarterdeck.center.schedule;

import dev.quarterdeck.center.schedule.Firing.FiringTrigger;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A reason to fire a schedule, not yet acted on.
 *
 * @param nextAt the schedule's next time once it has been
 */
record Occasion(
        Schedule schedule,
        FiringTrigger trigger,
        Instant dueAt,
        Instant now,
        @Nullable Instant nextAt) {

    /** Longer than the timer's longest rest, so that a time which it was merely slow to see is not called missed. */
    private static final Duration MISSED_AFTER = Duration.ofMinutes(2);

    /** The next time is counted from now, which is what makes any number of missed times run once. */
    static Occasion due(Schedule schedule, Instant dueAt, Instant now) {
        FiringTrigger trigger = now.isAfter(dueAt.plus(MISSED_AFTER)) ? FiringTrigger.CATCH_UP : FiringTrigger.TIME;
        return new Occasion(
                schedule, trigger, dueAt, now, schedule.terms().timetable().next(now));
    }

    static Occasion manual(Schedule schedule, Instant now) {
        return new Occasion(schedule, FiringTrigger.MANUAL, now, now, schedule.nextAt());
    }
}
