package dev.quarterdeck.center.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.center.store.Ids;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The bus as LISTEN and NOTIFY on one channel, with a connection of its own that it opens again when it is lost. */
final class PostgresBus implements Bus, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(PostgresBus.class);

    /** After this long without a message the connection is tested, since a dead one can be silent too. */
    private static final int QUIET_SECONDS = 5;

    private static final Duration RETRY_PAUSE = Duration.ofMillis(250);

    /** PostgreSQL takes under 8,000 bytes, of which the topic and the sender's id need some. */
    private static final int MAX_PAYLOAD_BYTES = 7_800;

    /** The topic of a message that a node sends to itself. All that were committed earlier arrive before it. */
    private static final String ECHO = "echo";

    private final Node node;
    private final DataSource unpooled;
    private final JdbcClient sql;
    private final String channel;
    private final Map<String, List<Consumer<String>>> listeners = new ConcurrentHashMap<>();
    private final List<Runnable> gapListeners = new CopyOnWriteArrayList<>();
    private final Map<String, CountDownLatch> awaitedEchoes = new ConcurrentHashMap<>();
    private volatile Connection connection;
    private volatile boolean closed;

    /** Listens from the moment that it returns. */
    PostgresBus(Node node, DataSource unpooled, JdbcClient sql) throws SQLException {
        this.node = node;
        this.unpooled = unpooled;
        this.sql = sql;
        // Channels belong to the database, in whose other schemas other installations may live.
        this.channel = sql.sql("SELECT 'quarterdeck_' || left(md5(current_schema()), 12)")
                .query(String.class)
                .single();
        this.connection = connect();
        Thread.ofPlatform().name("bus").daemon().start(this::listenUntilClosed);
    }

    @Override
    public void publish(String topic, String payload) {
        if (payload.getBytes(UTF_8).length > MAX_PAYLOAD_BYTES) {
            throw new IllegalArgumentException("A message on " + topic + " is over " + MAX_PAYLOAD_BYTES + " bytes");
        }
        String message = node.id() + " " + topic + " " + payload;
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            send(List.of(message));
            return;
        }
        for (TransactionSynchronization registered : TransactionSynchronizationManager.getSynchronizations()) {
            if (registered instanceof Outbox outbox) {
                outbox.messages.add(message);
                return;
            }
        }
        var outbox = new Outbox();
        outbox.messages.add(message);
        TransactionSynchronizationManager.registerSynchronization(outbox);
    }

    @Override
    public void subscribe(String topic, Consumer<String> listener) {
        listeners.computeIfAbsent(topic, absent -> new CopyOnWriteArrayList<>()).add(listener);
    }

    @Override
    public void onGap(Runnable listener) {
        gapListeners.add(listener);
    }

    @Override
    public void catchUp(Duration patience) throws InterruptedException {
        String id = Ids.random(8);
        var echo = new CountDownLatch(1);
        awaitedEchoes.put(id, echo);
        try {
            publish(ECHO, id);
            if (!echo.await(patience.toNanos(), TimeUnit.NANOSECONDS)) {
                LOG.debug("The bus has not caught up in {}", patience);
            }
        } catch (DataAccessException e) {
            LOG.debug("The bus cannot catch up", e);
        } finally {
            awaitedEchoes.remove(id);
        }
    }

    /** The ids of the nodes that are listening, this one among them. */
    List<String> connectedNodes() {
        return sql.sql("SELECT split_part(application_name, ' ', 2) FROM pg_stat_activity"
                        + " WHERE datname = current_database() AND split_part(application_name, ' ', 1) = ?")
                .param(channel)
                .query((row, index) -> row.getString(1))
                .list();
    }

    @Override
    public void close() {
        closed = true;
        disconnect();
    }

    /** A transaction's messages, which go in one statement because other nodes are waiting for their turn. */
    private final class Outbox implements TransactionSynchronization {
        private final Set<String> messages = new LinkedHashSet<>();

        @Override
        public void beforeCommit(boolean readOnly) {
            send(messages);
        }
    }

    private void send(Collection<String> messages) {
        sql.sql("SELECT pg_notify(?, message) FROM unnest(?) AS message")
                .param(channel)
                .param(messages.toArray(String[]::new))
                .query()
                .listOfRows();
    }

    private Connection connect() throws SQLException {
        Connection fresh = unpooled.getConnection();
        try (Statement statement = fresh.createStatement()) {
            statement.execute("SET application_name = '" + channel + " " + node.id() + "'; LISTEN " + channel);
            return fresh;
        } catch (SQLException e) {
            fresh.close();
            throw e;
        }
    }

    private void listenUntilClosed() {
        try {
            while (!closed) {
                try {
                    receive();
                } catch (SQLException e) {
                    reconnect(e);
                }
            }
        } catch (InterruptedException e) {
            LOG.error("The bus was interrupted", e);
        } finally {
            disconnect();
        }
    }

    private void receive() throws SQLException {
        PGNotification[] received = connection.unwrap(PGConnection.class).getNotifications(QUIET_SECONDS * 1000);
        if (received.length == 0 && !connection.isValid(QUIET_SECONDS)) {
            throw new SQLException("It does not answer.");
        }
        for (PGNotification notification : received) {
            String[] parts = notification.getParameter().split(" ", 3);
            if (parts.length == 3 && parts[1].equals(ECHO)) {
                Optional.ofNullable(awaitedEchoes.get(parts[2])).ifPresent(CountDownLatch::countDown);
            } else if (parts.length == 3 && !parts[0].equals(node.id())) {
                listeners.getOrDefault(parts[1], List.of()).forEach(listener -> tell(() -> listener.accept(parts[2])));
            }
        }
    }

    private void reconnect(SQLException loss) throws InterruptedException {
        disconnect();
        if (!closed) {
            LOG.warn("Lost the connection to the database: {}", loss.getMessage());
        }
        while (!closed) {
            Thread.sleep(RETRY_PAUSE);
            try {
                connection = connect();
                LOG.info("The connection to the database is back");
                gapListeners.forEach(this::tell);
                awaitedEchoes.values().forEach(CountDownLatch::countDown);
                return;
            } catch (SQLException e) {
                LOG.debug("The database is still away: {}", e.getMessage());
            }
        }
    }

    private void tell(Runnable listener) {
        try {
            listener.run();
        } catch (RuntimeException | Error e) {
            if (!closed) {
                LOG.error("A listener on the bus failed", e);
            }
        }
    }

    /** Aborts, because closing would wait for the thread that is blocked on the connection. */
    private void disconnect() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            LOG.debug("Could not drop the bus's connection", e);
        }
    }
}
