package dev.quarterdeck.center.log;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Reads the log. Inside a {@link LogTransaction} it also sees what that has appended. */
@Component
public final class LogReader {

    private static final RowMapper<Entry> ENTRY = (row, index) -> new Entry(
            row.getLong(1),
            new Origin(row.getString(2), row.getString(3), row.getString(4)),
            row.getString(5),
            row.getString(6),
            Instant.ofEpochMilli(row.getLong(7)),
            row.getString(8));

    private final JdbcClient sql;

    LogReader(JdbcClient sql) {
        this.sql = sql;
    }

    public List<Entry> all(LogQuery query) {
        return first(query, Integer.MAX_VALUE);
    }

    public List<Entry> first(LogQuery query, int count) {
        return select(query, "ASC", count);
    }

    /** Reads in pages, holding no connection while the reader works. */
    public void forEach(LogQuery query, int pageSize, Consumer<Entry> reader) {
        pages(query, pageSize).forEach(page -> page.forEach(reader));
    }

    /** Each page is read when it is asked for, and none is empty. */
    public Iterable<List<Entry>> pages(LogQuery query, int pageSize) {
        return () -> Stream.iterate(
                        first(query, pageSize),
                        page -> !page.isEmpty(),
                        page -> page.size() < pageSize
                                ? List.of()
                                : first(query.after(page.getLast().seq()), pageSize))
                .iterator();
    }

    /** The newest entries, oldest first. */
    public List<Entry> last(LogQuery query, int count) {
        return select(query, "DESC", count).reversed();
    }

    /** Whether an entry that was read before is still there. Any node may have cleared its session since. */
    public boolean holds(Origin origin, long seq) {
        return sql.sql("SELECT run FROM events WHERE session_id = ? AND seq = ?")
                .params(origin.sessionId(), seq)
                .query((row, index) -> Objects.equals(row.getString(1), origin.run()))
                .optional()
                .orElse(false);
    }

    /** The seq of a session's newest entry, or 0. */
    public long end(String sessionId) {
        return sql.sql("SELECT COALESCE(MAX(seq), 0) FROM events WHERE session_id = ?")
                .param(sessionId)
                .query(Long.class)
                .single();
    }

    private List<Entry> select(LogQuery query, String direction, int count) {
        var parameters = new ArrayList<>();
        String where = query.where(parameters);
        parameters.add(count);
        // "seq + 0" keeps SQLite from walking the whole session in order when the index by type finds the few rows.
        // For one type that index is in order itself, so the newest row is found without sorting the others.
        String order = query.tab() != null && query.types().size() > 1 ? "seq + 0 " : "seq ";
        // Given a bare parameter as the limit, SQLite would compile the statement again for each value.
        return sql.sql("SELECT seq, session_id, tab, run, type, step, time, body FROM events WHERE " + where
                        + " ORDER BY " + order + direction + " LIMIT CAST(? AS INTEGER)")
                .params(parameters)
                .query(ENTRY)
                .list();
    }
}
