package dev.quarterdeck.center.metrics;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.CommitListener;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogWriter;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.stereotype.Component;

/** Tells metrics and traces of finished work, on a thread of its own, so that no run ever waits for them. */
@Component
@ConditionalOnBooleanProperty("quarterdeck.monitoring")
final class WorkFeed implements CommitListener, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(WorkFeed.class);
    private static final int MAX_BACKLOG = 10_000;

    private final WorkReader reader;
    private final List<Work.Listener> listeners;
    private final AtomicBoolean warned = new AtomicBoolean();
    private final ThreadPoolExecutor thread;

    WorkFeed(LogWriter log, WorkReader reader, List<Work.Listener> listeners) {
        this.reader = reader;
        this.listeners = listeners;
        this.thread = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(MAX_BACKLOG),
                Thread.ofPlatform().name("monitoring").daemon().factory(),
                (dropped, executor) -> {
                    if (!executor.isShutdown() && !warned.getAndSet(true)) {
                        LOG.warn("Monitoring cannot keep up, so metrics and traces leave some work out.");
                    }
                });
        log.addListener(this);
    }

    @Override
    public void committed(List<Entry> entries) {
        for (Entry entry : entries) {
            if (WorkReader.endsWork(entry)) {
                thread.execute(() -> report(entry));
            }
        }
    }

    @Override
    public void close() {
        thread.shutdown();
        try {
            if (!thread.awaitTermination(2, TimeUnit.SECONDS)) {
                thread.shutdownNow();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void report(Entry end) {
        try {
            for (Work work : reader.endedBy(end)) {
                listeners.forEach(listener -> listener.finished(work));
            }
        } catch (ProblemException gone) {
            LOG.debug("Work was not measured: {}", gone.getMessage());
        } catch (RuntimeException e) {
            LOG.warn("Work could not be measured", e);
        }
    }
}
