package dev.quarterdeck.center.log;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.cluster.Bus;
import dev.quarterdeck.center.cluster.Node;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Hands committed entries to those who follow a session, and has them read what other nodes commit. */
@Component
public final class Subscriptions {

    private static final String APPENDED = "appended";
    private static final String CLEARED = "cleared";
    private static final String DELETED = "deleted";

    private final LogReader reader;
    private final Bus bus;
    private final boolean shared;
    private final Map<String, List<Subscription>> bySession = new ConcurrentHashMap<>();

    Subscriptions(LogReader reader, Bus bus, Node node) {
        this.reader = reader;
        this.bus = bus;
        this.shared = node.clustered();
        bus.subscribe(APPENDED, sessionId -> of(sessionId).forEach(Subscription::wake));
        bus.subscribe(CLEARED, sessionId -> of(sessionId).forEach(Subscription::doubt));
        bus.subscribe(DELETED, sessionId -> of(sessionId).forEach(Subscription::close));
        bus.onGap(() -> bySession.values().forEach(all -> all.forEach(Subscription::doubt)));
    }

    /** Follows the entries that match, stored ones first. */
    public Subscription follow(LogQuery query) {
        var subscription = new Subscription(query, reader, shared, this::remove);
        bySession.merge(
                query.sessionId(),
                List.of(subscription),
                (present, added) ->
                        Stream.concat(present.stream(), added.stream()).toList());
        return subscription;
    }

    /** Ends the subscriptions of a session that is being deleted, on every node. */
    public void endAll(String sessionId) {
        of(sessionId).forEach(Subscription::close);
        bus.publish(DELETED, sessionId);
    }

    /** Has the transaction that is under way tell the other nodes of its entries. */
    void announce(List<Entry> appended) {
        if (shared) {
            for (Entry entry : appended) {
                bus.publish(
                        entry.is(Event.Cleared.class) ? CLEARED : APPENDED,
                        entry.origin().sessionId());
            }
        }
    }

    void publish(List<Entry> committed) {
        for (Entry entry : committed) {
            for (Subscription subscription : of(entry.origin().sessionId())) {
                subscription.offer(entry);
            }
        }
    }

    private List<Subscription> of(String sessionId) {
        return bySession.getOrDefault(sessionId, List.of());
    }

    private void remove(Subscription gone) {
        bySession.computeIfPresent(gone.sessionId(), (id, present) -> {
            List<Subscription> rest =
                    present.stream().filter(other -> !other.equals(gone)).toList();
            return rest.isEmpty() ? null : rest;
        });
    }
}
