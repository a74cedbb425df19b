package dev.quarterdeck.code;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.code.kernel.CellOutcome;
import dev.quarterdeck.code.kernel.Kernel;
import dev.quarterdeck.internal.DiskQuota;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Ends a kernel whose cell takes its user past their limit on disk. A sandbox's writes cannot be refused one by one. */
final class DiskWatch implements AutoCloseable {

    private static final Duration INTERVAL = Duration.ofSeconds(1);

    private final CountDownLatch cellEnded = new CountDownLatch(1);
    private volatile @Nullable String overrun;

    DiskWatch(DiskQuota quota, String sessionId, Kernel kernel) {
        Thread.ofVirtual().name("disk-watch").start(() -> watch(quota, sessionId, kernel));
    }

    /** The outcome with the real cause, if the watch ended the kernel. */
    CellOutcome explain(CellOutcome outcome) {
        return overrun == null
                ? outcome
                : new CellOutcome(
                        "The cell was stopped, and the kernel's variables are gone. " + overrun,
                        outcome.stopped(),
                        outcome.executionCount(),
                        true);
    }

    @Override
    public void close() {
        cellEnded.countDown();
    }

    /** The last look, after the cell, only has its files counted. */
    private void watch(DiskQuota quota, String sessionId, Kernel kernel) {
        try {
            boolean ended;
            do {
                ended = cellEnded.await(INTERVAL.toMillis(), TimeUnit.MILLISECONDS);
                quota.requireRoom(sessionId);
            } while (!ended);
        } catch (ProblemException refusal) {
            if (cellEnded.getCount() > 0 && refusal.kind() != ProblemException.Kind.UNAVAILABLE) {
                overrun = refusal.getMessage();
                kernel.close();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
