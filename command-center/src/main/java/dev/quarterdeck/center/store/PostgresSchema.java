package dev.quarterdeck.center.store;

import dev.quarterdeck.api.ProblemException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** One transaction on a database's schema, during which other processes wait. Closing it uncommitted undoes it all. */
final class PostgresSchema implements AutoCloseable {

    /** The key of an advisory lock: the letters of "qdschema". */
    private static final long LOCK = 0x7164_7363_6865_6d61L;

    private static final String HISTORY = "flyway_schema_history";

    /** The first that has idle_session_timeout, by which a silent node is found out. */
    private static final int OLDEST_VERSION = 14;

    private final Connection connection;
    private final DatabaseUrl url;
    private final DataSource source;
    private final JdbcClient sql;

    PostgresSchema(Connection connection, DatabaseUrl url) {
        this.connection = connection;
        this.url = url;
        this.source = new SingleConnectionDataSource(neverCommitting(connection), true);
        this.sql = JdbcClient.create(source);
    }

    void begin() throws SQLException {
        connection.setAutoCommit(false);
        int version = connection.getMetaData().getDatabaseMajorVersion();
        if (version < OLDEST_VERSION) {
            throw ProblemException.invalid("The database " + url + " is PostgreSQL " + version
                    + ". Quarterdeck needs version " + OLDEST_VERSION + " or newer.");
        }
        String encoding = sql.sql("SHOW server_encoding").query(String.class).single();
        if (!encoding.equals("UTF8")) {
            throw ProblemException.invalid("The database " + url + " has the encoding " + encoding + " and needs UTF8."
                    + " Make one with: CREATE DATABASE quarterdeck ENCODING 'UTF8' LOCALE 'C' TEMPLATE template0");
        }
        if (sql.sql("SELECT current_schema() IS NULL").query(Boolean.class).single()) {
            throw ProblemException.invalid("The database " + url + " has no schema of the name given that this user may"
                    + " use. Create it, or correct currentSchema in the URL.");
        }
        sql.sql("SELECT pg_advisory_xact_lock(?)").param(LOCK).query(row -> {});
    }

    Connection connection() {
        return connection;
    }

    JdbcClient sql() {
        return sql;
    }

    /** Those of extensions, which hosts install unasked, do not count. */
    List<String> tables() {
        return sql.sql("""
                        SELECT relname FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
                        WHERE nspname = current_schema() AND relkind IN ('r', 'p')
                          AND NOT EXISTS (SELECT 1 FROM pg_depend WHERE objid = c.oid AND deptype = 'e')
                        ORDER BY relname""").query((row, index) -> row.getString(1)).list();
    }

    void migrate() {
        List<String> tables = tables();
        if (!tables.isEmpty() && !tables.contains(HISTORY)) {
            throw ProblemException.conflict("The database " + url + " holds tables of another program, such as "
                    + tables.getFirst() + ". Name an empty database, or an empty schema with currentSchema=NAME.");
        }
        Flyway flyway = Migrations.onPostgres(source);
        Migrations.newerSchema(flyway.info()).ifPresent(schema -> {
            throw ProblemException.conflict(
                    "The database " + url + " was written by a newer release of Quarterdeck" + " (schema " + schema
                            + ") and was left untouched. Upgrade Quarterdeck, or name another database.");
        });
        flyway.migrate();
    }

    String identity() {
        return sql.sql("SELECT id FROM database_identity").query(String.class).single();
    }

    void commit() throws SQLException {
        connection.commit();
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    /** Flyway commits after each of its steps, and has no setting to leave that to its caller. */
    private static Connection neverCommitting(Connection connection) {
        return (Connection) Proxy.newProxyInstance(
                PostgresSchema.class.getClassLoader(),
                new Class<?>[] {Connection.class},
                (proxy, method, arguments) -> {
                    try {
                        return Set.of("commit", "setAutoCommit").contains(method.getName())
                                ? null
                                : method.invoke(connection, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getTargetException();
                    }
                });
    }
}
