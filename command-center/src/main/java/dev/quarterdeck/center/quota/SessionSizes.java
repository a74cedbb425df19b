package dev.quarterdeck.center.quota;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.quarterdeck.center.config.ServerOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What each session takes up: its own folder, its figures and stored texts, and its log. Measurements are kept a while. */
@Component
final class SessionSizes {

    /** The least that a file or a folder takes on most disks, so that a great many empty ones count too. */
    private static final long BLOCK = 4096;

    /** How long the log's growth, or another node's writes, can go unnoticed. */
    private static final Duration KEPT = Duration.ofMinutes(5);

    private final JdbcClient sql;
    private final Path workspace;
    private final Cache<String, AtomicLong> sizes =
            Caffeine.newBuilder().expireAfterWrite(KEPT).build();

    SessionSizes(JdbcClient sql, ServerOptions options) {
        this.sql = sql;
        this.workspace = options.workspaceDir();
    }

    long of(String sessionId) {
        AtomicLong known = sizes.getIfPresent(sessionId);
        return known == null ? measure(sessionId) : known.get();
    }

    long measure(String sessionId) {
        long size = treeSize(workspace.resolve("sessions").resolve(sessionId))
                + treeSize(workspace.resolve("figures").resolve(sessionId))
                + rowSize("events", sessionId)
                + rowSize("request_parts", sessionId);
        sizes.put(sessionId, new AtomicLong(size));
        return size;
    }

    void grow(String sessionId, long bytes) {
        AtomicLong known = sizes.getIfPresent(sessionId);
        if (known != null) {
            known.addAndGet(bytes);
        }
    }

    void forget(String sessionId) {
        sizes.invalidate(sessionId);
    }

    private long rowSize(String table, String sessionId) {
        return sql.sql("SELECT COALESCE(SUM(OCTET_LENGTH(body)), 0) FROM " + table + " WHERE session_id = ?")
                .param(sessionId)
                .query((row, index) -> row.getLong(1))
                .single();
    }

    /** Follows no link, and passes over what has gone or is closed. */
    private static long treeSize(Path top) {
        var total = new AtomicLong();
        try {
            Files.walkFileTree(top, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    return count(attributes.size());
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException failure) {
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException failure) {
                    return count(0);
                }

                private FileVisitResult count(long bytes) {
                    // Sparse files can claim more than a long can sum.
                    total.addAndGet(Math.clamp(bytes, BLOCK, 1L << 44));
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return total.get();
    }
}
