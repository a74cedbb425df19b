package dev.quarterdeck.center.schedule;

import static java.util.stream.Collectors.joining;

import dev.quarterdeck.api.ProblemException;
import java.time.DayOfWeek;
import java.time.Month;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The values that one field of an expression names. They are worked out here because Spring keeps them to itself, and
 * counts a step over the days of the week from Monday where crontab counts from Sunday.
 *
 * @param values rising; Sunday is 0
 * @param lastDay whether it also names the last day of the month
 * @param starred whether its text starts with a star
 */
record CronField(Kind kind, List<Integer> values, boolean lastDay, boolean starred) {

    private static final Pattern TERM =
            Pattern.compile("(?:[*?]|(?<from>\\w+)(?:-(?<to>\\w+))?)(?:/(?<step>\\d{1,9}))?");

    enum Kind {
        MINUTE("minute", 0, 59),
        HOUR("hour", 0, 23),
        DAY("day of month", 1, 31),
        MONTH("month", 1, 12),
        WEEKDAY("day of week", 0, 7);

        private final String label;
        private final int min;
        private final int max;

        Kind(String label, int min, int max) {
            this.label = label;
            this.min = min;
            this.max = max;
        }

        /** In capitals, for a month or a day of the week. */
        String nameOf(int value) {
            return switch (this) {
                case MONTH -> Month.of(value).name();
                case WEEKDAY -> DayOfWeek.SUNDAY.plus(value).name();
                case MINUTE, HOUR, DAY -> "";
            };
        }
    }

    static CronField parse(Kind kind, String text) {
        var values = new TreeSet<Integer>();
        boolean lastDay = false;
        for (String term : text.split(",", -1)) {
            if (kind == Kind.DAY && term.equals("L")) {
                lastDay = true;
            } else {
                values.addAll(valuesOf(kind, term));
            }
        }
        if (kind == Kind.WEEKDAY && values.remove(kind.max)) {
            values.add(0);
        }
        return new CronField(kind, List.copyOf(values), lastDay, text.startsWith("*") || text.startsWith("?"));
    }

    boolean isEvery() {
        return values.size() == (kind == Kind.WEEKDAY ? kind.max : kind.max - kind.min + 1);
    }

    /** As a plain list, on whose meaning all dialects of cron agree. */
    String listed() {
        return Stream.concat(values.stream().map(String::valueOf), lastDay ? Stream.of("L") : Stream.empty())
                .collect(joining(","));
    }

    private static List<Integer> valuesOf(Kind kind, String term) {
        Matcher parts = TERM.matcher(term);
        if (!parts.matches()) {
            throw refusal(kind, term, "is not understood. Use *, a value, a range such as 1-5 or a step such as */2");
        }
        int from = parts.group("from") == null ? kind.min : valueOf(kind, parts.group("from"));
        int to = parts.group("from") == null || parts.group("step") != null ? kind.max : from;
        if (parts.group("to") != null) {
            to = valueOf(kind, parts.group("to"));
            if (kind == Kind.WEEKDAY && to == 0 && from > 0) {
                to = kind.max;
            }
        }
        if (from > to) {
            throw refusal(kind, term, "runs backwards. Write it as two ranges with a comma between them");
        }
        int step = parts.group("step") == null ? 1 : Integer.parseInt(parts.group("step"));
        // Crontab takes */90 and fires hourly, which is never what was meant.
        int longest = kind.max - kind.min + 1;
        if (step < 1 || step > longest) {
            throw refusal(
                    kind, term, "needs a step from 1 to " + longest + ", since a step starts again with its field");
        }
        int last = to;
        return Stream.iterate(from, value -> value <= last, value -> value + step)
                .toList();
    }

    private static int valueOf(Kind kind, String word) {
        int number = word.matches("\\d{1,9}") ? Integer.parseInt(word) : -1;
        for (int value = kind.min; value <= kind.max; value++) {
            if (value == number || (word.length() >= 3 && kind.nameOf(value).startsWith(word))) {
                return value;
            }
        }
        String names = kind.nameOf(1).isEmpty()
                ? ""
                : ", or a name such as " + kind.nameOf(1).substring(0, 3);
        throw refusal(kind, word, "does not exist. Use " + kind.min + " to " + kind.max + names);
    }

    private static ProblemException refusal(Kind kind, String text, String cause) {
        return ProblemException.invalid("The " + kind.label + " '" + text + "' " + cause + ".");
    }
}
