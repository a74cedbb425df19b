package dev.quarterdeck.center.store;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.stereotype.Component;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs work in a database transaction, and turns a failure of the storage into a problem that says what to do. */
@Component
public final class Transactions {

    private static final Logger LOG = LoggerFactory.getLogger(Transactions.class);

    private final HikariDataSource pool;
    private final TransactionTemplate template;
    private final DiskReserve reserve;
    private final @Nullable SharedCommits shared;

    Transactions(HikariDataSource pool, DiskReserve reserve, ServerOptions options) {
        this.pool = pool;
        this.template = new TransactionTemplate(new DataSourceTransactionManager(pool));
        this.reserve = reserve;
        this.shared = options.deployment().databaseUrl() == null ? null : new SharedCommits(pool, template);
    }

    /**
     * Commits all that the work writes through the shared {@link JdbcClient} on this thread, or none of it. No other
     * node's transaction runs meanwhile. On PostgreSQL this outlasts an outage, and may run the work again after one.
     *
     * @param mayUseReserve whether the work may take the last room on a full disk
     */
    public <T> T run(boolean mayUseReserve, Supplier<T> work) {
        if (shared == null) {
            return runEmbedded(mayUseReserve, work);
        }
        try {
            return shared.commit(work);
        } catch (DataAccessException e) {
            throw cannotWrite(e, "the database's log");
        }
    }

    /** Makes work fail from now on if the database is away, so that a shutdown need not wait for it. */
    public void stopWaiting() {
        if (shared != null) {
            shared.stopWaiting();
        }
    }

    private <T> T runEmbedded(boolean mayUseReserve, Supplier<T> work) {
        if (!reserve.restore() && !mayUseReserve) {
            throw reserve.diskFull(null);
        }
        try {
            return requireNonNull(template.execute(status -> work.get()));
        } catch (DataAccessException | TransactionException e) {
            // SQLite rolls back by itself after such a failure, which leaves the driver wrong about its own state.
            pool.getHikariPoolMXBean().softEvictConnections();
            if (reserve.releaseIfDiskIsFull()) {
                throw reserve.diskFull(e);
            }
            throw cannotWrite(e, "the workspace's disk");
        }
    }

    private static ProblemException cannotWrite(RuntimeException failure, String suspect) {
        LOG.error("A write to the database failed", failure);
        return new ProblemException(
                ProblemException.Kind.UNAVAILABLE,
                "The database could not be written: "
                        + NestedExceptionUtils.getMostSpecificCause(failure).getMessage()
                        + ". Check " + suspect + " and the server's log.",
                failure);
    }
}
