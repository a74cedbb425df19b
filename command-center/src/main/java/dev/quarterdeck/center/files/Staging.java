package dev.quarterdeck.center.files;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.center.config.Seat;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.UUID;

/**
 * A folder beside the sessions' that no sandbox can reach. Files are made here and renamed into a session,
 * and its folder is renamed to here before it is deleted, so a session never holds half of anything.
 */
final class Staging {

    private static final int DELETE_DEPTH = 8;
    private static final int DELETE_BATCH = 10_000;

    /** Something that waits here. Closing it removes whatever was not moved away. */
    record Draft(Path path) implements AutoCloseable {

        void moveTo(OpenFolder target, Path name) throws IOException {
            try (OpenFolder here = OpenFolder.trusted(requireNonNull(path.getParent()))) {
                Path own = requireNonNull(path.getFileName());
                try {
                    here.move(own, target, name);
                } catch (AtomicMoveNotSupportedException anotherFileSystem) {
                    copyTo(
                            target,
                            name,
                            here.permissions(own).stream()
                                    .map(PosixFilePermissions::asFileAttribute)
                                    .toArray(FileAttribute<?>[]::new));
                }
            }
        }

        private void copyTo(OpenFolder target, Path name, FileAttribute<?>[] attributes) throws IOException {
            Path passing = passingName();
            try {
                try (OutputStream copy = target.create(passing, attributes)) {
                    Files.copy(path, copy);
                }
                target.move(passing, target, name);
            } finally {
                if (target.find(passing).isPresent()) {
                    target.remove(passing, false);
                }
            }
        }

        @Override
        public void close() throws IOException {
            Files.deleteIfExists(path);
        }
    }

    private interface Move {
        void run() throws IOException;
    }

    private final Path folder;
    private final Seat seat;

    /** Clears what an earlier process left. Each node has a folder of its own in {@code shared}. */
    Staging(Path shared, Seat seat) throws IOException {
        this.seat = seat;
        this.folder =
                Files.createDirectories(seat.nodeName().map(shared::resolve).orElse(shared));
        try (OpenFolder here = OpenFolder.trusted(folder)) {
            for (Path name : here.names(Integer.MAX_VALUE)) {
                delete(name);
            }
        }
    }

    Draft file(InputStream content) throws IOException {
        var draft = new Draft(folder.resolve(freshName()));
        try {
            Files.copy(content, draft.path());
            return draft;
        } catch (IOException | RuntimeException e) {
            draft.close();
            throw e;
        }
    }

    /**
     * Java cannot make a folder from its parent's handle, but it can rename one into it. It is made in {@code root}, whose
     * path no sandbox can change and which is on the same file system.
     *
     * @return false if the name is taken
     */
    boolean makeFolder(Path root, OpenFolder parent, Path name) throws IOException {
        Path passing = passingName();
        try (OpenFolder top = OpenFolder.trusted(root)) {
            Files.createDirectory(root.resolve(passing));
            try {
                return moveIfFree(top, passing, parent, name);
            } finally {
                Files.deleteIfExists(root.resolve(passing));
            }
        }
    }

    boolean moveIfFree(Draft draft, OpenFolder target, Path name) throws IOException {
        return ifFree(target, name, () -> draft.moveTo(target, name));
    }

    boolean moveIfFree(OpenFolder source, Path oldName, OpenFolder target, Path name) throws IOException {
        return ifFree(target, name, () -> source.move(oldName, target, name));
    }

    private boolean ifFree(OpenFolder target, Path name, Move move) throws IOException {
        return seat.inTurn(Seat.Turn.NAMING, () -> {
            boolean free = target.find(name).isEmpty();
            if (free) {
                move.run();
            }
            return free;
        });
    }

    /** Removes a folder in which no code runs any more, however deep it is. */
    void discard(Path tree) throws IOException {
        Path name = freshName();
        makeWritable(tree);
        Files.move(tree, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        delete(name);
    }

    private void delete(Path name) throws IOException {
        var waiting = new ArrayDeque<>(List.of(name));
        try (OpenFolder top = OpenFolder.trusted(folder)) {
            while (!waiting.isEmpty()) {
                delete(top, waiting.remove(), 0, top, waiting);
            }
        }
    }

    private static void delete(OpenFolder parent, Path name, int depth, OpenFolder top, Queue<Path> waiting)
            throws IOException {
        if (parent.find(name).filter(BasicFileAttributes::isDirectory).isEmpty()) {
            parent.remove(name, false);
            return;
        }
        makeWritable(parent.path().resolve(name));
        if (depth == DELETE_DEPTH) {
            // Moving the rest to the top bounds the stack, the open handles and the length of paths.
            Path moved = freshName();
            parent.move(name, top, moved);
            waiting.add(moved);
            return;
        }
        List<Path> batch;
        do {
            try (OpenFolder inner = parent.enter(name)) {
                batch = inner.names(DELETE_BATCH);
                for (Path child : batch) {
                    delete(inner, child, depth + 1, top, waiting);
                }
            }
        } while (batch.size() == DELETE_BATCH);
        parent.remove(name, true);
    }

    /** Code can take its own rights to a folder away, as unpacking an archive often does. */
    private static void makeWritable(Path folder) throws IOException {
        if (!(Files.isReadable(folder) && Files.isWritable(folder) && Files.isExecutable(folder))) {
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
        }
    }

    /** For what has to wait a moment in a session's folder. */
    private static Path passingName() {
        return Path.of(".quarterdeck-" + UUID.randomUUID());
    }

    private static Path freshName() {
        return Path.of(UUID.randomUUID().toString());
    }
}
