package dev.quarterdeck.center.home;

import dev.quarterdeck.center.cluster.Heartbeat;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lets PostgreSQL say which nodes live. Each holds an advisory lock on a connection of its own, which ends with the
 * process, and which the database closes if a node that is paused or cut off stays silent.
 */
final class Presence implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Presence.class);
    private static final Duration LONGEST_PING_INTERVAL = Duration.ofSeconds(1);
    private static final int PING_TIMEOUT_SECONDS = 5;

    /** A restart of the database frees every lock. The first node back leaves the others this long to follow. */
    private static final Duration REGROUPING = Duration.ofSeconds(5);

    private final DataSource database;
    private final String node;
    private final Duration silence;
    private final ScheduledExecutorService pinger = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("presence").daemon().factory());
    private @Nullable Connection connection;
    private boolean closed;
    private volatile long regroupedAt = System.nanoTime();

    Presence(DataSource database, String node, Heartbeat heartbeat) throws SQLException {
        this.database = database;
        this.node = node;
        silence = heartbeat.deadAfter();
        connection = connect();
        long interval = Math.min(heartbeat.interval().toMillis(), LONGEST_PING_INTERVAL.toMillis());
        var unused = pinger.scheduleWithFixedDelay(this::ping, interval, interval, TimeUnit.MILLISECONDS);
    }

    /** SQL that is true if the node in this column holds its lock. */
    static String isPresent(String column) {
        return "NOT pg_try_advisory_xact_lock_shared(" + key(column) + ")";
    }

    /**
     * SQL that is true if the node in this column may be taken for dead. It cannot come back before the statement has
     * committed. The parameter {@code :me} is this node, which judges nobody while it is absent itself.
     */
    String isGone(String column) {
        return System.nanoTime() - regroupedAt < 0
                ? "FALSE"
                : "(NOT " + isPresent(column) + " AND " + isPresent(":me") + ")";
    }

    private static String key(String node) {
        return "hashtextextended('quarterdeck node ' || " + node + ", 0)";
    }

    private synchronized void ping() {
        try {
            if (closed || (connection != null && connection.isValid(PING_TIMEOUT_SECONDS))) {
                return;
            }
            disconnect();
            regroupedAt = System.nanoTime() + REGROUPING.toNanos();
            connection = connect();
            regroupedAt = System.nanoTime() + REGROUPING.toNanos();
        } catch (SQLException e) {
            LOG.debug("This node could not show that it is alive", e);
        }
    }

    private Connection connect() throws SQLException {
        Connection fresh = database.getConnection();
        try (Statement settings = fresh.createStatement();
                PreparedStatement lock = fresh.prepareStatement("SELECT pg_advisory_lock(" + key("?") + ")")) {
            settings.execute("SET idle_session_timeout = " + silence.toMillis());
            // The database may take that long to give up this node's last connection, and the lock with it.
            fresh.setNetworkTimeout(Runnable::run, (int)
                    silence.plusSeconds(PING_TIMEOUT_SECONDS).toMillis());
            lock.setString(1, node);
            lock.execute();
            return fresh;
        } catch (SQLException e) {
            fresh.close();
            throw e;
        }
    }

    private void disconnect() throws SQLException {
        Connection old = connection;
        connection = null;
        if (old != null) {
            old.close();
        }
    }

    @Override
    public synchronized void close() throws SQLException {
        closed = true;
        pinger.shutdown();
        disconnect();
    }
}
