package dev.quarterdeck.center.run;

import dev.quarterdeck.api.RunStoppedException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.slf4j.MDC;

/** The threads that work for one run. Stopping interrupts them all. */
final class RunThreads {

    private final Run run;
    private final Runnable onEachThread;
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();

    RunThreads(Run run, Runnable onEachThread) {
        this.run = run;
        this.onEachThread = onEachThread;
    }

    <T> CompletableFuture<T> spawn(Callable<T> work) {
        var outcome = new CompletableFuture<T>();
        start(() -> {
            // Listed before the check, so that a stop is either seen here or interrupts this thread.
            threads.add(Thread.currentThread());
            try {
                throwIfStopped();
                outcome.complete(work.call());
            } catch (Throwable thrown) {
                outcome.completeExceptionally(thrown);
            } finally {
                threads.remove(Thread.currentThread());
            }
        });
        return outcome;
    }

    /** Starts a thread that logs under this run's ids and that a stop leaves alone. */
    void start(Runnable work) {
        Thread.ofVirtual().name(run.id()).start(() -> {
            MDC.put("session_id", run.sessionId());
            MDC.put("run_id", run.id());
            onEachThread.run();
            work.run();
        });
    }

    /** Waits for spawned work and returns what it threw. {@code exceptionNow} would refuse a cancellation. */
    static Optional<Throwable> failureOf(CompletableFuture<?> work) {
        return work.handle((value, thrown) -> Optional.ofNullable(thrown)).join();
    }

    /** Waits for the work to end, but no longer than {@code grace} past a stop. */
    void awaitOrAbandon(CompletableFuture<?> work, Duration grace) {
        CompletableFuture<Boolean> ended = work.handle((value, thrown) -> true);
        CompletableFuture.anyOf(ended, stopped).join();
        ended.completeOnTimeout(false, grace.toMillis(), TimeUnit.MILLISECONDS).join();
    }

    void stop() {
        if (stopped.complete(null)) {
            threads.forEach(Thread::interrupt);
        }
    }

    boolean isStopped() {
        return stopped.isDone();
    }

    void throwIfStopped() {
        if (isStopped()) {
            throw new RunStoppedException();
        }
    }
}
