package dev.quarterdeck.center.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.ProblemException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTests {

    private static final List<String> ZONES = List.of(
            "America/New_York",
            "Europe/Paris",
            "Australia/Lord_Howe",
            "America/Santiago",
            "Africa/Cairo",
            "Asia/Kathmandu");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 9 13 * FRI     | UTC              | 2026-01-08T00:00Z      | 2026-01-09T09:00Z 2026-01-13T09:00Z 2026-01-16T09:00Z
            0 9 */2 * fri    | UTC              | 2026-01-01T00:00Z      | 2026-01-09T09:00Z 2026-01-23T09:00Z
            0 0 * * */3      | UTC              | 2026-01-03T12:00Z      | 2026-01-04T00:00Z 2026-01-07T00:00Z 2026-01-10T00:00Z
            0 0 * * sat-sun  | UTC              | 2026-01-01T00:00Z      | 2026-01-03T00:00Z 2026-01-04T00:00Z 2026-01-10T00:00Z
            0 0 * * SUN-SUN  | UTC              | 2026-01-01T00:00Z      | 2026-01-04T00:00Z 2026-01-11T00:00Z
            0 0 30 2 MON     | UTC              | 2026-02-20T00:00Z      | 2026-02-23T00:00Z 2027-02-01T00:00Z
            0 0 29 2 */7     | UTC              | 2061-01-01T00:00Z      | 2088-02-29T00:00Z 2128-02-29T00:00Z
            @Daily           | asia/kolkata     | 2026-01-01T00:00Z      | 2026-01-02T00:00+05:30
            30 2 * * *       | America/New York | 2026-03-07T12:00Z      | 2026-03-08T03:00-04:00 2026-03-09T02:30-04:00
            0,30 2,3 * * *   | America/New_York | 2026-03-07T12:00Z      | 2026-03-08T03:00-04:00 2026-03-08T03:30-04:00
            30 1 * * *       | America/New_York | 2026-10-31T12:00Z      | 2026-11-01T01:30-04:00 2026-11-02T01:30-05:00
            30 1 * * *       | America/New_York | 2026-11-01T01:10-05:00 | 2026-11-02T01:30-05:00
            """)
    void timesAreThoseOfCrontabAndEachFiresOnce(String cron, String zone, OffsetDateTime after, String times) {
        List<Instant> expected = Stream.of(times.split(" "))
                .map(time -> OffsetDateTime.parse(time).toInstant())
                .toList();
        Timetable timetable = Timetable.parse(cron, zone);

        assertThat(timetable.from(timetable.next(after.toInstant()), expected.size()))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @hourly               | Every hour
            @weekly               | At 00:00 on Sunday
            30\u00a07  * * 1\u20135 | At 07:30 on Monday to Friday
            0 9,17 * * 6,7        | At 09:00 and 17:00 on Saturday and Sunday
            */15 9-17 * * mon-fri | Every 15 minutes from 09:00 to 17:45, on Monday to Friday
            */25 * * * *          | Every hour at :00, :25 and :50
            5 */3 * * *           | At 00:05, 03:05, 06:05, 09:05, 12:05, 15:05, 18:05 and 21:05
            0 8 1,L * ?           | At 08:00 on the 1st and last day of every month
            0 8 1-7 march Monday  | At 08:00 on the 1st to 7th of March, and also every Monday in March
            0 8 */10 * 1,2        | At 08:00 on the 1st, 11th, 21st and 31st of every month, if that is a Monday or Tuesday
            0 8 1-31 6-8 MON      | At 08:00 every day in June to August
            """)
    void anExpressionIsReadInWords(String cron, String reading) {
        assertThat(CronReading.of(Cron.parse(cron))).isEqualTo(reading);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                    | needs five fields, and has 0
            0 0 9 * * *           | needs five fields, and has 6
            @reboot               | names no times
            * 9 * * *             | fires 60 times in an hour
            */4 * * * *           | fires 15 times in an hour
            0 0 31 apr,jun *      | never fires: none of its months has a day 31
            0 24 * * *            | hour '24' does not exist. Use 0 to 23
            0 0 0 * *             | day of month '0' does not exist
            0 0 * * FUN           | or a name such as MON
            0 22-2 * * *          | runs backwards
            */0 * * * *           | needs a step from 1 to 60
            */90 * * * *          | needs a step from 1 to 60
            1,,2 * * * *          | is not understood
            99999999999 * * * *   | does not exist
            """)
    void aRefusalNamesItsCause(String cron, String cause) {
        assertThatThrownBy(() -> Cron.parse(cron))
                .isInstanceOf(ProblemException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void nextTimesAgreeWithWatchingTheClockAroundChangesOfOffset() {
        var random = new Random(20_260_308);
        for (int round = 0; round < 400; round++) {
            Field minute = Field.random(random, 0, 59, 5);
            Field hour = Field.random(random, 0, 23, 1);
            String cron = minute.text() + " " + hour.text() + " * * *";
            ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
            Instant sometime = Instant.parse("2024-01-01T00:00:00Z").plus(random.nextInt(3000), ChronoUnit.DAYS);
            ZoneOffsetTransition change = zone.getRules().nextTransition(sometime);
            Instant middle = change == null ? sometime : change.getInstant();
            Instant after = middle.plusSeconds(random.nextInt(-10_000, 4_000));

            List<Instant> watched =
                    watch(zone, middle, time -> minute.has(time.getMinute()) && hour.has(time.getHour())).stream()
                            .filter(after::isBefore)
                            .toList();

            var timetable = new Timetable(Cron.parse(cron), zone);
            assertThat(timetable.from(timetable.next(after), watched.size()))
                    .as("%s in %s after %s", cron, zone, after)
                    .isNotEmpty()
                    .isEqualTo(watched);
        }
    }

    @Test
    void nextDaysAgreeWithLeafingThroughTheCalendar() {
        var random = new Random(20_260_229);
        for (int round = 0; round < 1000; round++) {
            Field day = Field.random(random, 1, 31, 1);
            Field month = Field.random(random, 1, 12, 1);
            Field weekday = Field.random(random, 0, 7, 1);
            boolean last = random.nextInt(4) == 0;
            String cron = "30 6 " + day.text() + (last ? ",L " : " ") + month.text() + " " + weekday.text();
            LocalDate start = LocalDate.of(2024, 1, 1).plusDays(random.nextInt(3000));

            List<LocalDate> found = start.datesUntil(start.plusYears(60))
                    .filter(date -> {
                        int number = date.getDayOfWeek().getValue();
                        boolean byDate =
                                day.has(date.getDayOfMonth()) || (last && date.getDayOfMonth() == date.lengthOfMonth());
                        boolean byWeekday = weekday.has(number) || weekday.has(number % 7);
                        boolean both =
                                day.text().startsWith("*") || weekday.text().startsWith("*");
                        return month.has(date.getMonthValue()) && (both ? byDate && byWeekday : byDate || byWeekday);
                    })
                    .limit(8)
                    .toList();

            if (found.isEmpty()) {
                assertThatThrownBy(() -> Cron.parse(cron)).as(cron).hasMessageContaining("never fires");
            } else {
                Cron parsed = Cron.parse(cron);
                assertThat(Stream.iterate(parsed.next(start.atStartOfDay()), parsed::next)
                                .limit(found.size())
                                .toList())
                        .as("%s from %s", cron, start)
                        .isEqualTo(
                                found.stream().map(date -> date.atTime(6, 30)).toList());
            }
        }
    }

    /** Looks at the clock each minute, and fires whenever it has got past a wanted time that it had never reached. */
    private static List<Instant> watch(ZoneId zone, Instant around, Predicate<LocalDateTime> wanted) {
        var fired = new ArrayList<Instant>();
        Instant start = around.minus(4, ChronoUnit.HOURS);
        LocalDateTime reached = LocalDateTime.ofInstant(start, zone);
        for (int minutes = 1; minutes < 32 * 60; minutes++) {
            Instant now = start.plus(minutes, ChronoUnit.MINUTES);
            boolean due = false;
            while (reached.isBefore(LocalDateTime.ofInstant(now, zone))) {
                reached = reached.plusMinutes(1);
                due |= wanted.test(reached);
            }
            if (due) {
                fired.add(now);
            }
        }
        return fired;
    }

    /** A field's text, and what it means, made side by side with no parser. */
    private record Field(String text, IntPredicate meaning) {

        static Field random(Random random, int min, int max, int leastStep) {
            int from = random.nextInt(min, max + 1);
            int to = random.nextInt(from, max + 1);
            int step = leastStep + random.nextInt(7);
            return switch (random.nextInt(leastStep == 1 ? 6 : 4)) {
                case 0 -> new Field("" + from, value -> value == from);
                case 1 -> new Field(to + "," + from, value -> value == from || value == to);
                case 2 -> new Field("*/" + step, value -> (value - min) % step == 0);
                case 3 ->
                    new Field(
                            from + "-" + to + "/" + step,
                            value -> value >= from && value <= to && (value - from) % step == 0);
                case 4 -> new Field(from + "-" + to, value -> value >= from && value <= to);
                default -> new Field("*", value -> true);
            };
        }

        boolean has(int value) {
            return meaning.test(value);
        }
    }
}
