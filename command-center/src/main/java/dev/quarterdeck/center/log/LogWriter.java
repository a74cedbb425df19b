package dev.quarterdeck.center.log;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.store.Transactions;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/**
 * The one thread that writes to the database. Work that waits together is committed together, in the order given, and
 * readers hear of it only after the commit. Where nodes share the database, their writers take turns.
 */
@Component
public final class LogWriter implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(LogWriter.class);
    private static final int MAX_GROUP = 1024;

    /** About a frame of the screen: long enough to merge tokens, too short to see. */
    private static final Duration LINGER = Duration.ofMillis(20);

    /**
     * Each stream in a commit rewrites pages of its own. So with hundreds of them text waits this many times as long as
     * the last commit took, up to a limit, which leaves the processor to the streams.
     */
    private static final int REST_PER_WORK = 5;

    private static final Duration LONGEST_LINGER = Duration.ofMillis(100);

    enum Priority {
        /** May wait a moment for more text. */
        TEXT,
        NORMAL,
        /** Goes ahead on a full disk. */
        ESSENTIAL
    }

    private static final class Write<T> {
        final Priority priority;
        final Fence fence;
        final Function<LogTransaction, T> work;
        final CompletableFuture<T> outcome;

        Write(Priority priority, Fence fence, Function<LogTransaction, T> work, CompletableFuture<T> outcome) {
            this.priority = priority;
            this.fence = fence;
            this.work = work;
            this.outcome = outcome;
        }

        void runIn(LogTransaction transaction, List<Runnable> completions) {
            transaction.pass(fence);
            T value = work.apply(transaction);
            completions.add(() -> outcome.complete(value));
        }
    }

    /** One run of a group's work. Only the one that was committed is told of. */
    private record Attempt(LogTransaction transaction, List<Runnable> completions) {}

    private final ThreadLocal<Fence> fences = ThreadLocal.withInitial(() -> Fence.NONE);
    private final Transactions transactions;
    private final JdbcClient sql;
    private final LogReader reader;
    private final Subscriptions subscriptions;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition due = lock.newCondition();
    private final Deque<Write<?>> waiting = new ArrayDeque<>();
    private final List<CommitListener> listeners = new CopyOnWriteArrayList<>();
    private final Thread thread;
    private boolean urgent;
    private volatile boolean closed;

    LogWriter(Transactions transactions, JdbcClient sql, LogReader reader, Subscriptions subscriptions) {
        this.transactions = transactions;
        this.sql = sql;
        this.reader = reader;
        this.subscriptions = subscriptions;
        this.thread = Thread.ofPlatform().name("log-writer").daemon().start(this::writeUntilClosed);
    }

    public void addListener(CommitListener listener) {
        listeners.add(listener);
    }

    /** Commits the work and returns its value, or throws what it threw. An interrupt does not end the wait. */
    public <T> T write(Function<LogTransaction, T> work) {
        return await(submit(Priority.NORMAL, fences.get(), work, new CompletableFuture<>()));
    }

    /** Like {@link #write}, for what must work on a full disk too: ending runs and freeing space. */
    public <T> T writeEssential(Function<LogTransaction, T> work) {
        return await(submit(Priority.ESSENTIAL, fences.get(), work, new CompletableFuture<>()));
    }

    /** Puts all that this thread writes from now on behind a fence, whichever store it goes through. */
    public void fenceThisThread(Fence fence) {
        fences.set(fence);
    }

    public boolean isClosed() {
        return closed;
    }

    /** Commits what is waiting and refuses all later work. */
    @Override
    public void close() {
        transactions.stopWaiting();
        lock.lock();
        try {
            closed = true;
            due.signal();
        } finally {
            lock.unlock();
        }
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    <T> CompletableFuture<T> submit(
            Priority priority, Fence fence, Function<LogTransaction, T> work, CompletableFuture<T> outcome) {
        lock.lock();
        try {
            if (closed) {
                throw ProblemException.unavailable("The server is shutting down. Try again once it has restarted.");
            }
            waiting.add(new Write<>(priority, fence, work, outcome));
            urgent |= priority != Priority.TEXT;
            if (urgent || waiting.size() == 1) {
                due.signal();
            }
            return outcome;
        } finally {
            lock.unlock();
        }
    }

    static <T> T await(CompletableFuture<T> outcome) {
        try {
            return outcome.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    private void writeUntilClosed() {
        try {
            long linger = LINGER.toNanos();
            for (List<Write<?>> group = nextGroup(linger); !group.isEmpty(); group = nextGroup(linger)) {
                long started = System.nanoTime();
                commit(group);
                long rest = REST_PER_WORK * (System.nanoTime() - started);
                linger = Math.clamp(rest, LINGER.toNanos(), LONGEST_LINGER.toNanos());
            }
        } catch (InterruptedException e) {
            LOG.error("The log's writer was interrupted", e);
        }
    }

    private List<Write<?>> nextGroup(long lingerNanos) throws InterruptedException {
        lock.lock();
        try {
            while (waiting.isEmpty() && !closed) {
                due.await();
            }
            long patience = lingerNanos;
            while (!urgent && !closed && patience > 0) {
                patience = due.awaitNanos(patience);
            }
            var group = new ArrayList<Write<?>>();
            while (!waiting.isEmpty() && group.size() < MAX_GROUP) {
                group.add(waiting.remove());
            }
            urgent = !waiting.isEmpty();
            return group;
        } finally {
            lock.unlock();
        }
    }

    private void commit(List<Write<?>> group) {
        Attempt committed;
        try {
            boolean essential = group.stream().allMatch(write -> write.priority == Priority.ESSENTIAL);
            committed = transactions.run(essential, () -> attempt(group));
        } catch (RuntimeException | Error failure) {
            if (group.size() == 1) {
                group.getFirst().outcome.completeExceptionally(failure);
            } else {
                // One by one, so that only the work at fault fails.
                group.forEach(write -> commit(List.of(write)));
            }
            return;
        }
        LogTransaction transaction = committed.transaction();
        subscriptions.publish(transaction.appended);
        listeners.forEach(listener -> listener.committed(transaction.appended));
        transaction.followUps.forEach(LogWriter::runFollowUp);
        committed.completions().forEach(Runnable::run);
    }

    private Attempt attempt(List<Write<?>> group) {
        var attempt = new Attempt(new LogTransaction(sql, reader), new ArrayList<>());
        group.forEach(write -> write.runIn(attempt.transaction(), attempt.completions()));
        subscriptions.announce(attempt.transaction().appended);
        return attempt;
    }

    private static void runFollowUp(Runnable followUp) {
        try {
            followUp.run();
        } catch (RuntimeException | Error e) {
            LOG.error("An action after a commit failed", e);
        }
    }
}
