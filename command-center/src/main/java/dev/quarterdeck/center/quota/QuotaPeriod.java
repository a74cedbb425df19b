package dev.quarterdeck.center.quota;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.DayOfWeek;
import java.time.LocalDate;

/** The stretch of the calendar, in UTC, over which spending adds up. */
enum QuotaPeriod {
    @JsonProperty("day")
    DAY,
    @JsonProperty("week")
    WEEK,
    @JsonProperty("month")
    MONTH;

    LocalDate firstDay(LocalDate today) {
        return switch (this) {
            case DAY -> today;
            case WEEK -> today.with(DayOfWeek.MONDAY);
            case MONTH -> today.withDayOfMonth(1);
        };
    }

    LocalDate firstDayOfNext(LocalDate today) {
        return switch (this) {
            case DAY -> today.plusDays(1);
            case WEEK -> firstDay(today).plusWeeks(1);
            case MONTH -> firstDay(today).plusMonths(1);
        };
    }
}
