package dev.quarterdeck.center.run;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.Appender;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.run.RunEndings.Ending;
import dev.quarterdeck.center.store.Outages;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** Sees each run on this node through to its one {@code done}, on virtual threads. */
@Component
final class Supervisor {

    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);

    /** How long stopped code has to wind down before its run ends without it. */
    private static final Duration STOP_GRACE = Duration.ofSeconds(3);

    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final LogWriter log;
    private final RunStore runs;
    private final Passes passes;
    private final RunEndings endings;
    private final Stops stops;

    Supervisor(LogWriter log, RunStore runs, Passes passes, RunEndings endings, Stops stops) {
        this.log = log;
        this.runs = runs;
        this.passes = passes;
        this.endings = endings;
        this.stops = stops;
    }

    /** Starts or resumes a run that is committed, unless it is under way already. */
    void start(Run run, Tenure tenure) {
        supervise(run, tenure, null);
    }

    /** Ends a run without running its agent. */
    void giveUp(Run run, Tenure tenure, String message) {
        supervise(run, tenure, new Ending.GivenUp(message));
    }

    private void supervise(Run run, Tenure tenure, @Nullable Ending verdict) {
        var threads = new RunThreads(run, () -> {
            log.fenceThisThread(tenure);
            Outages.waitOutOnThisThread();
        });
        if (!tenure.enlist(run, threads)) {
            return;
        }
        threads.start(() -> {
            try {
                // Read after the run is enlisted, so that a stop is either seen here or finds its threads.
                Run current = runs.get(run.id());
                if (current.stopReason() != null) {
                    threads.stop();
                }
                boolean over = current.ended();
                while (!over && mayWrite(tenure)) {
                    var appender = new Appender(log, run.origin(), tenure);
                    Ending ending = verdict == null ? runPass(run, tenure, threads, appender) : verdict;
                    over = endPass(run, tenure, ending, appender);
                }
            } catch (InterruptedException | RuntimeException e) {
                if (mayWrite(tenure)) {
                    LOG.error("The run could not be ended, and is left to recovery", e);
                }
            } finally {
                tenure.discharge(run);
            }
        });
    }

    private boolean mayWrite(Tenure tenure) {
        return !log.isClosed() && !tenure.isOver();
    }

    private Ending runPass(Run run, Tenure tenure, RunThreads threads, Appender appender) {
        LOG.info("Running in tab {}", run.tab());
        CompletableFuture<Ending.Answered> answer =
                threads.spawn(() -> passes.run(run, threads, appender, controlOf(tenure)));
        threads.awaitOrAbandon(answer, STOP_GRACE);
        appender.close();
        if (threads.isStopped()) {
            return new Ending.GivenUp("The run was stopped.");
        }
        return RunThreads.failureOf(answer)
                .<Ending>map(thrown -> new Ending.Failed(Failures.describe("The agent", thrown)))
                .orElseGet(answer::resultNow);
    }

    /** Keeps trying while the storage fails: giving up would leave the tab busy until a restart. */
    private boolean endPass(Run run, Tenure tenure, Ending ending, Appender appender) throws InterruptedException {
        while (true) {
            try {
                stops.requestAndAwait(
                        run.sessionId(), child -> run.id().equals(child.parent()), "The run that launched it ended.");
                boolean over = log.writeEssential(transaction -> endings.endPass(
                        transaction,
                        run,
                        // Asked here, on the writer's thread, when the fate of all the pass's writes is known.
                        appender.failure()
                                .<Ending>map(lost -> new Ending.GivenUp(Failures.describe("Storing the run", lost)))
                                .orElse(ending)));
                LOG.info("Pass ended: {}", ending.getClass().getSimpleName());
                return over;
            } catch (ProblemException | DataAccessException problem) {
                if (!mayWrite(tenure)) {
                    throw problem;
                }
                Thread.sleep(RETRY_PAUSE);
            }
        }
    }

    private RunControl controlOf(Tenure tenure) {
        return new RunControl() {
            @Override
            public void start(Run child) {
                Supervisor.this.start(child, tenure);
            }

            @Override
            public void stopTree(Run member, String reason) {
                stops.request(member.sessionId(), run -> run.root().equals(member.root()), reason);
            }
        };
    }
}
