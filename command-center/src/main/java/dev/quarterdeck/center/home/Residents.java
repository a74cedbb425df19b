package dev.quarterdeck.center.home;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.internal.SessionHomes.Audience;
import dev.quarterdeck.internal.SessionHomes.Operation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The sessions whose home this node is. */
final class Residents {

    private static final Logger LOG = LoggerFactory.getLogger(Residents.class);

    private final HomeStore store;
    private final Map<String, Resident> residents = new ConcurrentHashMap<>();
    private final Map<String, ToIntFunction<String>> counters = new ConcurrentHashMap<>();
    private final List<Consumer<String>> evictionListeners = new CopyOnWriteArrayList<>();

    /** Held while a session comes or goes, so that no eviction takes what a later tenure has made. */
    private final Lock door = new ReentrantLock();

    Residents(HomeStore store) {
        this.store = store;
    }

    void addCounter(String name, ToIntFunction<String> counter) {
        counters.put(name, counter);
    }

    void onEviction(Consumer<String> listener) {
        evictionListeners.add(listener);
    }

    /** The counts are stored before this returns, so whoever has the result can read them on any node. */
    <Q, R> R run(Home home, Operation<Q, R> operation, Q request, Audience audience) throws InterruptedException {
        Resident resident = admit(home);
        try {
            return operation.run(home.sessionId(), request, audience);
        } finally {
            // This thread may be interrupted, and counters read the database.
            CompletableFuture.runAsync(resident::recount, Thread::startVirtualThread)
                    .join();
        }
    }

    /** A count can fall with no operation, as when an idle kernel is reclaimed. */
    void recount() {
        residents.values().stream()
                .filter(resident -> !resident.counts.isEmpty())
                .forEach(Resident::recount);
    }

    void evictThoseLost() {
        // Listed first, so that a session that arrives during the query is not taken for lost.
        List<Resident> before = List.copyOf(residents.values());
        Set<Home> held = before.isEmpty() ? Set.of() : store.allHere();
        before.stream().filter(resident -> !held.contains(resident.home)).forEach(this::evict);
    }

    private Resident admit(Home home) {
        door.lock();
        try {
            Resident earlier = residents.get(home.sessionId());
            if (earlier != null && earlier.home.tenure() < home.tenure()) {
                evict(earlier);
            }
            return residents.computeIfAbsent(home.sessionId(), id -> new Resident(home));
        } finally {
            door.unlock();
        }
    }

    private void evict(Resident resident) {
        door.lock();
        try {
            if (residents.remove(resident.home.sessionId(), resident)) {
                evictionListeners.forEach(listener -> listener.accept(resident.home.sessionId()));
            }
        } finally {
            door.unlock();
        }
    }

    private final class Resident {
        private final Home home;
        private final Lock counting = new ReentrantLock();

        /** As they are stored, without those that are 0. */
        private volatile Map<String, Integer> counts = Map.of();

        Resident(Home home) {
            this.home = home;
        }

        void recount() {
            counting.lock();
            try {
                var now = new HashMap<String, Integer>();
                counters.forEach((name, counter) -> now.put(name, count(counter)));
                now.values().removeIf(count -> count == 0);
                if (!now.equals(counts)) {
                    store.saveCounts(home, now);
                    counts = now;
                }
            } catch (RuntimeException e) {
                LOG.debug("The counts of session {} were not stored", home.sessionId(), e);
            } finally {
                counting.unlock();
            }
        }

        private int count(ToIntFunction<String> counter) {
            try {
                return counter.applyAsInt(home.sessionId());
            } catch (ProblemException deleted) {
                return 0;
            }
        }
    }
}
