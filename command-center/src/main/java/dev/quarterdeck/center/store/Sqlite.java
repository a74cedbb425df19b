package dev.quarterdeck.center.store;

import com.zaxxer.hikari.HikariDataSource;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.flywaydb.core.api.FlywayException;
import org.springframework.core.NestedExceptionUtils;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteDataSource;
import org.sqlite.SQLiteJDBCLoader;

/** The embedded database: one file in the workspace. */
public final class Sqlite {

    private static final int CONNECTIONS = 8;
    private static final int BUSY_TIMEOUT_MS = 10_000;
    private static final int WAL_BYTES_KEPT = 4 << 20;

    private Sqlite() {}

    static Path file(Path workspace) {
        return workspace.resolve("quarterdeck.db");
    }

    /** Unpacks the driver's native library on another core while the server starts, if it will be needed. */
    public static void loadAhead(ServerOptions options) {
        if (options.deployment().databaseUrl() == null) {
            // A failure is left unread, since opening the database meets and reports it again.
            Thread.ofPlatform().daemon().start(new FutureTask<>(SQLiteJDBCLoader::initialize));
        }
    }

    /** Returns a pool on an up-to-date schema. */
    static HikariDataSource open(Path workspace) throws IOException {
        new WorkspaceMarker(workspace).requireNone();
        Path file = file(Files.createDirectories(workspace));
        var pool = new HikariDataSource();
        pool.setDataSource(ReusingConnection.to(sqlite(file, writable())));
        pool.setMaximumPoolSize(CONNECTIONS);
        pool.setMinimumIdle(2);
        try {
            if (isOutdated(file)) {
                Migrations.onSqlite(pool).migrate();
            }
            return pool;
        } catch (FlywayException e) {
            pool.close();
            throw cannotOpen(file, e);
        }
    }

    /** Lets the reader see the database in today's schema, without changing it: an older one is upgraded in a copy. */
    static void readUpToDate(Path workspace, Consumer<Connection> reader) throws IOException {
        Path file = file(workspace);
        Path copy = workspace.resolve("upgraded-copy.db");
        try (Connection original = sqlite(file, readOnly()).getConnection()) {
            if (!isOutdated(file)) {
                reader.accept(original);
                return;
            }
            Files.deleteIfExists(copy);
            try (PreparedStatement vacuum = original.prepareStatement("VACUUM INTO ?")) {
                vacuum.setString(1, copy.toString());
                vacuum.execute();
            }
            SQLiteDataSource upgraded = sqlite(copy, writable());
            Migrations.onSqlite(upgraded).migrate();
            try (Connection connection = upgraded.getConnection()) {
                reader.accept(connection);
            }
        } catch (FlywayException | SQLException e) {
            throw cannotOpen(file, e);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    /** The version of the file's schema, if a newer release wrote it. */
    public static Optional<String> newerSchema(Path file) {
        return Migrations.newerSchema(
                Migrations.onSqlite(sqlite(file, readOnly())).info());
    }

    private static ProblemException cannotOpen(Path file, Exception failure) {
        return new ProblemException(
                ProblemException.Kind.UNAVAILABLE,
                "The database " + file + " cannot be opened: "
                        + NestedExceptionUtils.getMostSpecificCause(failure).getMessage()
                        + ". Restore it from a backup, or start with another --workspace-dir.",
                failure);
    }

    /** Looks through a read-only connection, so that a database that is refused stays byte for byte as it was. */
    private static boolean isOutdated(Path file) throws IOException {
        if (Files.notExists(file) || Files.size(file) == 0) {
            return true;
        }
        var migrations = Migrations.onSqlite(sqlite(file, readOnly())).info();
        Migrations.newerSchema(migrations).ifPresent(schema -> {
            throw ProblemException.conflict("The database " + file + " was written by a newer release of Quarterdeck"
                    + " (schema " + schema + ") and was left untouched. Upgrade Quarterdeck, or start with another"
                    + " --workspace-dir.");
        });
        return migrations.pending().length > 0;
    }

    private static SQLiteConfig readOnly() {
        var config = new SQLiteConfig();
        config.setReadOnly(true);
        return config;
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
