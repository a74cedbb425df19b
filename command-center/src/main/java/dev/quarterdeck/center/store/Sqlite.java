package dev.quarterdeck.center.store;

import com.zaxxer.hikari.HikariDataSource;
import dev.quarterdeck.api.ProblemException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;
import org.springframework.core.NestedExceptionUtils;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;

/** The embedded database: one file in the workspace. */
final class Sqlite {

    private static final int CONNECTIONS = 8;
    private static final int BUSY_TIMEOUT_MS = 10_000;
    private static final int WAL_BYTES_KEPT = 4 << 20;

    private Sqlite() {}

    /** Returns a pool on an up-to-date schema. */
    static HikariDataSource open(Path workspace) throws IOException {
        Path file = Files.createDirectories(workspace).resolve("quarterdeck.db");
        var pool = new HikariDataSource();
        pool.setDataSource(sqlite(file, writable()));
        pool.setMaximumPoolSize(CONNECTIONS);
        pool.setMinimumIdle(2);
        try {
            if (isOutdated(file)) {
                Flyway.configure().dataSource(pool).load().migrate();
            }
            return pool;
        } catch (FlywayException e) {
            pool.close();
            throw new ProblemException(
                    ProblemException.Kind.UNAVAILABLE,
                    "The database " + file + " cannot be opened: "
                            + NestedExceptionUtils.getMostSpecificCause(e).getMessage()
                            + ". Restore it from a backup, or start with another --workspace-dir.",
                    e);
        }
    }

    /** Looks through a read-only connection, so that a database that is refused stays byte for byte as it was. */
    private static boolean isOutdated(Path file) throws IOException {
        if (Files.notExists(file) || Files.size(file) == 0) {
            return true;
        }
        var readOnly = new SQLiteConfig();
        readOnly.setReadOnly(true);
        var migrations =
                Flyway.configure().dataSource(sqlite(file, readOnly)).load().info();
        for (MigrationInfo applied : migrations.applied()) {
            if (!applied.getState().isResolved()) {
                throw ProblemException.conflict("The database " + file
                        + " was written by a newer release of Quarterdeck"
                        + " (schema " + applied.getVersion() + ") and was left untouched. Upgrade Quarterdeck, or"
                        + " start with another --workspace-dir.");
            }
        }
        return migrations.pending().length > 0;
    }

    private static SQLiteConfig writable() {
        var config = new SQLiteConfig();
        config.setJournalMode(SQLiteConfig.JournalMode.WAL);
        // A commit reaches the operating system but is not flushed: a killed process loses nothing,
        // and a power cut loses the last commits but corrupts nothing.
        config.setSynchronous(SQLiteConfig.SynchronousMode.NORMAL);
        config.setJournalSizeLimit(WAL_BYTES_KEPT);
        config.enforceForeignKeys(true);
        config.setBusyTimeout(BUSY_TIMEOUT_MS);
        // Otherwise the driver matches every statement against a pattern and follows each insert with a query.
        config.setGetGeneratedKeys(false);
        return config;
    }

    private static SQLiteDataSource sqlite(Path file, SQLiteConfig config) {
        var source = new SQLiteDataSource(config);
        // As a URI, so that a question mark in a folder's name is not taken for the start of options.
        source.setUrl("jdbc:sqlite:" + file.toUri());
        return source;
    }
}
