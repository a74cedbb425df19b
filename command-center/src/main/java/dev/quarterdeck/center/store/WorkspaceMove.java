package dev.quarterdeck.center.store;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.WorkspaceLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Moves a workspace from SQLite to an empty PostgreSQL database, in one transaction. */
public final class WorkspaceMove {

    private final ServerOptions options;
    private final Postgres target;
    private final WorkspaceMarker marker;
    private final ObjLongConsumer<String> verified;

    /** {@code verified} hears each table's name and number of rows once its copy has been compared. */
    public WorkspaceMove(ServerOptions options, ObjLongConsumer<String> verified) {
        this.options = options;
        this.target = Postgres.of(options);
        this.marker = new WorkspaceMarker(options.workspaceDir());
        this.verified = verified;
    }

    /** Returns the paths of the config files that went along. */
    public Set<String> run() {
        Path workspace = options.workspaceDir();
        marker.requireNone();
        if (Files.notExists(Sqlite.file(workspace))) {
            throw ProblemException.notFound("There is no " + Sqlite.file(workspace)
                    + " to move. Give the --config-dir or --workspace-dir with which the server is started.");
        }
        try (WorkspaceLock stopped = WorkspaceLock.take(workspace)) {
            return target.inTransaction(this::fill);
        }
    }

    private Set<String> fill(PostgresSchema schema) throws SQLException {
        if (!schema.tables().isEmpty()) {
            throw ProblemException.conflict("The database " + target + " is not empty: it has the table "
                    + schema.tables().getFirst() + ". Nothing was moved. Name a database that has no tables.");
        }
        schema.migrate();
        var config = new LocalConfig(options.configDir()).read();
        new ConfigTable(schema.sql()).seed(config);
        try {
            Sqlite.readUpToDate(options.workspaceDir(), source -> copyAll(source, schema));
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(options.workspaceDir(), e);
        }
        // Before the commit, so that a workspace that cannot be marked leaves no second live copy behind.
        marker.write(schema.identity(), target);
        try {
            schema.commit();
        } catch (SQLException e) {
            // Class 08 is a lost connection. The commit may have taken, so the embedded database must stay retired.
            if (!String.valueOf(e.getSQLState()).startsWith("08")) {
                marker.delete();
            }
            throw e;
        }
        return config.keySet();
    }

    private void copyAll(Connection source, PostgresSchema schema) {
        List<String> tables = parentsFirst(JdbcClient.create(new SingleConnectionDataSource(source, true)));
        String all = tables.stream().map(TableCopy::quote).collect(Collectors.joining(", "));
        List<String> known = schema.tables();
        for (String table : tables) {
            if (!known.contains(table)) {
                throw ProblemException.conflict("The table " + table + " is not one of Quarterdeck's and would be left"
                        + " behind. Nothing was moved. Save it elsewhere and drop it.");
            }
        }
        // Rows that a migration adds are in the source too, perhaps changed.
        schema.sql().sql("TRUNCATE " + all + " CASCADE").update();
        for (String table : tables) {
            var copy = new TableCopy(table, source, schema.connection());
            try {
                copy.copy();
                verified.accept(table, copy.verify());
            } catch (SQLException | ProblemException e) {
                throw new ProblemException(
                        ProblemException.Kind.CONFLICT,
                        "Nothing was moved, as the table " + table + " could not be copied: "
                                + NestedExceptionUtils.getMostSpecificCause(e).getMessage(),
                        e);
            }
        }
        schema.sql().sql("ANALYZE " + all).update();
    }

    private static List<String> parentsFirst(JdbcClient source) {
        var ordered = new ArrayList<String>();
        var seen = new HashSet<String>();
        source.sql("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'"
                        + " AND name <> 'flyway_schema_history' ORDER BY name")
                .query((row, index) -> row.getString(1))
                .list()
                .forEach(table -> addAfterParents(source, table, seen, ordered));
        return ordered;
    }

    private static void addAfterParents(JdbcClient source, String table, Set<String> seen, List<String> ordered) {
        if (seen.add(table)) {
            source.sql("SELECT \"table\" FROM pragma_foreign_key_list(?)")
                    .param(table)
                    .query((row, index) -> row.getString(1))
                    .list()
                    .forEach(parent -> addAfterParents(source, parent, seen, ordered));
            ordered.add(table);
        }
    }
}
