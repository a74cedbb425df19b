package dev.quarterdeck.center.account;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.LogWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Counts attempts by their source, across nodes and restarts. */
@Component
public final class Attempts {

    private static final Duration WINDOW = Duration.ofMinutes(15);

    /** So many attempts from one source within a quarter of an hour of its first. */
    public record Allowance(String source, int limit) {
        /** People type passwords into the field for the name, so a source is not stored as it is. */
        String key() {
            return Tokens.hash(source);
        }
    }

    private final JdbcClient sql;
    private final LogWriter log;

    Attempts(JdbcClient sql, LogWriter log) {
        this.sql = sql;
        this.log = log;
    }

    public static ProblemException tooMany(Duration wait) {
        long minutes = wait.toMinutes() + 1;
        return ProblemException.overLimit(
                "There were too many attempts. Try again in " + (minutes == 1 ? "a minute." : minutes + " minutes."),
                wait);
    }

    /** Throws a problem if the allowance is used up. */
    public void requireLeft(Allowance allowance) {
        long now = System.currentTimeMillis();
        sql.sql("SELECT expires_at FROM attempts WHERE source = ? AND made >= ? AND expires_at > ?")
                .params(allowance.key(), allowance.limit(), now)
                .query(Long.class)
                .optional()
                .ifPresent(expiry -> {
                    throw tooMany(Duration.ofMillis(expiry - now));
                });
    }

    /** Counts an attempt before it is judged, so that many at once gain nothing, or throws a problem. */
    public void spend(List<Allowance> allowances) {
        // A source that is over its limit does not get to occupy the writer.
        allowances.forEach(this::requireLeft);
        Optional<ProblemException> refusal = log.writeEssential(transaction -> {
            try {
                allowances.forEach(this::requireLeft);
            } catch (ProblemException overtaken) {
                return Optional.of(overtaken);
            }
            count(allowances, transaction.now());
            return Optional.empty();
        });
        if (refusal.isPresent()) {
            throw refusal.get();
        }
    }

    /** Takes back an attempt that proved right. Earlier failures stay, since they may be someone else's. */
    public void refund(List<Allowance> allowances) {
        log.writeEssential(
                transaction -> sql.sql("UPDATE attempts SET made = made - 1 WHERE source IN (:keys) AND made > 0")
                        .param("keys", allowances.stream().map(Allowance::key).toList())
                        .update());
    }

    private void count(List<Allowance> allowances, Instant now) {
        sql.sql("DELETE FROM attempts WHERE expires_at <= ?")
                .param(now.toEpochMilli())
                .update();
        for (Allowance allowance : allowances) {
            sql.sql("""
                            INSERT INTO attempts (source, made, expires_at) VALUES (?, 1, ?)
                            ON CONFLICT (source) DO UPDATE SET made = attempts.made + 1""")
                    .params(allowance.key(), now.plus(WINDOW).toEpochMilli())
                    .update();
        }
    }
}
