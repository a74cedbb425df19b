package dev.quarterdeck.center.access;

import java.time.Duration;
import java.util.HashMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Ends streams and sockets whose pass no longer holds: at once after a change here, soon after one on another node. */
@Component
final class OpenStreams implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(OpenStreams.class);
    private static final Duration INTERVAL = Duration.ofSeconds(3);

    /** Something that may stay open. Once it is closed, it is never told to end. */
    final class Watch implements AutoCloseable {
        private final Pass pass;
        private final Runnable ending;
        private final ReentrantLock lock = new ReentrantLock();

        private Watch(Pass pass, Runnable ending) {
            this.pass = pass;
            this.ending = ending;
        }

        private void end() {
            lock.lock();
            try {
                if (watches.contains(this)) {
                    ending.run();
                }
            } finally {
                lock.unlock();
            }
        }

        @Override
        public void close() {
            lock.lock();
            try {
                watches.remove(this);
            } finally {
                lock.unlock();
            }
        }
    }

    private final Set<Watch> watches = ConcurrentHashMap.newKeySet();
    private final Gate gate;
    private final Thread reviewer;

    OpenStreams(Gate gate) {
        this.gate = gate;
        this.reviewer = Thread.ofVirtual().name("stream-review").start(this::reviewUntilClosed);
    }

    /** {@code ending} must not block, and may be run more than once. */
    Watch watch(Pass pass, Runnable ending) {
        var watch = new Watch(pass, ending);
        watches.add(watch);
        return watch;
    }

    void review() {
        var verdicts = new HashMap<Pass, Boolean>();
        for (Watch watch : watches) {
            if (!verdicts.computeIfAbsent(watch.pass, gate::stillHolds)) {
                watch.end();
            }
        }
    }

    @Override
    public void close() {
        reviewer.interrupt();
    }

    private void reviewUntilClosed() {
        while (true) {
            try {
                Thread.sleep(INTERVAL);
                review();
            } catch (InterruptedException e) {
                return;
            } catch (RuntimeException e) {
                LOG.debug("Open streams could not be reviewed: {}", e.toString());
            }
        }
    }
}
