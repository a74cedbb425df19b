package dev.quarterdeck.center.home;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.cluster.Bus;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Runs statements that are safe to repeat, so that a cell outlasts a restart of the database. */
final class Queries implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Queries.class);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofMillis(250);

    private final JdbcClient sql;
    private final Bus bus;
    private volatile boolean closed;

    Queries(JdbcClient sql, Bus bus) {
        this.sql = sql;
        this.bus = bus;
    }

    /** Works on another thread, because the interrupt that stops a cell would close a virtual thread's socket. */
    <T> T run(Function<JdbcClient, T> query) {
        try {
            return CompletableFuture.supplyAsync(() -> retry(query), Thread::startVirtualThread)
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }

    /** Tells the other nodes to look at the tables. They also look unasked, so a failure costs only time. */
    void announce(String topic, String payload) {
        Thread.startVirtualThread(() -> {
            try {
                bus.publish(topic, payload);
            } catch (RuntimeException e) {
                LOG.debug("The other nodes were not told of a call", e);
            }
        });
    }

    /** Keeps at work that another node waits for, through an outage of any length. */
    void insist(Runnable work) {
        while (!closed) {
            try {
                work.run();
                return;
            } catch (ProblemException outage) {
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }

    private <T> T retry(Function<JdbcClient, T> query) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!closed) {
            try {
                return query.apply(sql);
            } catch (DataIntegrityViolationException refused) {
                throw refused;
            } catch (DataAccessException e) {
                if (System.nanoTime() - deadline > 0) {
                    throw new ProblemException(
                            ProblemException.Kind.UNAVAILABLE,
                            "The database has not answered for " + PATIENCE.toSeconds()
                                    + " s, so the session's kernels cannot be reached. Check PostgreSQL.",
                            e);
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
        throw ProblemException.unavailable("The server is shutting down. Try again in a moment.");
    }

    @Override
    public void close() {
        closed = true;
    }
}
