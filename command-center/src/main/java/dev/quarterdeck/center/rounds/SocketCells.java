package dev.quarterdeck.center.rounds;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.internal.CodeRunner;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** The cells that one socket runs by hand, in the order sent. */
final class SocketCells {
    private static final int MAX_WAITING = 32;

    private final SocketOutput out;
    private final CodeRunner runner;
    private final ExecutorService inOrder =
            Executors.newSingleThreadExecutor(Thread.ofVirtual().factory());

    /** Each cell has a thread that does nothing else, because the interrupt that stops it would break a send. */
    private final Set<Thread> unfinished = ConcurrentHashMap.newKeySet();

    private final Set<Thread> cancelled = ConcurrentHashMap.newKeySet();

    SocketCells(SocketOutput out, CodeRunner runner) {
        this.out = out;
        this.runner = runner;
    }

    void submit(String code) {
        if (unfinished.size() >= MAX_WAITING) {
            throw ProblemException.conflict(
                    MAX_WAITING + " cells are waiting already. Let them finish, or send cancel.");
        }
        var cell = new FutureTask<>(() -> {
            if (cancelled.contains(Thread.currentThread())) {
                throw ProblemException.conflict("The cell was cancelled before it began.");
            }
            return runner.execute(out.sessionId(), code);
        });
        Thread thread = Thread.ofVirtual().unstarted(cell);
        unfinished.add(thread);
        inOrder.execute(() -> run(code, cell, thread));
    }

    /** Stops the running cell and those that wait, and says whether there were any. */
    boolean cancel() {
        List<Thread> threads = List.copyOf(unfinished);
        cancelled.addAll(threads);
        threads.forEach(Thread::interrupt);
        return !threads.isEmpty();
    }

    /** Cells that were sent still run, and are in the log. */
    void close() {
        inOrder.shutdown();
    }

    private void run(String code, Future<CodeRunner.CellResult> cell, Thread thread) {
        out.send("code_executing", Map.of("code", code));
        thread.start();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        unfinished.remove(thread);
        cancelled.remove(thread);
        if (cell.state() == Future.State.SUCCESS) {
            out.send("code_result", cell.resultNow());
        } else {
            out.error(cell.exceptionNow());
        }
    }
}
