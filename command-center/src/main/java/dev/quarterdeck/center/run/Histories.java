package dev.quarterdeck.center.run;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Scheduler;
import dev.quarterdeck.api.host.SessionListener;
import dev.quarterdeck.center.llm.wire.RequestCache;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.log.TabKey;
import java.time.Duration;
import java.util.List;
import org.springframework.stereotype.Component;

/**
 * Reads a tab's conversation from the log, never further back than its last summary. Recent ones stay in memory with
 * their wire form, so that a pass reads and writes only what is new. The log remains the truth: what is kept is a
 * beginning of it, whichever node wrote the rest.
 */
@Component
final class Histories implements SessionListener {

    private static final int MAX_BYTES = 64 << 20;

    /** What even the shortest counts as, which limits their number. */
    private static final int MIN_BYTES_EACH = MAX_BYTES / 256;

    private static final int BYTES_PER_MESSAGE = 300;
    private static final int BYTES_PER_TOKEN = 4;
    private static final Duration KEPT = Duration.ofMinutes(30);

    /** A conversation up to the entry {@code seq}, which {@code origin} wrote. */
    record Reading(Origin origin, long seq, History history, RequestCache requests) {

        private int weight() {
            long bytes = (long) history.messages().size() * BYTES_PER_MESSAGE
                    + history.estimated() * BYTES_PER_TOKEN
                    + requests.bytes();
            return Math.clamp(bytes, MIN_BYTES_EACH, Integer.MAX_VALUE);
        }
    }

    private final LogReader log;
    private final Cache<TabKey, Reading> recent = Caffeine.newBuilder()
            .maximumWeight(MAX_BYTES)
            .<TabKey, Reading>weigher((key, reading) -> reading.weight())
            .expireAfterWrite(KEPT)
            .scheduler(Scheduler.systemScheduler())
            .build();

    Histories(LogReader log) {
        this.log = log;
    }

    /** The conversation up to a pass's input. What the pass itself added comes back as its steps are replayed. */
    Reading through(Entry input) {
        Origin origin = input.origin();
        Reading kept = recent.getIfPresent(TabKey.of(origin));
        if (kept == null || kept.seq() > input.seq() || !log.holds(kept.origin(), kept.seq())) {
            kept = new Reading(origin, 0, History.EMPTY, new RequestCache());
        }
        History history = kept.history();
        LogQuery unread = LogQuery.of(origin.sessionId())
                .inTab(origin.tab())
                .after(kept.seq())
                .before(input.seq() + 1);
        for (Entry compaction : log.last(unread.ofTypes(Recorded.Compacted.class), 1)) {
            history = History.of(compaction.as(Recorded.Compacted.class));
            unread = unread.after(compaction.seq());
        }
        List<Recorded.Messages> added = log.all(unread.ofTypes(Recorded.Messages.class)).stream()
                .map(entry -> entry.as(Recorded.Messages.class))
                .toList();
        return new Reading(origin, input.seq(), history.plus(added), kept.requests());
    }

    /** Call it when the pass is over, since only then is the size of its requests known. */
    void keep(Reading reading) {
        recent.put(TabKey.of(reading.origin()), reading);
    }

    @Override
    public void cleared(String sessionId) {
        recent.asMap().keySet().removeIf(key -> key.sessionId().equals(sessionId));
    }

    @Override
    public void purged(String sessionId) {
        cleared(sessionId);
    }
}
