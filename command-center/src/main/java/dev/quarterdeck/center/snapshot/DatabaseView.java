package dev.quarterdeck.center.snapshot;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;

/**
 * The embedded database as it was at one moment, while a server goes on writing. Only SQLite may open the live file:
 * closing any other handle to it would drop this process's locks.
 */
final class DatabaseView implements AutoCloseable {

    /**
     * The rows that stay on this machine, by table: sign-ins, printed keys, visitors' addresses and the hash of the
     * variables' secrets. Accounts need the hashes of their passwords and personal keys to come back, so those are kept.
     */
    private static final Map<String, String> CREDENTIALS = new TreeMap<>(Map.of(
            "tokens",
            "kind <> 'KEY'",
            "oidc_visits",
            "TRUE",
            "attempts",
            "TRUE",
            "access_facts",
            "name = 'variables'"));

    private static final String OWNERS_OF_FILES = """
            SELECT id || ' ' || COALESCE((SELECT time FROM events WHERE session_id = sessions.id ORDER BY seq LIMIT 1), ''),
                   id || ' '
              FROM sessions WHERE deleted_at IS NULL OR deleted_at > 0
            UNION ALL SELECT session_id || '/' || number, session_id || '/' || number FROM figures
            """;

    private static final String LATEST_ACTIVITY = """
            SELECT COALESCE(MAX(time), 0) FROM (
              SELECT updated_at AS time FROM sessions UNION ALL SELECT latest_activity FROM purges)
            """;

    private final Path file;
    private final Connection connection;

    private DatabaseView(Path file, Connection connection) {
        this.file = file;
        this.connection = connection;
    }

    static DatabaseView of(Path file) throws SQLException {
        var config = new SQLiteConfig();
        config.setReadOnly(true);
        config.setBusyTimeout(10_000);
        Connection connection = config.createConnection(url(file));
        // The moment is that of the first query.
        connection.setAutoCommit(false);
        return new DatabaseView(file, connection);
    }

    /** Names each thing whose removal removes files: a session, its history (by its first event) and a figure. */
    Set<String> ownersOfFiles() throws SQLException {
        var owners = new HashSet<String>();
        try (Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery(OWNERS_OF_FILES)) {
            while (rows.next()) {
                owners.add(rows.getString(1));
                owners.add(rows.getString(2));
            }
        }
        return owners;
    }

    /** When a session last changed, even one that is gone; 0 if none ever has. */
    long latestActivity() throws SQLException {
        return Long.parseLong(value(connection, LATEST_ACTIVITY));
    }

    /** When a commit last touched the disk. */
    long modified() {
        var log = file.resolveSibling(file.getFileName() + "-wal").toFile();
        return Math.max(file.toFile().lastModified(), log.length() > 0 ? log.lastModified() : 0);
    }

    /** Copies page by page, unlike VACUUM INTO, so that the pieces of the copy change only where the data did. */
    void copyTo(Path target) throws SQLException {
        int code = connection
                .unwrap(SQLiteConnection.class)
                .getDatabase()
                .backup("main", target.toAbsolutePath().toString(), null);
        if (code != 0) {
            throw new SQLException("copying it ended with SQLite's code " + code);
        }
        try (Connection copy = new SQLiteConfig().createConnection(url(target));
                Statement sql = copy.createStatement()) {
            sql.execute("PRAGMA synchronous = OFF");
            sql.execute("PRAGMA journal_mode = DELETE");
            sql.execute("PRAGMA secure_delete = ON");
            for (var rows : CREDENTIALS.entrySet()) {
                String table = rows.getKey();
                if (!value(copy, "SELECT COUNT(*) FROM sqlite_schema WHERE name = '" + table + "'")
                        .equals("0")) {
                    sql.execute("DELETE FROM " + table + " WHERE " + rows.getValue());
                }
            }
            wipeFreePages(copy, sql);
            // A database that has gone bad must not push the good snapshots out.
            checkIntegrity(copy);
        }
    }

    static void checkIntegrity(Path file) throws SQLException {
        try (DatabaseView view = of(file)) {
            checkIntegrity(view.connection);
            view.latestActivity();
        }
    }

    private static void checkIntegrity(Connection connection) throws SQLException {
        String verdict = value(connection, "PRAGMA quick_check(1)");
        if (!verdict.equals("ok")) {
            throw new SQLException("it is damaged: " + verdict);
        }
    }

    /** Free pages still hold deleted sessions. Using them all and freeing them again overwrites them. */
    private static void wipeFreePages(Connection copy, Statement sql) throws SQLException {
        long free = Long.parseLong(value(copy, "PRAGMA freelist_count"));
        if (free > 0) {
            sql.execute("CREATE TABLE snapshot_filler (page BLOB)");
            // A row of more than half a page takes a page to itself.
            sql.execute("WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < " + free + ")"
                    + " INSERT INTO snapshot_filler SELECT zeroblob(" + value(copy, "PRAGMA page_size")
                    + " * 3 / 4) FROM n");
            sql.execute("DROP TABLE snapshot_filler");
        }
    }

    private static String value(Connection connection, String query) throws SQLException {
        try (Statement sql = connection.createStatement();
                ResultSet row = sql.executeQuery(query)) {
            return row.next() ? row.getString(1) : "";
        }
    }

    private static String url(Path file) {
        return "jdbc:sqlite:" + file.toUri();
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
