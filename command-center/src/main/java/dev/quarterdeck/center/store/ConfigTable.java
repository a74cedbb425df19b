package dev.quarterdeck.center.store;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The config files that PostgreSQL holds, by their paths in a config folder. */
public final class ConfigTable {

    private final JdbcClient sql;

    public ConfigTable(JdbcClient sql) {
        this.sql = sql;
    }

    /** Changes with every change of a file. */
    public long revision() {
        return sql.sql("SELECT revision FROM config_state").query(Long.class).single();
    }

    public SortedMap<String, byte[]> all() {
        var files = new TreeMap<String, byte[]>();
        sql.sql("SELECT path, content FROM config_files").query(row -> {
            files.put(row.getString(1), row.getBytes(2));
        });
        return files;
    }

    /** Changes a file if it holds what is expected, and says whether it did. Null stands for no file. */
    public boolean replace(String path, byte @Nullable [] expected, byte @Nullable [] content) {
        if (content == null) {
            return change("DELETE FROM config_files WHERE path = ? AND content = ?", path, expected);
        }
        return expected == null
                ? change("INSERT INTO config_files VALUES (?, ?) ON CONFLICT DO NOTHING", path, content)
                : change("UPDATE config_files SET content = ? WHERE path = ? AND content = ?", content, path, expected);
    }

    Optional<Instant> seededAt() {
        return sql.sql("SELECT seeded_at FROM config_state")
                .query(Long.class)
                .optional()
                .map(Instant::ofEpochMilli);
    }

    void seed(Map<String, byte[]> files) {
        sql.sql("INSERT INTO config_state VALUES (0, ?)")
                .param(Instant.now().toEpochMilli())
                .update();
        putAll(files);
    }

    void putAll(Map<String, byte[]> files) {
        files.forEach((path, content) -> change(
                "INSERT INTO config_files VALUES (?, ?) ON CONFLICT (path) DO UPDATE SET content = excluded.content",
                path,
                content));
    }

    /** In one statement, so that no lock is held while a node that may stall is asked for the next. */
    private boolean change(String statement, @Nullable Object... values) {
        return sql.sql(
                                "WITH changed AS (" + statement + " RETURNING 1)"
                                        + " UPDATE config_state SET revision = revision + 1 WHERE EXISTS (SELECT 1 FROM changed)")
                        .params(values)
                        .update()
                > 0;
    }
}
