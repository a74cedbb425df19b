package dev.quarterdeck.center.schedule;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.quota.Quotas;
import dev.quarterdeck.center.run.RunEngine;
import dev.quarterdeck.center.session.Sessions;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.springframework.stereotype.Component;

/**
 * Fires schedules, exactly once for each occasion. One transaction advances the schedule, creates the session, posts
 * the instruction and adds to the history, so a kill leaves all of that or none. It requires the version that was read,
 * so of several nodes that see a schedule due, one wins. For the same reason no run can have started between the look
 * at the previous run and the commit.
 */
@Component
final class ScheduledRuns {

    private static final DateTimeFormatter IN_NAME = DateTimeFormatter.ofPattern("MMM d, HH:mm", Locale.ENGLISH);

    /** Rolls back the firing of a schedule that someone else has fired, edited or deleted since it was read. */
    private static final class Overtaken extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final LogWriter log;
    private final ScheduleStore store;
    private final Firings firings;
    private final Sessions sessions;
    private final RunEngine engine;
    private final Quotas quotas;

    ScheduledRuns(
            LogWriter log, ScheduleStore store, Firings firings, Sessions sessions, RunEngine engine, Quotas quotas) {
        this.log = log;
        this.store = store;
        this.firings = firings;
        this.sessions = sessions;
        this.engine = engine;
        this.quotas = quotas;
    }

    /** Starts a due schedule's run, or records why not. If this throws, nothing was stored and it is still due. */
    void fireDue(Schedule schedule, Instant now) {
        var occasion = Occasion.due(schedule, requireNonNull(schedule.nextAt()), now);
        if (quotas.isLockedOut(schedule.user())) {
            String reason = quotas.apply() ? "The account was disabled." : "The server ran without --multi-user.";
            pass(occasion, () -> firings.skipped(occasion, reason));
            return;
        }
        Optional<String> obstacle = obstacle(schedule);
        if (obstacle.isPresent()) {
            pass(occasion, () -> firings.skipped(occasion, "The previous run was " + obstacle.get() + "."));
            return;
        }
        try {
            start(occasion);
        } catch (Overtaken e) {
            // Whoever overtook it has fired it, or has woken a timer that will read it again.
        } catch (ProblemException problem) {
            if (problem.kind() == ProblemException.Kind.UNAVAILABLE) {
                throw problem;
            }
            pass(occasion, () -> firings.failedToStart(occasion, problem.getMessage()));
        }
    }

    /** Starts a run outside the timetable, which stays as it is. */
    Firing runNow(Schedule schedule, Instant now) {
        obstacle(schedule).ifPresent(obstacle -> {
            throw ProblemException.conflict(
                    "The previous run is " + obstacle + ". Let it end or stop it, then run again.");
        });
        try {
            return start(Occasion.manual(schedule, now));
        } catch (Overtaken e) {
            throw ProblemException.conflict("The schedule has just run or changed. Look at it, then try again.");
        }
    }

    private Optional<String> obstacle(Schedule schedule) {
        return firings.lastRun(schedule).flatMap(last -> switch (last.state()) {
            case RUNNING -> Optional.of("still going");
            case WAITING -> Optional.of("waiting for an answer");
            case COMPLETED, FAILED, ABORTED, SKIPPED -> Optional.empty();
        });
    }

    private Firing start(Occasion occasion) {
        ScheduleTerms terms = occasion.schedule().terms();
        String name = terms.name() + " · "
                + IN_NAME.format(occasion.now().atZone(terms.timetable().zone()));
        var firing = new AtomicReference<Firing>();
        sessions.create(
                occasion.schedule().user(),
                terms.agentType(),
                name,
                terms.model(),
                ApprovalMode.NONE,
                terms.profileId(),
                (transaction, session) -> {
                    if (!advance(transaction, occasion)) {
                        throw new Overtaken();
                    }
                    firing.set(firings.started(
                            occasion,
                            engine.sendFirst(transaction, session.id(), terms.instruction(), terms.budget())));
                });
        return requireNonNull(firing.get());
    }

    /** Lets an occasion go by with only an entry in the history. */
    private void pass(Occasion occasion, Runnable entry) {
        log.write(transaction -> {
            boolean advanced = advance(transaction, occasion);
            if (advanced) {
                entry.run();
            }
            return advanced;
        });
    }

    private boolean advance(LogTransaction transaction, Occasion occasion) {
        return store.replace(
                transaction, occasion.schedule(), occasion.schedule().terms(), occasion.nextAt());
    }
}
