package dev.quarterdeck.center.config;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A server's place in its workspace, which no other process has while it lives. */
public final class Seat {

    /** The place of a server that has the workspace to itself. */
    public static Seat sole() {
        return new Seat(0, null);
    }

    /** Short work on files that two requests must not do at once. Each has a byte of the workspace's lock file. */
    public enum Turn {
        NAMING(0),
        EDITING(1);

        private final int position;

        Turn(int position) {
            this.position = position;
        }
    }

    /** Work on files. */
    public interface Work<T> {
        T run() throws IOException;
    }

    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Duration RETRY_PAUSE = Duration.ofMillis(5);

    private final int number;
    private final @Nullable FileChannel lockFile;
    private final Map<Turn, ReentrantLock> turns =
            Map.of(Turn.NAMING, new ReentrantLock(), Turn.EDITING, new ReentrantLock());

    Seat(int number, @Nullable FileChannel lockFile) {
        this.number = number;
        this.lockFile = lockFile;
    }

    /** A name for what this node keeps to itself, such as {@code node-2}. The next to take the seat inherits it. */
    public Optional<String> nodeName() {
        return lockFile == null ? Optional.empty() : Optional.of("node-" + number);
    }

    /** Does the work while no other thread of any node has this turn. */
    public <T> T inTurn(Turn turn, Work<T> work) throws IOException {
        ReentrantLock here = requireNonNull(turns.get(turn));
        here.lock();
        try {
            if (lockFile == null || here.getHoldCount() > 1) {
                return work.run();
            }
            FileLock everywhere = await(lockFile, turn);
            try {
                return work.run();
            } finally {
                everywhere.release();
            }
        } finally {
            here.unlock();
        }
    }

    /** Polls, because an interrupt of a blocking wait would close the file and give up the seat. */
    private static FileLock await(FileChannel lockFile, Turn turn) throws IOException {
        long began = System.nanoTime();
        while (System.nanoTime() - began < PATIENCE.toNanos()) {
            FileLock lock = WorkspaceLock.tryLock(lockFile, turn.position, 1);
            if (lock != null) {
                return lock;
            }
            try {
                Thread.sleep(RETRY_PAUSE);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
        }
        throw ProblemException.unavailable(
                "Another node has stalled while it changed a file. Try again, or restart it.");
    }
}
