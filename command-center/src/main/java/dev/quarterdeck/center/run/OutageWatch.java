package dev.quarterdeck.center.run;

import com.github.kagkarlsson.scheduler.event.AbstractSchedulerListener;
import java.time.Duration;
import java.time.Instant;
import org.springframework.jdbc.core.simple.JdbcClient;

/** While the database is away no node can send a heartbeat. This gives each the time to do so before it counts as dead. */
final class OutageWatch extends AbstractSchedulerListener {

    /** The longest that a node's pool rests between tries to connect. */
    private static final Duration RECONNECTING = Duration.ofSeconds(5);

    private final JdbcClient sql;
    private final Duration grace;
    private volatile Instant lastTrouble = Instant.EPOCH;

    OutageWatch(JdbcClient sql, Duration deadAfter) {
        this.sql = sql;
        this.grace = deadAfter.plus(RECONNECTING);
    }

    @Override
    public void onSchedulerEvent(SchedulerEventType type) {
        if (type == SchedulerEventType.UNEXPECTED_ERROR) {
            noteTrouble();
        }
    }

    void noteTrouble() {
        lastTrouble = Instant.now();
    }

    /** The server's own uptime tells a node that started after the outage. */
    boolean isSilenceTelling() {
        return lastTrouble.plus(grace).isBefore(Instant.now())
                && sql.sql("SELECT EXTRACT(EPOCH FROM now() - pg_postmaster_start_time()) * 1000 > ?")
                        .param(grace.toMillis())
                        .query(Boolean.class)
                        .single();
    }
}
