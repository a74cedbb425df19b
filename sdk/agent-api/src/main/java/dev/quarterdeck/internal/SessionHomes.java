package dev.quarterdeck.internal;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/**
 * For what a module keeps in memory for a session, such as a kernel, when several nodes serve one workspace. A session's
 * home is the node that first ran an operation for it, for as long as that node lives. On the embedded database the one
 * server is every session's home, and an operation is a plain call.
 */
public interface SessionHomes {

    /** Work that must be done at a session's home. Its request and its result travel as JSON. */
    interface Operation<Q, R> {
        R run(String sessionId, Q request, Audience audience) throws InterruptedException;
    }

    /** Whoever waits for an operation. It gets the events in order, all of them before the result. */
    interface Audience {
        Audience NOBODY = event -> {};

        void show(Event.Emittable event);

        /** Waits, for two seconds at most, until a caller on another node has taken what was shown. */
        default void awaitShown() {}
    }

    /** The home was lost after it had begun an operation, which is not run again. The next one finds a new home. */
    final class HomeLostException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public HomeLostException() {
            super("The node that did this work stopped answering.");
        }
    }

    /**
     * Returns an operation that any node can call, and that runs {@code atHome} at most once. An interrupt is passed on
     * to it and a {@link ProblemException} is passed back. It is also interrupted if its caller's node dies. Call this
     * while the server starts, with a name that is the same on every node.
     */
    <Q, R> Operation<Q, R> route(String name, Class<Q> request, Class<R> result, Operation<Q, R> atHome);

    /**
     * Returns a count for each session that any node can read without waiting for the home, and that is 0 where there is
     * none. {@code atHome} is asked after each operation, and every second while it is not 0.
     */
    ToIntFunction<String> share(String name, ToIntFunction<String> atHome);

    /** Hears of each session whose home this node has ceased to be, as after a long pause. Drop what is held for it. */
    void onEviction(Consumer<String> listener);

    /** Whether this node is the session's home at this moment. */
    boolean isHere(String sessionId);

    /** Whether a home can be another node, and so outlive this one. */
    boolean spansNodes();
}
