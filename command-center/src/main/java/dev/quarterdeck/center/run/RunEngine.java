package dev.quarterdeck.center.run;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.cluster.OncePerCluster;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.question.RejectionListener;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.Tab;
import dev.quarterdeck.center.session.TabStore;
import java.util.List;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Takes messages and stops, on any node, for runs on any node. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
public final class RunEngine implements RejectionListener, OncePerCluster {

    private final LogWriter log;
    private final SessionStore sessions;
    private final TabStore tabs;
    private final RunStore runs;
    private final Mailbox mailbox;
    private final Placement placement;
    private final Stops stops;
    private final RunOutcomes outcomes;

    RunEngine(
            LogWriter log,
            SessionStore sessions,
            TabStore tabs,
            RunStore runs,
            Mailbox mailbox,
            Placement placement,
            Stops stops,
            RunOutcomes outcomes) {
        this.log = log;
        this.sessions = sessions;
        this.tabs = tabs;
        this.runs = runs;
        this.mailbox = mailbox;
        this.placement = placement;
        this.stops = stops;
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
                    placement.place(transaction, run);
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
        placement.place(transaction, run);
        return run;
    }

    /** Asks a tab's run, if it has one, and all that it launched to stop. */
    public void stop(String sessionId, String tab) {
        stops.request(sessionId, run -> run.tab().equals(tab), "Stopped by the user.");
    }

    /** Runs first of the listeners, so that the others release nothing that a run still uses. */
    @Override
    public void released(String sessionId) {
        try {
            stops.requestAndAwait(sessionId, run -> true, "The session was cleared or deleted.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw ProblemException.unavailable("The server is shutting down. Try again once it has restarted.");
        }
    }

    @Override
    public void rejected(LogTransaction transaction, Origin asker, Event.QuestionClosed rejection) {
        String reason = "Rejected by the user" + (rejection.answer() == null ? "." : ": " + rejection.answer());
        stops.request(transaction, asker.sessionId(), run -> run.id().equals(asker.run()), reason);
    }
}
