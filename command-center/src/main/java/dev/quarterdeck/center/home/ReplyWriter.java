package dev.quarterdeck.center.home;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.internal.SessionHomes.Audience;
import java.time.Duration;
import java.util.ArrayList;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Stores one call's replies behind the operation's back, so that the database never holds up a cell's limits. */
final class ReplyWriter implements Audience {

    private static final Duration DELIVERY_LIMIT = Duration.ofSeconds(2);
    private static final Duration DELIVERY_CHECK = Duration.ofMillis(10);

    private final String callId;
    private final Queries queries;
    private final CallStore calls;
    private final BlockingQueue<Event> unsent = new LinkedBlockingQueue<>();
    private final ExecutorService inOrder =
            Executors.newSingleThreadExecutor(Thread.ofVirtual().factory());
    private int sent;

    ReplyWriter(String callId, Queries queries, CallStore calls) {
        this.callId = callId;
        this.queries = queries;
        this.calls = calls;
    }

    @Override
    public void show(Event.Emittable event) {
        unsent.add(event);
        inOrder.execute(() -> send(null));
    }

    @Override
    public void awaitShown() {
        long deadline = System.nanoTime() + DELIVERY_LIMIT.toNanos();
        Runnable watch = () -> queries.insist(() -> {
            while (System.nanoTime() - deadline < 0 && calls.hasUnacknowledged(callId)) {
                LockSupport.parkNanos(DELIVERY_CHECK.toNanos());
            }
        });
        CompletableFuture.runAsync(watch, inOrder)
                .completeOnTimeout(null, DELIVERY_LIMIT.toNanos(), TimeUnit.NANOSECONDS)
                .join();
    }

    void end(Reply.End end) {
        inOrder.execute(() -> send(end));
        inOrder.shutdown();
    }

    /** Events that have waited together share a row. */
    private void send(Reply.@Nullable End end) {
        var events = new ArrayList<Event>();
        unsent.drainTo(events);
        if (end != null || !events.isEmpty()) {
            var reply = new Reply(++sent, events, end);
            queries.insist(() -> {
                calls.reply(callId, reply);
                queries.announce(OutgoingCalls.TOPIC, callId);
            });
        }
    }
}
