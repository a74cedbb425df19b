package dev.quarterdeck.center.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariDataSource;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.sql.DataSource;
import org.flywaydb.core.api.FlywayException;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** The PostgreSQL database that {@code --database-url} names. */
public final class Postgres {

    private static final Logger LOG = LoggerFactory.getLogger(Postgres.class);
    private static final String PASSWORD = "QUARTERDECK_DATABASE_PASSWORD";
    private static final int CONNECTIONS = 10;
    private static final int WAIT_MS = 5_000;
    /** How long a statement may go unanswered, unless the URL sets socketTimeout. */
    private static final int SILENCE_MS = 120_000;

    private final ServerOptions options;
    private final DatabaseUrl url;
    private final PGSimpleDataSource source = new PGSimpleDataSource();

    private Postgres(ServerOptions options) {
        this.options = options;
        this.url = DatabaseUrl.parse(requireNonNull(options.deployment().databaseUrl()));
        String password = options.variable(PASSWORD);
        source.setUrl("jdbc:postgresql://" + url.servers() + "/" + URLEncoder.encode(url.database(), UTF_8));
        var properties = new HashMap<>(Map.of(
                "ApplicationName", "Quarterdeck",
                "tcpKeepAlive", "true",
                "loginTimeout", "15",
                // Otherwise an error quotes the row at fault, which holds what users wrote.
                "logServerErrorDetail", "false"));
        properties.putAll(url.properties());
        if (!password.isEmpty()) {
            properties.put("password", password);
        }
        properties.forEach((name, value) -> {
            PGProperty known = PGProperty.forName(name);
            if (known != null) {
                source.setProperty(known, value);
            }
        });
    }

    /** Connects to nothing yet. The options must have a database URL. */
    public static Postgres of(ServerOptions options) {
        return new Postgres(options);
    }

    /** Connections outside the pool, for one that is held for long, as to LISTEN. */
    public DataSource unpooled() {
        return source;
    }

    /** Writes the database's config files to the config folder, replacing none, and returns their paths. */
    public Set<String> pullConfig() {
        return inTransaction(schema -> {
            var files = configOf(schema).all();
            new LocalConfig(options.configDir()).write(files);
            return files.keySet();
        });
    }

    /** Stores the config folder's files in place of those of their names, and returns their paths. */
    public Set<String> pushConfig() {
        var files = new LocalConfig(options.configDir()).read();
        return inTransaction(schema -> {
            configOf(schema).putAll(files);
            schema.commit();
            return files.keySet();
        });
    }

    /** Returns a pool on an up-to-date schema, which holds the configuration. */
    HikariDataSource open() {
        var marker = new WorkspaceMarker(options.workspaceDir());
        marker.requireNotOnSqlite();
        return inTransaction(schema -> {
            schema.migrate();
            String identity = schema.identity();
            boolean marked = marker.names(identity, url);
            seedOnce(new ConfigTable(schema.sql()));
            schema.commit();
            if (!marked) {
                marker.write(identity, url);
            }
            return pool();
        });
    }

    interface Work<T> {
        T doIn(PostgresSchema schema) throws SQLException;
    }

    /** What the work does not commit is undone. */
    <T> T inTransaction(Work<T> work) {
        try (var schema = new PostgresSchema(LikeSqlite.wrap(source.getConnection()), url)) {
            schema.begin();
            return work.doIn(schema);
        } catch (SQLException | DataAccessException | FlywayException e) {
            throw cannotOpen(e);
        }
    }

    private ConfigTable configOf(PostgresSchema schema) {
        if (!schema.tables().contains("config_files")) {
            throw ProblemException.notFound("No Quarterdeck server has used the database " + url
                    + " yet. The first to start on it copies its config folder there.");
        }
        return new ConfigTable(schema.sql());
    }

    private void seedOnce(ConfigTable table) {
        var local = new LocalConfig(options.configDir());
        Optional<Instant> seeded = table.seededAt();
        if (seeded.isEmpty()) {
            table.seed(local.read());
            return;
        }
        try {
            List<String> edited = local.editedSince(seeded.get(), table);
            if (!edited.isEmpty()) {
                LOG.warn(
                        "The database holds the configuration, so {} in {} has no effect. ./run push-config stores it.",
                        String.join(", ", edited),
                        local.folder());
            }
        } catch (IOException e) {
            LOG.debug("The config folder was not compared with the database", e);
        }
    }

    private HikariDataSource pool() {
        var pool = new HikariDataSource();
        pool.setDataSource(new DelegatingDataSource(source) {
            @Override
            public Connection getConnection() throws SQLException {
                Connection connection = super.getConnection();
                if (connection.getNetworkTimeout() == 0) {
                    connection.setNetworkTimeout(Runnable::run, SILENCE_MS);
                }
                return LikeSqlite.wrap(connection);
            }
        });
        pool.setMaximumPoolSize(CONNECTIONS);
        pool.setMinimumIdle(2);
        // At a stricter default, a write would read what was there before it got its turn.
        pool.setTransactionIsolation("TRANSACTION_READ_COMMITTED");
        pool.setConnectionTimeout(WAIT_MS);
        pool.setValidationTimeout(WAIT_MS / 2);
        return pool;
    }

    private ProblemException cannotOpen(Exception failure) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        String state = "";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException refusal) {
                state = requireNonNullElse(refusal.getSQLState(), state);
            }
        }
        String advice = switch (state) {
            case "28P01", "28000", "08004" ->
                "Check the user in the URL, and the password there or in " + PASSWORD + ".";
            case "3D000" -> "Create it, or correct its name in the URL.";
            case "42501" -> "The user must be allowed to create tables: make it the database's owner.";
            default -> "Check the URL, and that PostgreSQL is running and can be reached from here.";
        };
        String reason = root instanceof UnknownHostException
                ? "there is no such host"
                : String.valueOf(root.getMessage()).strip().replaceFirst("\\.$", "");
        return new ProblemException(
                ProblemException.Kind.UNAVAILABLE,
                "The database " + url + " cannot be opened: " + reason + ". " + advice,
                failure);
    }

    /** Its servers and name, without the password. */
    @Override
    public String toString() {
        return url.toString();
    }
}
