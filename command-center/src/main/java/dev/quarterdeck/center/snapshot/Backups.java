package dev.quarterdeck.center.snapshot;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.PrivateFiles;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.WorkspaceLock;
import dev.quarterdeck.center.snapshot.hub.HubBucket;
import dev.quarterdeck.center.store.WorkspaceMarker;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A snapshot in one zip file, and restores that somebody asks for. */
public final class Backups {

    private static final String MANIFEST = "manifest.json.gz";
    private static final String PACKS = "packs/";
    private static final int MAX_MEMBER_BYTES = 128 << 20;

    /**
     * What a command did.
     *
     * @param bytes before compression
     * @param notes what a backup left out, or the folders that hold what a restore replaced
     */
    public record Done(Instant createdAt, long files, long bytes, List<String> notes) {
        private static Done of(Manifest manifest, List<?> notes) {
            Manifest.Summary summary = manifest.summary();
            return new Done(
                    summary.createdAt(),
                    summary.files(),
                    summary.bytes(),
                    notes.stream().map(String::valueOf).toList());
        }
    }

    private interface Restoring {
        List<Path> run() throws IOException;
    }

    private Backups() {}

    /** A server may be running. The file appears whole or not at all, readable by its owner alone. */
    public static Done backUp(ServerOptions options, Path file, boolean replace) {
        requireEmbeddedDatabase(options, "backup");
        Path folder = file.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(file)) {
            throw ProblemException.invalid(file + " must name a file in a folder that exists.");
        }
        if (Files.exists(file, NOFOLLOW_LINKS) && !replace) {
            throw ProblemException.conflict(file + " exists. Choose another name, or replace it with --force.");
        }
        try {
            requireOutsideSnapshot(options, folder.toRealPath().resolve(file.getFileName()));
            try (Scratch scratch = Scratch.in(folder)) {
                Capture.Result taken =
                        new Capture(options, scratch.path(), new Packs(scratch.path(), "pack", Map.of()), null).take();
                Path draft = Files.createTempFile(scratch.path(), "backup", null);
                zip(taken.manifest(), scratch.path(), draft);
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
                return Done.of(taken.manifest(), taken.leftOut());
            }
        } catch (IOException e) {
            throw failure("Could not back up to " + file, e);
        }
    }

    public static Done restore(ServerOptions options, Path file, boolean replace) {
        requireEmbeddedDatabase(options, "restore");
        if (!Files.isRegularFile(file)) {
            throw ProblemException.notFound("There is no file " + file + ".");
        }
        try (var zip = new ZipFile(file.toFile())) {
            if (zip.getEntry(MANIFEST) == null) {
                throw ProblemException.invalid(file + " is not a backup of Quarterdeck.");
            }
            Manifest manifest = Manifest.read(member(zip, MANIFEST));
            var restore = new Restore(options, manifest, pack -> member(zip, PACKS + pack));
            return Done.of(manifest, alone(options, replace, () -> restore.run(Restore.LocalConfig.REPLACE)));
        } catch (ZipException | EOFException e) {
            throw new ProblemException(
                    ProblemException.Kind.INVALID, file + " is damaged, or not a backup of Quarterdeck.", e);
        } catch (IOException e) {
            throw failure("Could not restore " + file, e);
        }
    }

    /** The name is {@code main} or another series for its newest snapshot, or that of a snapshot. */
    public static Done restoreFromBucket(ServerOptions options, String name, boolean replace) {
        requireEmbeddedDatabase(options, "restore");
        HubBucket bucket = BucketSettings.of(options).bucket();
        try {
            var choices = new ArrayList<String>();
            for (Series series : Series.list(bucket).all().values()) {
                String snapshot = series.name().equals(name) ? series.head() : name;
                if (series.snapshots().contains(snapshot)) {
                    Manifest manifest = series.read(snapshot);
                    var replica = new Replica(options, bucket);
                    return Done.of(
                            manifest,
                            alone(
                                    options,
                                    replace,
                                    () -> replica.restore(series, snapshot, manifest, Restore.LocalConfig.REPLACE)));
                }
                choices.add("\n  " + series.name() + ": "
                        + String.join(", ", series.snapshots().descendingSet()));
            }
            throw ProblemException.notFound("The bucket " + bucket.id() + " has no snapshot \"" + name + "\". It has"
                    + (choices.isEmpty() ? " none at all." : ", newest first:" + String.join("", choices)));
        } catch (IOException e) {
            throw failure("Could not restore from the bucket " + bucket.id(), e);
        }
    }

    static void requireEmbeddedDatabase(ServerOptions options, String what) {
        if (options.deployment().databaseUrl() != null || new WorkspaceMarker(options.workspaceDir()).isPresent()) {
            throw ProblemException.invalid(
                    what + " cannot be used with --database-url or its workspace: a snapshot holds the embedded"
                            + " database only. Back up PostgreSQL with pg_dump, and then the workspace folder.");
        }
    }

    static String explain(String attempt, Exception failure) {
        if (failure instanceof ProblemException) {
            return attempt + ". " + failure.getMessage();
        }
        String reason = failure instanceof FileSystemException disk
                ? disk.getFile() + ": " + DiskProblems.reason(disk)
                : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
        return attempt + ": " + reason + ".";
    }

    private static ProblemException failure(String attempt, IOException cause) {
        return new ProblemException(ProblemException.Kind.UNAVAILABLE, explain(attempt, cause), cause);
    }

    /** Runs a restore while no server can, and not over existing data unless told. */
    private static List<Path> alone(ServerOptions options, boolean replace, Restoring restoring) throws IOException {
        PrivateFiles.makeFolder(options.configDir());
        PrivateFiles.makeFolder(options.workspaceDir());
        WorkspaceLock lock = WorkspaceLock.take(options.workspaceDir());
        try (lock) {
            for (Part part : List.of(Part.values()).reversed()) {
                if (!replace && holdsData(part.in(options))) {
                    throw ProblemException.conflict(part.in(options) + " exists, and may be newer than the snapshot."
                            + " Restore into other folders, or add --force, which moves the present data aside.");
                }
            }
            return restoring.run();
        }
    }

    private static boolean holdsData(Path path) throws IOException {
        if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
            return Files.exists(path, NOFOLLOW_LINKS);
        }
        try (Stream<Path> children = Files.list(path)) {
            return children.findAny().isPresent();
        }
    }

    private static void requireOutsideSnapshot(ServerOptions options, Path file) throws IOException {
        for (Part part : Part.values()) {
            if (Files.exists(part.in(options))
                    && file.startsWith(part.in(options).toRealPath())) {
                throw ProblemException.invalid(file + " is among the files to back up. Choose another place.");
            }
        }
    }

    private static void zip(Manifest manifest, Path packs, Path target) throws IOException {
        try (var out = new FileOutputStream(target.toFile());
                var zip = new ZipOutputStream(new BufferedOutputStream(out))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            zip.putNextEntry(new ZipEntry(MANIFEST));
            zip.write(manifest.bytes());
            for (String pack : new TreeSet<>(manifest.packs())) {
                zip.putNextEntry(new ZipEntry(PACKS + pack));
                Files.copy(packs.resolve(pack), zip);
                Files.delete(packs.resolve(pack));
            }
            zip.finish();
            zip.flush();
            out.getFD().sync();
        }
    }

    private static byte[] member(ZipFile zip, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new FileNotFoundException(name);
        }
        try (InputStream in = zip.getInputStream(entry)) {
            return in.readNBytes(MAX_MEMBER_BYTES);
        }
    }
}
