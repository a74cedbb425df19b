package dev.quarterdeck.center.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.springframework.util.StringUtils;

/** Puts an expression into words. It reads the values that fire, not the text, so the two cannot disagree. */
final class CronReading {

    private static final int MAX_TIMES_LISTED = 6;
    private static final int MINUTES_IN_HOUR = 60;

    private CronReading() {}

    static String of(Cron cron) {
        List<Integer> minutes = cron.minutes.values();
        List<Integer> hours = cron.hours.values();
        String days = days(cron);
        if (minutes.size() * hours.size() > MAX_TIMES_LISTED) {
            return repeating(cron) + (days.isEmpty() ? "" : ", " + days);
        }
        List<String> times = hours.stream()
                .flatMap(hour -> minutes.stream().map(minute -> clock(hour, minute)))
                .toList();
        return "At " + list(times) + " " + (days.isEmpty() ? "every day" : days);
    }

    private static String repeating(Cron cron) {
        List<Integer> minutes = cron.minutes.values();
        int step = MINUTES_IN_HOUR / minutes.size();
        boolean even = minutes.equals(IntStream.iterate(0, minute -> minute < MINUTES_IN_HOUR, minute -> minute + step)
                .boxed()
                .toList());
        String rhythm;
        if (!even) {
            rhythm = "Every hour at "
                    + list(minutes.stream()
                            .map(minute -> ":" + twoDigits(minute))
                            .toList());
        } else {
            rhythm = minutes.size() == 1 ? "Every hour" : "Every " + step + " minutes";
        }
        if (cron.hours.isEvery()) {
            return rhythm;
        }
        List<List<Integer>> stretches = stretches(cron.hours.values());
        if (minutes.size() == 1 && stretches.stream().anyMatch(stretch -> stretch.size() == 1)) {
            return "At "
                    + list(cron.hours.values().stream()
                            .map(hour -> clock(hour, minutes.getFirst()))
                            .toList());
        }
        return rhythm + " "
                + list(stretches.stream()
                        .map(hours -> "from " + clock(hours.getFirst(), minutes.getFirst()) + " to "
                                + clock(hours.getLast(), minutes.getLast()))
                        .toList());
    }

    /** Empty for every day of the year. */
    private static String days(Cron cron) {
        boolean anyDate = cron.days.isEvery();
        boolean anyWeekday = cron.weekdays.isEvery();
        String months = cron.months.isEvery() ? "" : list(named(cron.months.values(), CronField.Kind.MONTH));
        String inMonths = months.isEmpty() ? "" : " in " + months;
        if (cron.takesEitherDay() ? anyDate || anyWeekday : anyDate && anyWeekday) {
            return months.isEmpty() ? "" : "every day" + inMonths;
        }
        List<Integer> mondayFirst = cron.weekdays.values().stream()
                .map(day -> day == 0 ? 7 : day)
                .sorted()
                .toList();
        List<String> weekdays = named(mondayFirst, CronField.Kind.WEEKDAY);
        if (anyDate) {
            return "on " + list(weekdays) + inMonths;
        }
        List<String> dates = ranges(cron.days.values(), CronReading::ordinal);
        if (cron.days.lastDay()) {
            dates.add("last day");
        }
        String onDates = "on the " + list(dates) + " of " + (months.isEmpty() ? "every month" : months);
        if (anyWeekday) {
            return onDates;
        }
        return cron.takesEitherDay()
                ? onDates + ", and also every " + list(weekdays) + inMonths
                : onDates + ", if that is a " + list(weekdays, " or ");
    }

    private static List<String> named(List<Integer> values, CronField.Kind kind) {
        return ranges(values, value -> StringUtils.capitalize(kind.nameOf(value).toLowerCase(Locale.ROOT)));
    }

    private static List<String> ranges(List<Integer> values, IntFunction<String> name) {
        var words = new ArrayList<String>();
        for (List<Integer> stretch : stretches(values)) {
            if (stretch.size() > 2) {
                words.add(name.apply(stretch.getFirst()) + " to " + name.apply(stretch.getLast()));
            } else {
                stretch.forEach(value -> words.add(name.apply(value)));
            }
        }
        return words;
    }

    /** Splits rising values wherever one is left out. */
    private static List<List<Integer>> stretches(List<Integer> values) {
        var stretches = new ArrayList<List<Integer>>();
        for (int value : values) {
            if (stretches.isEmpty() || stretches.getLast().getLast() != value - 1) {
                stretches.add(new ArrayList<>());
            }
            stretches.getLast().add(value);
        }
        return stretches;
    }

    private static String list(List<String> words) {
        return list(words, " and ");
    }

    private static String list(List<String> words, String beforeLast) {
        return words.size() == 1
                ? words.getFirst()
                : String.join(", ", words.subList(0, words.size() - 1)) + beforeLast + words.getLast();
    }

    private static String ordinal(int day) {
        return day
                + switch (day) {
                    case 1, 21, 31 -> "st";
                    case 2, 22 -> "nd";
                    case 3, 23 -> "rd";
                    default -> "th";
                };
    }

    private static String clock(int hour, int minute) {
        return twoDigits(hour) + ":" + twoDigits(minute);
    }

    private static String twoDigits(int value) {
        return String.format(Locale.ROOT, "%02d", value);
    }
}
