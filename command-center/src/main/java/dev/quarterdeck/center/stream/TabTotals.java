package dev.quarterdeck.center.stream;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.log.TabKey;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Adds up what a tab's model calls used. Recent sums are kept, so that a long tab is not read at every opening. */
@Component
final class TabTotals {

    private static final int PAGE = 1000;
    private static final int KEPT = 1000;

    /** The usage up to and including the reply at {@code seq}, which {@code origin} wrote. */
    private record Sum(Origin origin, long seq, Usage usage) {

        static Sum of(@Nullable Sum earlier, Entry reply) {
            Usage used = reply.as(Event.DebugCallOutput.class).usage();
            return new Sum(reply.origin(), reply.seq(), earlier == null ? used : earlier.usage.plus(used));
        }
    }

    private final LogReader log;
    private final Cache<TabKey, Sum> sums =
            Caffeine.newBuilder().maximumSize(KEPT).build();

    TabTotals(LogReader log) {
        this.log = log;
    }

    /** Empty if the tab had no reply by then. */
    Optional<Usage> before(long seq, String sessionId, String tab) {
        var key = new TabKey(sessionId, tab);
        Sum sum = sums.getIfPresent(key);
        if (sum != null && (sum.seq() >= seq || !log.holds(sum.origin(), sum.seq()))) {
            sum = null;
        }
        LogQuery replies = LogQuery.of(sessionId)
                .inTab(tab)
                .ofTypes(Event.DebugCallOutput.class)
                .after(sum == null ? 0 : sum.seq())
                .before(seq);
        for (List<Entry> page : log.pages(replies, PAGE)) {
            for (Entry reply : page) {
                sum = Sum.of(sum, reply);
            }
        }
        if (sum != null) {
            sums.put(key, sum);
        }
        return Optional.ofNullable(sum).map(Sum::usage);
    }
}
