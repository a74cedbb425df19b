package dev.quarterdeck.center.config;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second server out of a workspace, unless both are nodes on PostgreSQL. A sole server locks a whole file, and
 * a node one byte of it. The system releases the lock when the process ends, however it ends.
 */
public final class WorkspaceLock implements AutoCloseable {

    private static final int MAX_NODES = 256;

    /** The bytes before this one are for {@link Seat.Turn}. */
    private static final int SEATS_FROM = 64;

    private static final class LockFile {
        private final FileChannel channel;
        private int users;

        LockFile(FileChannel channel) {
            this.channel = channel;
        }
    }

    // Closing any channel to a file drops all the process's locks on it, so its servers must share one.
    private static final Map<Path, LockFile> OPEN = new HashMap<>();

    private final Path file;
    private final FileLock lock;
    private final Seat seat;

    private WorkspaceLock(Path file, FileLock lock, Seat seat) {
        this.file = file;
        this.lock = lock;
        this.seat = seat;
    }

    /** Takes the workspace for this process alone. */
    public static WorkspaceLock take(Path workspace) {
        return take(workspace, false);
    }

    /** Takes a node's seat in it. */
    static WorkspaceLock share(Path workspace) {
        return take(workspace, true);
    }

    public Seat seat() {
        return seat;
    }

    @Override
    public void close() {
        synchronized (OPEN) {
            try {
                if (lock.isValid()) {
                    lock.release();
                    leave(file);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    static @Nullable FileLock tryLock(FileChannel channel, long position, long size) throws IOException {
        try {
            return channel.tryLock(position, size, false);
        } catch (OverlappingFileLockException heldInThisProcess) {
            return null;
        }
    }

    private static WorkspaceLock take(Path workspace, boolean shared) {
        synchronized (OPEN) {
            try {
                Path file = workspace.toRealPath().resolve("server.lock");
                FileChannel channel = enter(file);
                WorkspaceLock taken = null;
                try {
                    taken = shared ? firstFreeSeat(file, channel) : whole(file, channel);
                } finally {
                    if (taken == null) {
                        leave(file);
                    }
                }
                if (taken != null) {
                    return taken;
                }
            } catch (IOException e) {
                throw DiskProblems.cannotWrite(workspace, e);
            }
        }
        throw ProblemException.conflict(
                "The workspace " + workspace + " is already in use by another Quarterdeck server."
                        + " Stop that one, or choose another folder with --workspace-dir.");
    }

    private static @Nullable WorkspaceLock whole(Path file, FileChannel channel) throws IOException {
        FileLock lock = tryLock(channel, 0, Long.MAX_VALUE);
        return lock == null ? null : new WorkspaceLock(file, lock, Seat.sole());
    }

    private static @Nullable WorkspaceLock firstFreeSeat(Path file, FileChannel channel) throws IOException {
        for (int number = 1; number <= MAX_NODES; number++) {
            FileLock lock = tryLock(channel, SEATS_FROM + (long) number, 1);
            if (lock != null) {
                return new WorkspaceLock(file, lock, new Seat(number, channel));
            }
        }
        return null;
    }

    private static FileChannel enter(Path file) throws IOException {
        LockFile open = OPEN.get(file);
        if (open == null) {
            open = new LockFile(FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
            OPEN.put(file, open);
        }
        open.users++;
        return open.channel;
    }

    private static void leave(Path file) throws IOException {
        LockFile open = requireNonNull(OPEN.get(file));
        if (--open.users == 0) {
            OPEN.remove(file);
            open.channel.close();
        }
    }
}
