package dev.quarterdeck.center.schedule;

import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.session.Notice;
import dev.quarterdeck.center.session.Notices;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Rests until a schedule is due, and fires it. It keeps nothing in memory, so every node can run one. */
@Component
final class ScheduleTimer implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(ScheduleTimer.class);

    /** A rest does not notice a machine that slept, or a clock that was set. */
    private static final Duration LONGEST_REST = Duration.ofMinutes(1);

    private final ScheduleStore store;
    private final ScheduledRuns runs;
    private final LogWriter log;
    private final Clock clock;
    private final Semaphore alarm = new Semaphore(0);
    private final Thread thread = Thread.ofVirtual().name("schedules").unstarted(this::keepTime);

    ScheduleTimer(
            ScheduleStore store, ScheduledRuns runs, LogWriter log, ObjectProvider<Clock> clocks, Notices notices) {
        this.store = store;
        this.runs = runs;
        this.log = log;
        this.clock = clocks.getIfUnique(Clock::systemUTC);
        notices.onOtherNodes(Notice.SchedulesChanged.class, alarm::release);
    }

    Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    /** Has the timer read the schedules again. */
    void wake() {
        alarm.release();
    }

    /** Fires all that is due, and returns how long there is nothing to do. What fails is tried again after that. */
    Duration fireDue() {
        Instant began = now();
        for (Schedule schedule : store.due(began)) {
            try {
                runs.fireDue(schedule, now());
            } catch (RuntimeException e) {
                warn("fire the schedule " + schedule.id(), e);
            }
        }
        return store.firstTimeAfter(began)
                .map(next -> Duration.between(now(), next))
                .filter(rest -> rest.compareTo(LONGEST_REST) < 0)
                .orElse(LONGEST_REST);
    }

    /** Not before unfinished runs have resumed, or recovery could take a new run for one of them. */
    @EventListener(ApplicationReadyEvent.class)
    void start() {
        thread.start();
    }

    @Override
    public void close() {
        thread.interrupt();
    }

    private void keepTime() {
        try {
            while (!log.isClosed()) {
                Duration rest = LONGEST_REST;
                try {
                    rest = fireDue();
                } catch (RuntimeException e) {
                    warn("read the schedules", e);
                }
                if (alarm.tryAcquire(rest.toMillis(), TimeUnit.MILLISECONDS)) {
                    alarm.drainPermits();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void warn(String what, RuntimeException failure) {
        if (!log.isClosed()) {
            LOG.warn("Could not {}; trying again within a minute", what, failure);
        }
    }
}
