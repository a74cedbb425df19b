package dev.quarterdeck.center.session;

import dev.quarterdeck.api.host.SessionListener;
import dev.quarterdeck.center.cluster.Bus;
import dev.quarterdeck.center.cluster.Node;
import dev.quarterdeck.center.cluster.OncePerCluster;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.LogWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Tells each {@link SessionListener} of a change: those of this node at once, and those of other nodes soon after. */
@Component
public final class SessionListeners implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(SessionListeners.class);

    /** For the bus, and again for the listeners, one of which may be a plug-in's that hangs. */
    private static final Duration CATCH_UP_LIMIT = Duration.ofSeconds(3);

    private enum Change {
        FOLDER_CHANGED,
        RELEASED,
        CLEARED,
        PURGED;

        String topic() {
            return "SESSION_" + name();
        }

        void tell(SessionListener listener, String id) {
            switch (this) {
                case FOLDER_CHANGED -> listener.folderChanged(id);
                case RELEASED -> listener.released(id);
                case CLEARED -> listener.cleared(id);
                case PURGED -> listener.purged(id);
            }
        }
    }

    private final ObjectProvider<SessionListener> listeners;
    private final LogWriter log;
    private final Bus bus;
    private final Node node;

    /** One thread, so that a session's changes keep their order. */
    private final ExecutorService fromOthers = Executors.newSingleThreadExecutor(
            Thread.ofVirtual().name("session-listeners").factory());

    SessionListeners(ObjectProvider<SessionListener> listeners, LogWriter log, Bus bus, Node node) {
        this.listeners = listeners;
        this.log = log;
        this.bus = bus;
        this.node = node;
        for (Change change : Change.values()) {
            bus.subscribe(change.topic(), id -> fromOthers.execute(() -> heard(change, id)));
        }
    }

    public void folderChanged(String id) {
        tell(Change.FOLDER_CHANGED, id);
    }

    public void released(String id) {
        tell(Change.RELEASED, id);
    }

    public void purged(String id) {
        tell(Change.PURGED, id);
    }

    /** Waits until this node's listeners have acted on what other nodes have changed, so that none undoes later work. */
    public void catchUp() throws InterruptedException {
        bus.catchUp(CATCH_UP_LIMIT);
        var told = new CountDownLatch(1);
        fromOthers.execute(told::countDown);
        if (!told.await(CATCH_UP_LIMIT.toNanos(), TimeUnit.NANOSECONDS)) {
            LOG.warn("A listener has been busy with another node's change for over {} s", CATCH_UP_LIMIT.toSeconds());
        }
    }

    /**
     * Calls the listeners on the writer's thread, so that no new run can have stored something that one then removes.
     * Other nodes write meanwhile, so what they share is left to {@link #clearShared}.
     */
    void cleared(LogTransaction transaction, String id) {
        listeners
                .orderedStream()
                .filter(listener -> !isShared(listener))
                .forEach(listener -> transaction.afterCommit(() -> listener.cleared(id)));
        bus.publish(Change.CLEARED.topic(), id);
    }

    /** Follows a clearing whose event has this seq. If the session has gone on since, its files stay until it is deleted. */
    void clearShared(String id, long seq) {
        if (node.clustered()) {
            log.writeEssential(transaction -> {
                if (transaction.end(id) == seq) {
                    listeners.orderedStream().filter(this::isShared).forEach(listener -> listener.cleared(id));
                }
                return seq;
            });
        }
    }

    @Override
    public void close() {
        fromOthers.shutdownNow();
    }

    private void tell(Change change, String id) {
        listeners.orderedStream().forEach(listener -> change.tell(listener, id));
        bus.publish(change.topic(), id);
    }

    private void heard(Change change, String id) {
        listeners.orderedStream().filter(listener -> !isShared(listener)).forEach(listener -> {
            try {
                change.tell(listener, id);
            } catch (RuntimeException e) {
                LOG.warn("A listener failed on another node's change to the session {}", id, e);
            }
        });
    }

    private boolean isShared(SessionListener listener) {
        return node.clustered() && listener instanceof OncePerCluster;
    }
}
