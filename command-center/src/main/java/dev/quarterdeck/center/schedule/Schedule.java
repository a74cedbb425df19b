package dev.quarterdeck.center.schedule;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A schedule as it was read.
 *
 * @param nextAt null while it is paused
 * @param version a write that is based on this reading takes effect only while the stored one is the same
 */
record Schedule(
        String id,
        String user,
        ScheduleTerms terms,
        @Nullable Instant nextAt,
        long version,
        Instant createdAt) {}
