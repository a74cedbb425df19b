package dev.quarterdeck.center.home;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.cluster.Bus;
import dev.quarterdeck.center.home.CallStore.Call;
import dev.quarterdeck.center.store.Ids;
import dev.quarterdeck.internal.SessionHomes.Audience;
import dev.quarterdeck.internal.SessionHomes.HomeLostException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Calls operations on other nodes and follows them to their end. */
final class OutgoingCalls {

    /** Its payload is the id of a call that has a new reply. */
    static final String TOPIC = "home-reply";

    /** After this long without news, a caller looks whether the home still lives. */
    private static final Duration QUIET = Duration.ofMillis(500);

    /** With one more quiet spell, still less than a stopped run gives its tools to wind down. */
    private static final Duration STOP_GRACE = Duration.ofSeconds(2);

    private final Queries queries;
    private final HomeStore homes;
    private final CallStore calls;
    private final Map<String, Semaphore> waiting = new ConcurrentHashMap<>();

    OutgoingCalls(Queries queries, HomeStore homes, CallStore calls, Bus bus) {
        this.queries = queries;
        this.homes = homes;
        this.calls = calls;
        bus.subscribe(TOPIC, id -> Optional.ofNullable(waiting.get(id)).ifPresent(Semaphore::release));
    }

    /** The operation's result, or empty if the home was lost before it began. */
    Optional<JsonNode> call(Call call, Audience audience) throws InterruptedException {
        var exchange = new Exchange(call, audience);
        waiting.put(exchange.id, exchange.news);
        try {
            calls.post(exchange.id, call);
            ring(call);
            return exchange.follow();
        } finally {
            waiting.remove(exchange.id);
            Thread.startVirtualThread(() -> queries.insist(() -> calls.remove(exchange.id)));
        }
    }

    private void ring(Call call) {
        queries.announce(IncomingCalls.TOPIC, call.home().node());
    }

    private final class Exchange {
        private final String id = Ids.random(12);
        private final Semaphore news = new Semaphore(0);
        private final Call call;
        private final Audience audience;
        private int heard;
        private @Nullable Long interruptedAt;

        Exchange(Call call, Audience audience) {
            this.call = call;
            this.audience = audience;
        }

        Optional<JsonNode> follow() throws InterruptedException {
            while (interruptedAt == null || System.nanoTime() - interruptedAt < STOP_GRACE.toNanos()) {
                boolean quiet = !awaitNews();
                // Asked before the replies are read, so that a home's last words are not missed.
                boolean lost = quiet && !homes.settle(call.home().sessionId()).equals(call.home());
                Reply.End end = readReplies();
                if (end != null) {
                    return Optional.of(resultOf(end));
                } else if (lost && interruptedAt == null) {
                    if (calls.interrupt(id)) {
                        throw new HomeLostException();
                    }
                    return Optional.empty();
                } else if (quiet && !calls.exists(id)) {
                    throw ProblemException.unavailable("This node was out of touch for so long that its call to the"
                            + " session's kernels was given up. Check what it did before you repeat it.");
                }
            }
            throw new InterruptedException();
        }

        private boolean awaitNews() throws InterruptedException {
            try {
                boolean any = news.tryAcquire(QUIET.toNanos(), TimeUnit.NANOSECONDS);
                news.drainPermits();
                return any;
            } catch (InterruptedException stop) {
                if (interruptedAt == null) {
                    interruptedAt = System.nanoTime();
                    if (!calls.interrupt(id)) {
                        throw stop;
                    }
                    ring(call);
                }
                return true;
            }
        }

        private Reply.@Nullable End readReplies() {
            List<Reply> replies = calls.repliesAfter(id, heard);
            for (Reply reply : replies) {
                reply.events().forEach(event -> audience.show((Event.Emittable) event));
                heard = reply.seq();
                if (reply.end() != null) {
                    return reply.end();
                }
            }
            if (!replies.isEmpty()) {
                calls.acknowledge(id, heard);
            }
            return null;
        }

        private JsonNode resultOf(Reply.End end) throws InterruptedException {
            if (interruptedAt != null && !(end instanceof Reply.Interrupted)) {
                Thread.currentThread().interrupt();
            }
            return switch (end) {
                case Reply.Returned returned -> returned.result();
                case Reply.Failed failed -> throw new ProblemException(failed.kind(), failed.message(), null);
                case Reply.Interrupted unused -> throw new InterruptedException();
            };
        }
    }
}
