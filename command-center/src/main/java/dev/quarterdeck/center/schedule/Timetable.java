package dev.quarterdeck.center.schedule;

import dev.quarterdeck.api.ProblemException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An expression in a time zone. Each wall-clock time fires once: one that daylight saving skips fires as the clocks
 * jump, and one that it repeats fires the first time round.
 */
record Timetable(Cron cron, ZoneId zone) {

    private static final Map<String, String> ZONES = ZoneId.getAvailableZoneIds().stream()
            .collect(Collectors.toUnmodifiableMap(id -> id.toLowerCase(Locale.ROOT), id -> id));

    static Timetable parse(String cron, String zone) {
        return new Timetable(Cron.parse(cron), zoneOf(zone));
    }

    Instant next(Instant after) {
        LocalDateTime local = LocalDateTime.ofInstant(after, zone);
        Instant time;
        do {
            local = cron.next(local);
            time = instantOf(local);
        } while (!time.isAfter(after));
        return time;
    }

    /** That time and those that follow it. */
    List<Instant> from(Instant first, int count) {
        return Stream.iterate(first, this::next).limit(count).toList();
    }

    private Instant instantOf(LocalDateTime local) {
        ZoneOffsetTransition change = zone.getRules().getTransition(local);
        return change != null && change.isGap()
                ? change.getInstant()
                : local.atZone(zone).withEarlierOffsetAtOverlap().toInstant();
    }

    private static ZoneId zoneOf(String name) {
        String id = ZONES.get(name.strip().replace(' ', '_').toLowerCase(Locale.ROOT));
        if (id == null) {
            throw ProblemException.invalid(
                    "The time zone is not known. Use a name such as Europe/Paris, America/New_York or UTC.");
        }
        return ZoneId.of(id);
    }
}
