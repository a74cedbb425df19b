package dev.quarterdeck.center.cluster;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.store.Postgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Proves that nodes share their workspace: each leaves a mark there, and a new one looks for those of the others. */
final class SharedWorkspace {

    private static final Logger LOG = LoggerFactory.getLogger(SharedWorkspace.class);

    /** Far longer than a node takes from leaving its mark to connecting. */
    private static final Duration MARKS_KEPT = Duration.ofDays(1);

    private final Path workspace;
    private final Path marks;
    private final Node node;

    private SharedWorkspace(Path workspace, Node node) {
        this.workspace = workspace;
        this.marks = workspace.resolve("nodes");
        this.node = node;
    }

    /** Connects this node to the others, or throws a problem if they work in another folder. */
    static Bus join(ServerOptions options, Node node, JdbcClient sql) throws SQLException {
        var shared = new SharedWorkspace(options.workspaceDir(), node);
        // Before the node can be seen, so that of two which start together neither misses the other's.
        shared.mark();
        var bus = new PostgresBus(node, Postgres.of(options).unpooled(), sql);
        try {
            shared.check(bus.connectedNodes());
            shared.warnIfSessionsHaveNoFolders(sql);
        } catch (RuntimeException e) {
            bus.close();
            throw e;
        }
        bus.onGap(shared::mark);
        return bus;
    }

    private void mark() {
        try {
            Files.writeString(Files.createDirectories(marks).resolve(node.id()), Instant.now() + "\n");
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(marks, e);
        }
    }

    private void check(List<String> connected) {
        if (!connected.stream().allMatch(id -> Files.exists(marks.resolve(id)))) {
            throw ProblemException.conflict(
                    "The workspace " + workspace + " is not the one that the other nodes on"
                            + " this database use. Mount their volume and name it with --workspace-dir, or use another database.");
        }
        long stale = Instant.now().minus(MARKS_KEPT).toEpochMilli();
        try (Stream<Path> all = Files.list(marks)) {
            for (Path mark : all.toList()) {
                if (!connected.contains(String.valueOf(mark.getFileName()))
                        && mark.toFile().lastModified() < stale) {
                    Files.deleteIfExists(mark);
                }
            }
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(marks, e);
        }
    }

    /** Not refused, so that the conversations can be read after a volume was lost. */
    private void warnIfSessionsHaveNoFolders(JdbcClient sql) {
        sql.sql("SELECT id FROM sessions WHERE deleted_at IS NULL LIMIT 1")
                .query(String.class)
                .optional()
                .filter(id -> Files.notExists(workspace.resolve("sessions").resolve(id)))
                .ifPresent(id -> LOG.warn(
                        "The database has sessions whose files are not in {}. Is the shared volume mounted there?",
                        workspace));
    }
}
