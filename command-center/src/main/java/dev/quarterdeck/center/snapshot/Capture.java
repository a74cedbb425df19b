package dev.quarterdeck.center.snapshot;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.HandEditedJson;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.Version;
import dev.quarterdeck.center.files.TreeWalk;
import dev.quarterdeck.center.settings.PortableSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads a server's data while it runs. The database goes first: a file is written before a row names it, so all that
 * the copy names is found afterwards, unless it was removed in between. Then the capture starts again.
 */
final class Capture {

    private static final int TRIES = 3;
    /** File systems round times, so a file that was read this soon after a write may have changed under the same time. */
    private static final long SETTLED_MS = 2_000;

    /** @param leftOut each path that is not in the snapshot as it is on disk, with the reason */
    record Result(Manifest manifest, long latestActivity, List<String> leftOut) {}

    private final ServerOptions options;
    private final Path scratch;
    private final Packs packs;
    private final Map<String, Manifest.Entry> earlier = new HashMap<>();
    private final long settledBefore;
    private final List<Manifest.Entry> entries = new ArrayList<>();
    private final List<String> leftOut = new ArrayList<>();

    /** @param previous a snapshot of these same folders, whose unchanged files need not be read again */
    Capture(ServerOptions options, Path scratch, Packs packs, @Nullable Manifest previous) {
        this.options = options;
        this.scratch = scratch;
        this.packs = packs;
        this.settledBefore = previous == null ? 0 : previous.createdAt() - SETTLED_MS;
        if (previous != null) {
            previous.entries().forEach(entry -> earlier.put(entry.path(), entry));
        }
    }

    Result take() throws IOException {
        return take(() -> {});
    }

    /** @param afterDatabase runs between the copy of the database and that of the files */
    Result take(Runnable afterDatabase) throws IOException {
        Path database = Part.DATABASE.in(options);
        if (!Files.isRegularFile(database, NOFOLLOW_LINKS)) {
            throw ProblemException.notFound(database + " is missing or a link, so there is nothing to save."
                    + " Name the server's folders with --config-dir and --workspace-dir.");
        }
        try {
            for (int attempt = 0; attempt < TRIES; attempt++) {
                entries.clear();
                leftOut.clear();
                long began = System.currentTimeMillis();
                Set<String> owners;
                long latestActivity;
                try (DatabaseView view = DatabaseView.of(database)) {
                    owners = view.ownersOfFiles();
                    latestActivity = view.latestActivity();
                    addDatabase(view);
                }
                afterDatabase.run();
                for (Part part : Part.values()) {
                    if (part != Part.DATABASE) {
                        TreeWalk.walk(part.folder(options), part.fileName(), new PartReader(part));
                    }
                }
                try (DatabaseView now = DatabaseView.of(database)) {
                    if (now.ownersOfFiles().containsAll(owners)) {
                        var manifest = new Manifest(
                                Manifest.FORMAT, Version.CURRENT, began, entries, packs.finish(entries), List.of());
                        return new Result(manifest, latestActivity, List.copyOf(leftOut));
                    }
                }
            }
        } catch (SQLException e) {
            throw new IOException("the database " + database + " cannot be copied: " + e.getMessage(), e);
        }
        throw new IOException("sessions were being cleared or deleted during each of " + TRIES + " tries");
    }

    private void addDatabase(DatabaseView view) throws IOException, SQLException {
        long modified = view.modified();
        Manifest.Entry same = unchanged(Part.DATABASE.path(), modified);
        if (same != null) {
            add(same);
            return;
        }
        Path copy = scratch.resolve("database");
        try {
            view.copyTo(copy);
            try (InputStream in = Files.newInputStream(copy)) {
                add(read(Part.DATABASE.path(), Manifest.Kind.FILE, modified, in, Long.MAX_VALUE));
            }
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private Manifest.@Nullable Entry unchanged(String path, long modified) {
        Manifest.Entry before = earlier.get(path);
        return before != null
                        && before.modified() == modified
                        && modified < settledBefore
                        && packs.holdsAll(before.pieces())
                ? before
                : null;
    }

    private Manifest.Entry read(String path, Manifest.Kind kind, long modified, InputStream in, long limit)
            throws IOException {
        var pieces = new ArrayList<String>();
        long size = 0;
        // A short piece is the last one, even of a file that grows.
        while (size < limit && size % Manifest.PIECE_BYTES == 0) {
            byte[] piece = in.readNBytes((int) Math.min(Manifest.PIECE_BYTES, limit - size));
            if (piece.length == 0) {
                break;
            }
            pieces.add(packs.add(piece));
            size += piece.length;
        }
        return new Manifest.Entry(path, kind, size, modified, pieces);
    }

    private void add(Manifest.Entry entry) throws IOException {
        if (entries.size() == Manifest.MAX_ENTRIES) {
            throw new IOException(
                    "there are more than " + Manifest.MAX_ENTRIES + " files and folders, the last at " + entry.path());
        }
        entries.add(entry);
    }

    private final class PartReader implements TreeWalk.Visitor {

        private final Part part;

        PartReader(Part part) {
            this.part = part;
        }

        @Override
        public boolean folder(String path) throws IOException {
            if (path.chars().filter(c -> c == '/').count() >= Manifest.MAX_DEPTH - 1) {
                leaveOut(path, "it is " + Manifest.MAX_DEPTH + " folders deep");
                return false;
            }
            add(new Manifest.Entry(part.root() + path, Manifest.Kind.FOLDER, 0, 0, List.of()));
            return true;
        }

        @Override
        public void file(String path, BasicFileAttributes attributes, boolean executable, TreeWalk.Content content)
                throws IOException {
            if (path.endsWith("/.env")) {
                leaveOut(path, "it may hold keys");
                return;
            }
            var kind = executable ? Manifest.Kind.EXECUTABLE : Manifest.Kind.FILE;
            long modified = attributes.lastModifiedTime().toMillis();
            Manifest.Entry same = unchanged(part.root() + path, modified);
            if (same != null && same.size() == attributes.size() && same.kind() == kind && part != Part.SETTINGS) {
                add(same);
                return;
            }
            InputStream opened;
            try {
                opened = content.open();
            } catch (IOException e) {
                unreadable(path, e);
                return;
            }
            try (InputStream in = opened) {
                if (part == Part.SETTINGS) {
                    addSettings(in.readNBytes(HandEditedJson.MAX_BYTES + 1), modified);
                    return;
                }
                Manifest.Entry entry = read(part.root() + path, kind, modified, in, attributes.size());
                if (content.isUnchanged()) {
                    add(entry);
                } else {
                    keepEarlier(path, "it was being written");
                }
            }
        }

        @Override
        public void other(String path, String what) throws IOException {
            if (!part.isConfig() && path.equals(part.fileName())) {
                throw new IOException(part.in(options) + " is " + what + ", and a snapshot follows none");
            }
            leaveOut(path, what);
        }

        @Override
        public void unreadable(String path, IOException cause) throws IOException {
            if (cause instanceof NoSuchFileException) {
                return;
            }
            // Code in a session can lock its own files away, which must not end everybody's snapshots.
            if (part != Part.SESSIONS || path.equals(part.fileName())) {
                throw new IOException(part.root() + path + " cannot be read: " + DiskProblems.reason(cause), cause);
            }
            keepEarlier(path, "it cannot be read");
        }

        private void addSettings(byte[] file, long modified) throws IOException {
            try {
                var portable = new ByteArrayInputStream(PortableSettings.withoutSecrets(file));
                add(read(part.path(), Manifest.Kind.FILE, modified, portable, Long.MAX_VALUE));
            } catch (ProblemException e) {
                keepEarlier(part.fileName(), "its keys cannot be taken out, as " + e.getMessage());
            }
        }

        private void keepEarlier(String path, String reason) throws IOException {
            Manifest.Entry before = earlier.get(part.root() + path);
            if (before != null && before.kind() != Manifest.Kind.FOLDER && packs.holdsAll(before.pieces())) {
                add(before);
                leaveOut(path, reason + "; its earlier version is kept");
            } else {
                leaveOut(path, reason);
            }
        }

        private void leaveOut(String path, String reason) {
            leftOut.add(part.root() + path + ": " + reason);
        }
    }
}
