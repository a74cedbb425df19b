package dev.quarterdeck.center.run;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.SessionListener;
import dev.quarterdeck.center.log.Appender;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.question.RejectionListener;
import dev.quarterdeck.center.run.RunEndings.Ending;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.Tab;
import dev.quarterdeck.center.session.TabStore;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.dao.DataAccessException;
import org.springframework.stereotype.Component;

/** Sees each run through to its one {@code done}, on virtual threads. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class RunEngine implements RunControl, RejectionListener, SessionListener {

    private static final Logger LOG = LoggerFactory.getLogger(RunEngine.class);

    /** How long stopped code has to wind down before its run ends without it. */
    private static final Duration STOP_GRACE = Duration.ofSeconds(3);

    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final LogWriter log;
    private final SessionStore sessions;
    private final TabStore tabs;
    private final RunStore runs;
    private final Mailbox mailbox;
    private final Passes passes;
    private final RunEndings endings;
    private final RunOutcomes outcomes;
    private final Map<String, RunThreads> active = new ConcurrentHashMap<>();

    RunEngine(
            LogWriter log,
            SessionStore sessions,
            TabStore tabs,
            RunStore runs,
            Mailbox mailbox,
            Passes passes,
            RunEndings endings,
            RunOutcomes outcomes) {
        this.log = log;
        this.sessions = sessions;
        this.tabs = tabs;
        this.runs = runs;
        this.mailbox = mailbox;
        this.passes = passes;
        this.endings = endings;
        this.outcomes = outcomes;
    }

    /** Stores a message and returns the run that will read it: a new one, or the one under way. */
    public Run send(String sessionId, String tab, String message) throws InterruptedException {
        return send(sessionId, tab, message, List.of());
    }

    Run send(String sessionId, String tab, String message, List<Event.Attachment> attachments)
            throws InterruptedException {
        while (true) {
            Mailbox.Delivery delivery = log.write(transaction -> {
                sessions.get(sessionId).requireOpen();
                var posted = mailbox.post(
                        transaction, sessionId, tabs.get(sessionId, tab), message, attachments, Run.newId(), null);
                if (posted instanceof Mailbox.Delivery.Started(Run run)) {
                    transaction.afterCommit(() -> start(run));
                }
                return posted;
            });
            if (!(delivery instanceof Mailbox.Delivery.Deferred)) {
                return delivery.run();
            }
            outcomes.await(delivery.run());
        }
    }

    /** Gives a session that this transaction creates its first message. The run starts once both are committed. */
    public Run sendFirst(LogTransaction transaction, String sessionId, String message, Budget budget) {
        Run run = mailbox.post(
                        transaction, sessionId, tabs.get(sessionId, Tab.MAIN), message, List.of(), Run.newId(), null)
                .run();
        runs.setBudget(run, budget);
        transaction.afterCommit(() -> start(run));
        return run;
    }

    /** Asks a tab's run, if it has one, and all that it launched to stop. */
    public void stop(String sessionId, String tab) {
        requestStop(sessionId, run -> run.tab().equals(tab), "Stopped by the user.");
    }

    /** Runs first of the listeners, so that the others release nothing that a run still uses. */
    @Override
    public void stopped(String sessionId) {
        try {
            stopAndAwait(sessionId, run -> true, "The session was cleared or deleted.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ProblemException.unavailable("The server is shutting down. Try again once it has restarted.");
        }
    }

    @Override
    public void start(Run run) {
        supervise(run, null);
    }

    @Override
    public void rejected(LogTransaction transaction, Origin asker, Event.QuestionClosed rejection) {
        String reason = "Rejected by the user" + (rejection.answer() == null ? "." : ": " + rejection.answer());
        requestStop(transaction, asker.sessionId(), run -> run.id().equals(asker.run()), reason);
    }

    @Override
    public void stopTree(Run member, String reason) {
        requestStop(member.sessionId(), run -> run.root().equals(member.root()), reason);
    }

    /** Ends a run without running its agent. */
    void giveUp(Run run, String message) {
        supervise(run, new Ending.GivenUp(message));
    }

    /** The log closes first, so nothing that the interrupts cause is recorded and every run resumes at the next start. */
    void shutDown() {
        log.close();
        active.values().forEach(RunThreads::stop);
    }

    private void supervise(Run run, @Nullable Ending verdict) {
        var threads = new RunThreads(run);
        if (active.putIfAbsent(run.id(), threads) != null) {
            return;
        }
        threads.start(() -> {
            try {
                // Read after the run is listed as active, so that a stop is either seen here or finds its threads.
                Run current = runs.get(run.id());
                if (current.stopReason() != null) {
                    threads.stop();
                }
                boolean over = current.ended();
                while (!over && !log.isClosed()) {
                    var appender = new Appender(log, run.origin());
                    Ending ending = verdict == null ? runPass(run, threads, appender) : verdict;
                    over = endPass(run, ending, appender);
                }
            } catch (InterruptedException | RuntimeException e) {
                if (!log.isClosed()) {
                    LOG.error("The run could not be ended, and resumes at the next start", e);
                }
            } finally {
                active.remove(run.id());
            }
        });
    }

    private Ending runPass(Run run, RunThreads threads, Appender appender) {
        LOG.info("Running in tab {}", run.tab());
        CompletableFuture<Ending.Answered> answer = threads.spawn(() -> passes.run(run, threads, appender, this));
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
    private boolean endPass(Run run, Ending ending, Appender appender) throws InterruptedException {
        while (true) {
            try {
                stopAndAwait(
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
                if (log.isClosed()) {
                    throw problem;
                }
                Thread.sleep(RETRY_PAUSE);
            }
        }
    }

    private void stopAndAwait(String sessionId, Predicate<Run> chosen, String reason) throws InterruptedException {
        if (runs.unfinishedIn(sessionId).stream().anyMatch(chosen)) {
            for (Run run : requestStop(sessionId, chosen, reason)) {
                outcomes.await(run);
            }
        }
    }

    private Collection<Run> requestStop(String sessionId, Predicate<Run> chosen, String reason) {
        return log.writeEssential(transaction -> requestStop(transaction, sessionId, chosen, reason));
    }

    private Collection<Run> requestStop(
            LogTransaction transaction, String sessionId, Predicate<Run> chosen, String reason) {
        var tree = new LinkedHashMap<String, Run>();
        for (Run run : runs.unfinishedIn(sessionId)) {
            if (chosen.test(run) || tree.containsKey(run.parent())) {
                tree.put(run.id(), run);
                runs.requestStop(run, reason);
            }
        }
        transaction.afterCommit(() ->
                tree.keySet().stream().map(active::get).filter(Objects::nonNull).forEach(RunThreads::stop));
        return tree.values();
    }
}
