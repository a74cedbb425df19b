package dev.quarterdeck.center.quota;

import dev.quarterdeck.api.model.Usage;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What each user's model calls have used. */
@Component
final class Spending {

    /** @param resetsOn the first day of the next period */
    record Spent(long tokens, double cost, LocalDate resetsOn) {}

    private final JdbcClient sql;
    private final Clock clock;

    Spending(JdbcClient sql, ObjectProvider<Clock> clocks) {
        this.sql = sql;
        this.clock = clocks.getIfUnique(Clock::systemUTC);
    }

    void add(String user, Usage usage) {
        sql.sql("INSERT INTO spending (user_name, epoch_day, tokens, cost) VALUES (?, ?, ?, ?)"
                        + " ON CONFLICT (user_name, epoch_day) DO UPDATE"
                        + " SET tokens = spending.tokens + excluded.tokens, cost = spending.cost + excluded.cost")
                .params(user, today().toEpochDay(), usage.totalTokens(), usage.cost())
                .update();
    }

    Spent inThis(QuotaPeriod period, String user) {
        LocalDate today = today();
        return sql.sql(
                        "SELECT COALESCE(SUM(tokens), 0), COALESCE(SUM(cost), 0) FROM spending WHERE user_name = ? AND epoch_day >= ?")
                .params(user, period.firstDay(today).toEpochDay())
                .query((row, index) -> new Spent(row.getLong(1), row.getDouble(2), period.firstDayOfNext(today)))
                .single();
    }

    private LocalDate today() {
        return LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC);
    }
}
