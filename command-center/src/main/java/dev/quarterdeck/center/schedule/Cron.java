package dev.quarterdeck.center.schedule;

import dev.quarterdeck.api.ProblemException;
import java.time.LocalDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.scheduling.support.CronExpression;

/**
 * A crontab expression, on a wall clock with no time zone. Spring's {@link CronExpression} finds the times, but it
 * requires both day fields to match, where crontab takes either. Such an expression becomes two of Spring's.
 */
final class Cron {

    private static final int MAX_CHARS = 200;
    private static final int MAX_TIMES_AN_HOUR = 12;
    private static final LocalDateTime ANY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);
    private static final Map<String, String> NICKNAMES = Map.of(
            "@HOURLY", "0 * * * *",
            "@DAILY", "0 0 * * *",
            "@MIDNIGHT", "0 0 * * *",
            "@WEEKLY", "0 0 * * 0",
            "@MONTHLY", "0 0 1 * *",
            "@YEARLY", "0 0 1 1 *",
            "@ANNUALLY", "0 0 1 1 *");

    final CronField minutes;
    final CronField hours;
    final CronField days;
    final CronField months;
    final CronField weekdays;
    private final List<CronExpression> alternatives;

    private Cron(List<String> fields) {
        minutes = CronField.parse(CronField.Kind.MINUTE, fields.get(0));
        hours = CronField.parse(CronField.Kind.HOUR, fields.get(1));
        days = CronField.parse(CronField.Kind.DAY, fields.get(2));
        months = CronField.parse(CronField.Kind.MONTH, fields.get(3));
        weekdays = CronField.parse(CronField.Kind.WEEKDAY, fields.get(4));
        alternatives = takesEitherDay()
                ? List.of(on(days.listed(), "*"), on("*", weekdays.listed()))
                : List.of(on(days.listed(), weekdays.listed()));
    }

    /** Throws a problem that names the cause if the text is no expression, never fires, or fires too often. */
    static Cron parse(String text) {
        var cron = new Cron(fieldsOf(text));
        int timesAnHour = cron.minutes.values().size();
        if (timesAnHour > MAX_TIMES_AN_HOUR) {
            throw ProblemException.invalid(
                    "The expression fires " + timesAnHour + " times in an hour, and the limit is " + MAX_TIMES_AN_HOUR
                            + ". Name a minute in its first field, such as 0, or a step of */5 or more.");
        }
        if (cron.find(ANY_TIME).isEmpty()) {
            throw ProblemException.invalid("The expression never fires: none of its months has a day "
                    + cron.days.values().getFirst() + ". Choose an earlier day, or L for the month's last.");
        }
        return cron;
    }

    /** As in crontab, a day field that starts with a star is no restriction for this rule, even with a step. */
    boolean takesEitherDay() {
        return !days.starred() && !weekdays.starred();
    }

    LocalDateTime next(LocalDateTime after) {
        return find(after).orElseThrow(() -> new IllegalStateException("The calendar repeats, so a time must follow"));
    }

    private Optional<LocalDateTime> find(LocalDateTime after) {
        return alternatives.stream()
                .map(expression -> expression.next(after))
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder());
    }

    private CronExpression on(String day, String weekday) {
        return CronExpression.parse(
                String.join(" ", "0", minutes.listed(), hours.listed(), day, months.listed(), weekday));
    }

    private static List<String> fieldsOf(String text) {
        if (text.length() > MAX_CHARS) {
            throw ProblemException.invalid("The expression is longer than " + MAX_CHARS + " characters. Use ranges.");
        }
        // Text copied from a web page may have no-break spaces and long dashes.
        String tidy = text.replaceAll("(?U)\\s+", " ")
                .replaceAll("\\p{Pd}", "-")
                .strip()
                .toUpperCase(Locale.ROOT);
        if (tidy.startsWith("@") && !NICKNAMES.containsKey(tidy)) {
            throw ProblemException.invalid("'" + text.strip()
                    + "' names no times. Use @hourly, @daily, @weekly, @monthly, @yearly or five fields.");
        }
        List<String> fields = Stream.of(NICKNAMES.getOrDefault(tidy, tidy).split(" "))
                .filter(field -> !field.isEmpty())
                .toList();
        if (fields.size() != CronField.Kind.values().length) {
            throw ProblemException.invalid("The expression needs five fields, and has " + fields.size()
                    + ". Give minute, hour, day of month, month and day of week, as in 0 9 * * MON-FRI.");
        }
        return fields;
    }
}
