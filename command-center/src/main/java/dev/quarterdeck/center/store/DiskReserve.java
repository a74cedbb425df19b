package dev.quarterdeck.center.store;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** A file that is given up when the disk fills, so that there is room to record that runs failed, and why. */
@Component
final class DiskReserve {

    private static final Logger LOG = LoggerFactory.getLogger(DiskReserve.class);
    private static final int BYTES = 1 << 20;

    private final Path workspace;
    private final Path file;
    private volatile boolean held;

    DiskReserve(ServerOptions options) {
        this.workspace = options.workspaceDir();
        this.file = workspace.resolve("disk-reserve");
    }

    /** Takes the reserve if there is room for it and as much again, and says whether it is held. */
    boolean restore() {
        if (!held && (file.toFile().length() == BYTES || freeBytes() > 2L * BYTES)) {
            try {
                if (file.toFile().length() != BYTES) {
                    // Random, so that a compressing file system really sets the room aside.
                    byte[] filler = new byte[BYTES];
                    new Random().nextBytes(filler);
                    Files.write(file, filler);
                }
                held = true;
            } catch (IOException e) {
                LOG.warn("Could not write {}: {}", file, e.toString());
            }
        }
        return held;
    }

    boolean releaseIfDiskIsFull() {
        if (held && freeBytes() > BYTES) {
            return false;
        }
        held = false;
        if (file.toFile().delete()) {
            LOG.error("The disk that holds {} is full", workspace);
        }
        return true;
    }

    ProblemException diskFull(@Nullable Throwable cause) {
        return new ProblemException(
                ProblemException.Kind.NO_SPACE,
                "The disk that holds " + workspace + " is full. Free some space, then try again."
                        + " What was stored before is intact.",
                cause);
    }

    private long freeBytes() {
        return workspace.toFile().getUsableSpace();
    }
}
