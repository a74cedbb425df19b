package dev.quarterdeck.center.run;

import dev.quarterdeck.center.log.LogTransaction;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** With the embedded database: this server runs everything, and resumes whatever is unfinished when it starts. */
final class SolePlacement implements Placement {

    private static final Logger LOG = LoggerFactory.getLogger(SolePlacement.class);

    private final RunStore runs;
    private final Tenures tenures;
    private final Supervisor supervisor;
    private final Recovery recovery;
    private volatile boolean running;

    SolePlacement(RunStore runs, Tenures tenures, Supervisor supervisor, Recovery recovery) {
        this.runs = runs;
        this.tenures = tenures;
        this.supervisor = supervisor;
        this.recovery = recovery;
    }

    @Override
    public void place(LogTransaction transaction, Run root) {
        transaction.afterCommit(() -> supervisor.start(root, tenureOf(root)));
    }

    @Override
    public void start() {
        running = true;
        List<Run> unfinished = runs.unfinished();
        recovery.resume(unfinished, run -> tenureOf(run.parent() == null ? run : runs.get(run.root())));
        if (!unfinished.isEmpty()) {
            LOG.info("Found {} unfinished runs", unfinished.size());
        }
    }

    @Override
    public void stop() {
        running = false;
        tenures.shutDown();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** Requests arrive before the recovery is over, so both can come for the same tree. */
    private synchronized Tenure tenureOf(Run root) {
        return tenures.find(root.id()).orElseGet(() -> tenures.begin(root, () -> true));
    }
}
