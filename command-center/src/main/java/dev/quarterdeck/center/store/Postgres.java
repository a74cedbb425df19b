package dev.quarterdeck.center.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariDataSource;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import java.net.URLEncoder;
import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.CoreErrorCode;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.core.NestedExceptionUtils;

/** The PostgreSQL database that {@code --database-url} names. */
public final class Postgres {

    static final String PASSWORD = "QUARTERDECK_DATABASE_PASSWORD";

    private static final int CONNECTIONS = 10;
    private static final int WAIT_MS = 5_000;
    /** The key of an advisory lock: the letters of "qdschema". */
    private static final long SCHEMA_LOCK = 0x7164_7363_6865_6d61L;

    private final DatabaseUrl url;
    private final PGSimpleDataSource source = new PGSimpleDataSource();

    private Postgres(DatabaseUrl url, String password) {
        this.url = url;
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
        return new Postgres(
                DatabaseUrl.parse(requireNonNull(options.deployment().databaseUrl())), options.variable(PASSWORD));
    }

    /** Connections outside the pool, for one that is held for long, as to LISTEN. */
    public DataSource unpooled() {
        return source;
    }

    /** Returns a pool on an up-to-date schema. */
    HikariDataSource open() {
        try (Connection turn = takeTurn()) {
            migrate();
        } catch (SQLException e) {
            throw cannotOpen(e);
        }
        var pool = new HikariDataSource();
        pool.setDataSource(source);
        pool.setMaximumPoolSize(CONNECTIONS);
        pool.setMinimumIdle(2);
        pool.setConnectionTimeout(WAIT_MS);
        pool.setValidationTimeout(WAIT_MS / 2);
        return pool;
    }

    /** Waits until no other process is changing the schema, and keeps them from it while the connection is open. */
    Connection takeTurn() throws SQLException {
        Connection connection = source.getConnection();
        try (Statement statement = connection.createStatement()) {
            try (ResultSet encoding = statement.executeQuery("SHOW server_encoding")) {
                if (encoding.next() && !encoding.getString(1).equals("UTF8")) {
                    throw ProblemException.invalid("The database " + url + " has the encoding " + encoding.getString(1)
                            + ", which cannot hold all text. Make one with: CREATE DATABASE quarterdeck ENCODING 'UTF8'"
                            + " LOCALE 'C' TEMPLATE template0");
                }
            }
            connection.setAutoCommit(false);
            statement.execute("SELECT pg_advisory_xact_lock(" + SCHEMA_LOCK + ")");
            return connection;
        } catch (SQLException | RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    void migrate() {
        try {
            Flyway flyway = Flyway.configure()
                    .dataSource(source)
                    .locations("db/migration", "db/postgresql")
                    .callbackLocations("db/postgresql")
                    .group(true)
                    .load();
            var migrations = flyway.info();
            for (MigrationInfo applied : migrations.applied()) {
                if (applied.getVersion() != null && !applied.getState().isResolved()) {
                    throw ProblemException.conflict("The database " + url + " was written by a newer release of"
                            + " Quarterdeck (schema " + applied.getVersion() + ") and was left untouched. Upgrade"
                            + " Quarterdeck, or name another database.");
                }
            }
            if (migrations.pending().length > 0) {
                flyway.migrate();
            }
        } catch (FlywayException e) {
            if (e.getErrorCode() == CoreErrorCode.NON_EMPTY_SCHEMA_WITHOUT_SCHEMA_HISTORY_TABLE) {
                throw ProblemException.conflict("The database " + url + " holds tables of another program. Name an"
                        + " empty database, or an empty schema with ?currentSchema=NAME.");
            }
            throw cannotOpen(e);
        }
    }

    ProblemException cannotOpen(Exception failure) {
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
            case "42501", "3F000" -> "The user must be allowed to create tables: make it the database's owner.";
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
