package dev.quarterdeck.center.run;

import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.center.log.Fence;
import dev.quarterdeck.center.log.LogTransaction;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;

/** This node's hold on a tree of launches, from taking it until its root ends, another node takes it or the server stops. */
final class Tenure implements Fence {

    private final Run root;
    private final BooleanSupplier current;
    private final Map<String, RunThreads> active = new ConcurrentHashMap<>();
    private final CompletableFuture<Void> over = new CompletableFuture<>();

    /** {@code current} asks the database whether no one has taken the tree since. */
    Tenure(Run root, BooleanSupplier current) {
        this.root = root;
        this.current = current;
    }

    Run root() {
        return root;
    }

    @Override
    public void require(LogTransaction transaction) {
        if (!holds()) {
            throw new RunStoppedException();
        }
    }

    /** Looks whether the tree is still this node's, and ends the tenure if not. */
    boolean holds() {
        if (!isOver() && !current.getAsBoolean()) {
            end();
        }
        return !isOver();
    }

    /** Returns false if the run is under way already. */
    boolean enlist(Run run, RunThreads threads) {
        return active.putIfAbsent(run.id(), threads) == null;
    }

    void discharge(Run run) {
        active.remove(run.id());
        if (run.id().equals(root.id())) {
            end();
        }
    }

    void stop(Run run) {
        RunThreads threads = active.get(run.id());
        if (threads != null) {
            threads.stop();
        }
    }

    /** Stops every thread, and lets nothing that they do from now on be stored. */
    void end() {
        over.complete(null);
        active.values().forEach(RunThreads::stop);
    }

    boolean isOver() {
        return over.isDone();
    }

    void whenOver(Runnable action) {
        var unused = over.thenRun(action);
    }

    void awaitEnd() {
        over.join();
    }
}
