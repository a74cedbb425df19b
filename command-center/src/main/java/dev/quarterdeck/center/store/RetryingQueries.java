package dev.quarterdeck.center.store;

import java.time.Duration;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.PreparedStatementCreator;
import org.springframework.jdbc.core.PreparedStatementSetter;
import org.springframework.jdbc.core.ResultSetExtractor;
import org.springframework.jdbc.core.SqlProvider;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Repeats a query that lost its connection to PostgreSQL, so that no code which reads has to think of it. */
final class RetryingQueries extends JdbcTemplate {

    /** Enough to get past the dead connections in the pool, and short enough for someone who waits for a reply. */
    private static final Duration BRIEFLY = Duration.ofSeconds(3);

    /** How statements that only read begin. One that writes must not begin so, or it could be made twice. */
    private static final Pattern READING = Pattern.compile("\\s*(SELECT|WITH RECURSIVE)");

    private RetryingQueries(DataSource pool) {
        super(pool);
    }

    static JdbcTemplate on(DataSource pool) {
        return new RetryingQueries(pool);
    }

    /** Every query of a {@link JdbcClient} comes through here. */
    @Override
    public <T extends @Nullable Object> T query(
            PreparedStatementCreator statement, @Nullable PreparedStatementSetter values, ResultSetExtractor<T> rows) {
        if (TransactionSynchronizationManager.isActualTransactionActive()
                || !(statement instanceof SqlProvider source
                        && READING.matcher(String.valueOf(source.getSql())).lookingAt())) {
            return super.query(statement, values, rows);
        }
        long began = System.nanoTime();
        // An interrupt closes a virtual thread's socket, and a step that was stopped may still need to read.
        boolean interrupted = Thread.interrupted();
        try {
            while (true) {
                try {
                    return super.query(statement, values, rows);
                } catch (DataAccessException e) {
                    boolean cutOff = Thread.interrupted();
                    interrupted |= cutOff;
                    if (!cutOff && !Outages.isOutage(e)) {
                        throw e;
                    }
                    boolean patient = Outages.isThreadPatient() && !interrupted;
                    if (!patient && System.nanoTime() - began > BRIEFLY.toNanos()) {
                        throw new DataAccessResourceFailureException("A query failed", Outages.problem(e));
                    }
                }
                try {
                    Thread.sleep(Outages.RETRY_PAUSE);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
