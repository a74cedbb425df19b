package dev.quarterdeck.center.log;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.center.log.LogWriter.Priority;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One run's writes. They keep their order, most do not wait for their commit, and once one has failed none of the later
 * ones is stored: what is in the log is always a beginning of what the run did.
 */
public final class Appender {

    private final LogWriter writer;
    private final Origin origin;
    private final Fence fence;
    private final ReentrantLock lock = new ReentrantLock();
    private final Map<Object, PendingText> growing = new HashMap<>();
    private final Set<Object> streamsBegun = new HashSet<>();
    private boolean closed;
    private volatile @Nullable RuntimeException failure;

    public Appender(LogWriter writer, Origin origin, Fence fence) {
        this.writer = writer;
        this.origin = origin;
        this.fence = fence;
    }

    /** Appends without waiting. Pieces of text that wait together become one event. */
    public void append(Event event) {
        switch (event) {
            case Event.Content(String text, int call) ->
                appendText(call, "content", text, whole -> new Event.Content(whole, call));
            case Event.Thinking(String text, int call) ->
                appendText(call, "thinking", text, whole -> new Event.Thinking(whole, call));
            case Event.CodeOutput(String callId, String stream, String text) ->
                appendText(callId, stream, text, whole -> new Event.CodeOutput(callId, stream, whole));
            default -> append(Draft.of(null, event));
        }
    }

    /** Appends without waiting. */
    public void append(Draft draft) {
        submit(transaction -> transaction.append(origin, draft));
    }

    /** Queues work without waiting. If it fails, so does everything after it. */
    public void submit(Consumer<LogTransaction> work) {
        var unused = enqueue(Priority.NORMAL, transaction -> {
            work.accept(transaction);
            return true;
        });
    }

    /** Returns when this work and all before it is committed. */
    public <T> T write(Function<LogTransaction, T> work) {
        return write(work, () -> {});
    }

    /** The same, and calls {@code onQueued} as soon as nothing can overtake the work, so that more may share its commit. */
    public <T> T write(Function<LogTransaction, T> work, Runnable onQueued) {
        CompletableFuture<T> outcome = enqueue(Priority.NORMAL, work);
        onQueued.run();
        return LogWriter.await(outcome);
    }

    /** Why a write was lost, if one was. */
    public Optional<RuntimeException> failure() {
        return Optional.ofNullable(failure);
    }

    /** Refuses later writes, so that a thread which outlives its run adds nothing after the run's end. */
    public void close() {
        lock.lock();
        try {
            closed = true;
        } finally {
            lock.unlock();
        }
    }

    private void appendText(Object source, String channel, String text, Function<String, Event> toEvent) {
        lock.lock();
        try {
            PendingText pending = growing.get(source);
            if (pending != null && !closed && pending.grow(channel, text)) {
                return;
            }
            var fresh = new PendingText(channel, text);
            // Someone is waiting to see a stream's first words; its later ones can wait for company.
            Priority priority = streamsBegun.add(List.of(source, channel)) ? Priority.NORMAL : Priority.TEXT;
            var unused =
                    enqueueInOrder(priority, transaction -> transaction.append(origin, toEvent.apply(fresh.seal())));
            growing.put(source, fresh);
        } finally {
            lock.unlock();
        }
    }

    private <T> CompletableFuture<T> enqueue(Priority priority, Function<LogTransaction, T> work) {
        lock.lock();
        try {
            // Text that comes after this must not join text that came before it.
            growing.clear();
            return enqueueInOrder(priority, work);
        } finally {
            lock.unlock();
        }
    }

    private <T> CompletableFuture<T> enqueueInOrder(Priority priority, Function<LogTransaction, T> work) {
        if (closed) {
            throw new RunStoppedException();
        }
        requireNoFailure();
        var outcome = new CompletableFuture<T>();
        // Attached before the writer can see the work, so it runs on the writer's thread ahead of the next write.
        var unused = outcome.whenComplete((value, thrown) -> {
            if (thrown != null && failure == null) {
                failure = thrown instanceof RuntimeException lost ? lost : new IllegalStateException(thrown);
            }
        });
        return writer.submit(
                priority,
                fence,
                transaction -> {
                    requireNoFailure();
                    return work.apply(transaction);
                },
                outcome);
    }

    private void requireNoFailure() {
        RuntimeException lost = failure;
        if (lost != null) {
            throw lost;
        }
    }

    /** Text that can grow until the writer takes it. */
    private static final class PendingText {
        private final String channel;
        private final StringBuilder text;
        private boolean sealed;

        PendingText(String channel, String start) {
            this.channel = channel;
            this.text = new StringBuilder(start);
        }

        synchronized boolean grow(String onChannel, String more) {
            if (sealed || !channel.equals(onChannel)) {
                return false;
            }
            text.append(more);
            return true;
        }

        synchronized String seal() {
            sealed = true;
            return text.toString();
        }
    }
}
