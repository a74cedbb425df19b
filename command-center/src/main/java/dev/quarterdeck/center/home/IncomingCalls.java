package dev.quarterdeck.center.home;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.home.CallStore.Call;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.internal.SessionHomes.Audience;
import dev.quarterdeck.internal.SessionHomes.Operation;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the operations that other nodes ask of this one. */
final class IncomingCalls {

    /** Its payload is the id of a node that has a new call, or one that was interrupted. */
    static final String TOPIC = "home-call";

    private static final Logger LOG = LoggerFactory.getLogger(IncomingCalls.class);

    private final Queries queries;
    private final CallStore calls;
    private final Residents residents;
    private final Map<String, Operation<String, Object>> operations = new ConcurrentHashMap<>();

    /** The ids of the calls that have begun, kept until their rows are gone so that none begins twice. */
    private final Set<String> begun = new HashSet<>();

    /** The threads of the calls that run and have not been interrupted. */
    private final Map<String, Thread> running = new ConcurrentHashMap<>();

    IncomingCalls(Queries queries, CallStore calls, Residents residents) {
        this.queries = queries;
        this.calls = calls;
        this.residents = residents;
    }

    <Q, R> void offer(String name, Class<Q> type, Operation<Q, R> operation) {
        Operation<String, Object> fromJson =
                (sessionId, request, audience) -> operation.run(sessionId, Json.read(request, type), audience);
        if (operations.putIfAbsent(name, fromJson) != null) {
            throw new IllegalArgumentException("Two operations are named " + name);
        }
    }

    /** Begins the new calls, and interrupts those whose callers asked for it or have left. For one thread only. */
    void attend() {
        Map<String, Boolean> interrupted = calls.incoming();
        for (String id : begun) {
            Thread unwanted = interrupted.getOrDefault(id, true) ? running.remove(id) : null;
            if (unwanted != null) {
                unwanted.interrupt();
            }
        }
        begun.retainAll(interrupted.keySet());
        for (String id : interrupted.keySet()) {
            if (!begun.contains(id)) {
                calls.take(id).ifPresent(call -> begin(id, call));
            }
        }
    }

    void interruptAll() {
        running.values().forEach(Thread::interrupt);
    }

    /** On a platform thread, whose sockets an interrupt leaves open. */
    private void begin(String id, Call call) {
        Thread thread = Thread.ofPlatform().name("home-call").daemon().unstarted(() -> {
            var replies = new ReplyWriter(id, queries, calls);
            replies.end(serve(call, replies));
            running.remove(id);
        });
        begun.add(id);
        running.put(id, thread);
        thread.start();
    }

    private Reply.End serve(Call call, Audience audience) {
        try {
            Operation<String, Object> operation = operations.get(call.operation());
            if (operation == null) {
                throw ProblemException.unavailable("The node that holds this session's kernels does not know "
                        + call.operation() + ". Run the same release and plug-ins on every node.");
            }
            return new Reply.Returned(
                    Json.MAPPER.valueToTree(residents.run(call.home(), operation, call.request(), audience)));
        } catch (InterruptedException stop) {
            return new Reply.Interrupted();
        } catch (ProblemException problem) {
            return new Reply.Failed(problem.kind(), problem.getMessage());
        } catch (Throwable thrown) {
            LOG.error("{} failed for another node", call.operation(), thrown);
            return new Reply.Failed(
                    ProblemException.Kind.UNAVAILABLE,
                    "The node that holds this session's kernels had an error. Its log has the cause.");
        }
    }
}
