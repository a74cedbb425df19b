package dev.quarterdeck.center.log;

import dev.quarterdeck.api.Event;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * One commit in the making. Work that is given one runs on the writer's thread, alone, and may be run again after a
 * rollback, so it changes nothing but the database and leaves all else to {@link #afterCommit}.
 */
public final class LogTransaction {

    private final JdbcClient sql;
    private final LogReader reader;
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    private final Map<String, Long> ends = new HashMap<>();
    private final Set<Fence> passed = new HashSet<>();
    final List<Entry> appended = new ArrayList<>();
    final List<Runnable> followUps = new ArrayList<>();

    LogTransaction(JdbcClient sql, LogReader reader) {
        this.sql = sql;
        this.reader = reader;
    }

    public Instant now() {
        return now;
    }

    /** The seq of the session's newest entry, or 0. */
    public long end(String sessionId) {
        return ends.computeIfAbsent(sessionId, reader::end);
    }

    public Entry append(Origin origin, Event event) {
        return append(origin, Draft.of(null, event));
    }

    public Entry append(Origin origin, Draft draft) {
        long seq = end(origin.sessionId()) + 1;
        sql.sql(
                        "INSERT INTO events (session_id, seq, tab, run, type, step, time, body) VALUES (?, ?, ?, ?, ?, ?, ?, ?)")
                .params(Arrays.asList(
                        origin.sessionId(),
                        seq,
                        origin.tab(),
                        origin.run(),
                        draft.type(),
                        draft.step(),
                        now.toEpochMilli(),
                        draft.body()))
                .update();
        ends.put(origin.sessionId(), seq);
        var entry = new Entry(seq, origin, draft.type(), draft.step(), now, draft.body());
        appended.add(entry);
        return entry;
    }

    /** Runs a quick action on the writer's thread once this is committed. */
    public void afterCommit(Runnable action) {
        followUps.add(action);
    }

    /** One look is enough, since no other node writes until the commit. */
    void pass(Fence fence) {
        if (passed.add(fence)) {
            fence.require(this);
        }
    }
}
