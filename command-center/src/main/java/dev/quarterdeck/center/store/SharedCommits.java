package dev.quarterdeck.center.store;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import dev.quarterdeck.api.ProblemException;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * Transactions on a PostgreSQL database that other nodes write too. They take turns under one advisory lock, so each
 * runs as alone as on SQLite. One that loses its connection is made again when the database is back, unless it turns
 * out to have been committed: each stores its number, and the next try looks for it.
 */
final class SharedCommits {

    private static final Logger LOG = LoggerFactory.getLogger(SharedCommits.class);

    /** The key of the advisory lock: the letters of "qdwriter". */
    private static final long TURN = 0x7164_7772_6974_6572L;

    /** How long a node that has gone silent can keep the turn. */
    private static final String STALL = "5s";

    /** Ends the wait for a server that vanished without closing the connection. */
    private static final Duration SILENCE = Duration.ofMinutes(2);

    /** Work that is cut off this often is itself the cause. */
    private static final int MAX_BEGINNINGS = 10;

    private static final String LOCK_TIMEOUT = "55P03";
    private static final Duration NUMBERS_KEPT = Duration.ofDays(30);

    private final HikariDataSource pool;
    private final TransactionTemplate template;
    private final JdbcClient sql;
    private final String writer = Ids.random(8);
    private final ReentrantLock oneAtATime = new ReentrantLock();
    private long lastNumber;
    private volatile boolean waitsForDatabase = true;
    private boolean gaveUp;

    SharedCommits(HikariDataSource pool, TransactionTemplate template) {
        this.pool = pool;
        this.template = template;
        this.sql = JdbcClient.create(pool);
        sql.sql("DELETE FROM last_commits WHERE time < ?")
                .param(Instant.now().minus(NUMBERS_KEPT).toEpochMilli())
                .update();
    }

    /** Returns the value of the one try that was committed. */
    <T> T commit(Supplier<T> work) {
        oneAtATime.lock();
        try {
            var tries = new Tries<>(++lastNumber, work);
            for (boolean warned = false; !gaveUp; warned = true) {
                try {
                    return requireNonNull(template.execute(status -> tries.next()));
                } catch (RuntimeException e) {
                    if (Outages.hasState(e, LOCK_TIMEOUT)) {
                        endStalledTurn();
                    } else if (tries.unconfirmed == null
                            && !(e instanceof TransactionException)
                            && !Outages.isOutage(e)) {
                        throw e;
                    }
                    if (!warned) {
                        LOG.warn(
                                "Writes are waiting for the database: {}",
                                NestedExceptionUtils.getMostSpecificCause(e).toString());
                    }
                    gaveUp = !waitsForDatabase || !pause();
                }
            }
            // For good, since work whose commit is in doubt must not be offered again.
            throw Outages.problem(null);
        } finally {
            oneAtATime.unlock();
        }
    }

    void stopWaiting() {
        waitsForDatabase = false;
    }

    private final class Tries<T> {
        private final long number;
        private final Supplier<T> work;
        private int beginnings;

        /** The value of a try that got as far as its commit. */
        private @Nullable T unconfirmed;

        Tries(long number, Supplier<T> work) {
            this.number = number;
            this.work = work;
        }

        T next() {
            if (!takeTurn(number)) {
                return requireNonNull(unconfirmed);
            }
            unconfirmed = null;
            if (++beginnings > MAX_BEGINNINGS) {
                throw ProblemException.unavailable("The database broke off this write " + MAX_BEGINNINGS
                        + " times. Look in its log for the cause.");
            }
            T value = work.get();
            unconfirmed = value;
            return value;
        }
    }

    /** Returns false if this number is committed already. An earlier try has ended by now, since it held the lock. */
    private boolean takeTurn(long number) {
        try {
            DataSourceUtils.getConnection(pool).setNetworkTimeout(Runnable::run, (int) SILENCE.toMillis());
        } catch (SQLException e) {
            throw new DataAccessResourceFailureException("The connection is closed", e);
        }
        return sql.sql("""
                        INSERT INTO last_commits (writer, number, time)
                        SELECT ?, ?, ? FROM (
                            SELECT set_config('idle_in_transaction_session_timeout', ?, TRUE),
                                   set_config('lock_timeout', ?, TRUE),
                                   pg_advisory_xact_lock(?)) AS turn
                        ON CONFLICT (writer) DO UPDATE SET number = EXCLUDED.number, time = EXCLUDED.time
                        WHERE last_commits.number < EXCLUDED.number""")
                        .params(writer, number, System.currentTimeMillis(), STALL, STALL, TURN)
                        .update()
                > 0;
    }

    /** The idle timeout misses a node that was paused halfway through sending a statement or reading its rows. */
    private void endStalledTurn() {
        try {
            sql.sql("""
                    SELECT pg_terminate_backend(a.pid) FROM pg_locks l JOIN pg_stat_activity a USING (pid)
                    WHERE l.locktype = 'advisory' AND l.granted AND (l.classid::BIGINT << 32 | l.objid::BIGINT) = ?
                      AND a.datname = current_database() AND a.wait_event_type = 'Client'
                      AND a.state_change < now() - ?::INTERVAL""").params(TURN, STALL).query().listOfRows();
        } catch (DataAccessException e) {
            LOG.warn("Could not end the transaction of a stalled node: {}", e.getMessage());
        }
    }

    private static boolean pause() {
        try {
            Thread.sleep(Outages.RETRY_PAUSE);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
