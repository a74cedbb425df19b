package dev.quarterdeck.center.snapshot;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.HandEditedJson;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.settings.PortableSettings;
import dev.quarterdeck.center.store.Sqlite;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/**
 * Unpacks and checks a whole snapshot beside the folders that it is for, and only then renames it into place. What it
 * replaces is moved aside, never deleted. The caller holds the workspace's lock.
 */
final class Restore {

    private static final Logger LOG = LoggerFactory.getLogger(Restore.class);

    /** What becomes of the files in the config folder. */
    enum LocalConfig {
        REPLACE,
        /** For a restore that nobody asked for by hand: an image may bring settings and agents of its own. */
        KEEP_NEWER
    }

    private record Use(Path file, long position, long length) {}

    private record Move(Path from, Path to) {}

    private final ServerOptions options;
    private final Manifest manifest;
    private final Packs.Source source;

    Restore(ServerOptions options, Manifest manifest, Packs.Source source) {
        this.options = options;
        this.manifest = manifest;
        this.source = source;
    }

    /** Returns the folders that now hold what was replaced. */
    List<Path> run(LocalConfig localConfig) throws IOException {
        long needed = manifest.summary().bytes();
        if (needed > Files.getFileStore(options.workspaceDir()).getUsableSpace()) {
            throw new IOException("the disk lacks room for its " + (needed >> 20) + " MB");
        }
        // One in each folder, since they may be on different disks.
        try (Scratch config = Scratch.in(options.configDir());
                Scratch workspace = Scratch.in(options.workspaceDir())) {
            Function<Part, Path> staged =
                    part -> (part.isConfig() ? config : workspace).path().resolve(part.fileName());
            unpack(staged);
            try {
                DatabaseView.checkIntegrity(staged.apply(Part.DATABASE));
            } catch (SQLException e) {
                throw Manifest.damaged("its database cannot be opened (" + e.getMessage() + ")");
            }
            Sqlite.newerSchema(staged.apply(Part.DATABASE)).ifPresent(schema -> {
                throw ProblemException.conflict("The snapshot was made by a newer release of Quarterdeck (schema "
                        + schema + "). Upgrade Quarterdeck.");
            });
            fillInSecrets(staged.apply(Part.SETTINGS));
            var parts = new ArrayList<Part>();
            for (Part part : Part.values()) {
                if (localConfig == LocalConfig.REPLACE || !part.isConfig() || keepNewer(part, staged.apply(part))) {
                    parts.add(part);
                }
            }
            return swap(parts, staged);
        }
    }

    /** The staging folders are new and get no links, so no path can lead out of them. */
    private void unpack(Function<Part, Path> staged) throws IOException {
        var uses = new HashMap<String, List<Use>>();
        var files = new HashMap<Path, Manifest.Entry>();
        for (Manifest.Entry entry : manifest.entries()) {
            Path path = place(entry, staged);
            if (entry.kind() == Manifest.Kind.FOLDER) {
                Files.createDirectories(path);
                continue;
            }
            Files.createDirectories(requireNonNull(path.getParent()));
            files.put(Files.createFile(path), entry);
            long position = 0;
            for (String hash : entry.pieces()) {
                long length = Math.min(Manifest.PIECE_BYTES, entry.size() - position);
                uses.computeIfAbsent(hash, unused -> new ArrayList<>()).add(new Use(path, position, length));
                position += length;
            }
        }
        Map<String, List<String>> byPack = uses.keySet().stream()
                .collect(Collectors.groupingBy(hash -> locate(hash).pack()));
        for (var wanted : byPack.entrySet()) {
            byte[] pack = readPack(wanted.getKey());
            for (String hash : wanted.getValue()) {
                write(Packs.unpack(pack, hash, locate(hash)), requireNonNull(uses.get(hash)));
            }
        }
        for (var file : files.entrySet()) {
            if (file.getValue().kind() == Manifest.Kind.EXECUTABLE) {
                var unused = file.getKey().toFile().setExecutable(true);
            }
            Files.setLastModifiedTime(
                    file.getKey(), FileTime.fromMillis(file.getValue().modified()));
        }
    }

    private static Path place(Manifest.Entry entry, Function<Part, Path> staged) throws IOException {
        Part part = Part.holding(entry.path()).orElseThrow();
        Path top = staged.apply(part);
        try {
            Path path = top.resolveSibling(entry.path().substring(part.root().length()));
            // On Windows a backslash separates names too.
            if (path.normalize().startsWith(top.normalize())) {
                return path;
            }
        } catch (InvalidPathException e) {
            throw new IOException(Json.write(entry.path()) + " cannot be named here; try with LC_ALL=C.UTF-8", e);
        }
        throw Manifest.damaged("the path " + Json.write(entry.path()) + " leads outside its folder");
    }

    private Manifest.Location locate(String hash) {
        return requireNonNull(manifest.pieces().get(hash));
    }

    private byte[] readPack(String name) throws IOException {
        try {
            return source.read(name);
        } catch (FileNotFoundException e) {
            throw Manifest.damaged("the pack " + name + " is missing");
        }
    }

    private static void write(byte[] piece, List<Use> uses) throws IOException {
        for (Use use : uses) {
            if (use.length() != piece.length) {
                throw Manifest.damaged("a piece has the wrong size");
            }
            try (var file = new RandomAccessFile(use.file().toFile(), "rw")) {
                file.seek(use.position());
                file.write(piece);
            }
        }
    }

    private void fillInSecrets(Path staged) throws IOException {
        if (Files.notExists(staged)) {
            return;
        }
        Path local = Part.SETTINGS.in(options);
        byte[] saved = Files.isRegularFile(local) ? HandEditedJson.bytes(local) : new byte[0];
        FileTime modified = Files.getLastModifiedTime(staged);
        byte[] filled;
        try {
            filled = PortableSettings.withSecretsOf(saved, HandEditedJson.bytes(staged));
        } catch (ProblemException e) {
            throw Manifest.damaged("in its settings.json, " + e.getMessage());
        }
        // A temporary file is readable by its owner alone.
        Path draft = Files.write(Files.createTempFile(staged.getParent(), "settings", null), filled);
        Files.move(Files.setLastModifiedTime(draft, modified), staged, StandardCopyOption.REPLACE_EXISTING);
    }

    /** Copies into the staged part the local files that it lacks or has older. Returns whether to put it in place. */
    private boolean keepNewer(Part part, Path staged) throws IOException {
        Path local = part.in(options);
        if (Files.notExists(local, NOFOLLOW_LINKS)) {
            return true;
        }
        if (Files.notExists(staged)) {
            return false;
        }
        List<Path> found;
        try (Stream<Path> tree = Files.walk(local)) {
            found = tree.filter(path -> !Files.isDirectory(path, NOFOLLOW_LINKS))
                    .toList();
        }
        for (Path file : found) {
            Path theirs = staged.resolve(local.relativize(file));
            boolean contested = Files.exists(theirs);
            if (contested
                    && !Files.isSymbolicLink(file)
                    && Files.getLastModifiedTime(file).toMillis()
                            <= Files.getLastModifiedTime(theirs).toMillis()) {
                continue;
            }
            if (contested) {
                LOG.warn("{} is a link or newer than the snapshot's, and stays as it is", file);
            }
            if (file.equals(local)) {
                return false;
            }
            FileSystemUtils.deleteRecursively(theirs);
            Files.createDirectories(requireNonNull(theirs.getParent()));
            Files.copy(file, theirs, NOFOLLOW_LINKS, StandardCopyOption.COPY_ATTRIBUTES);
        }
        return true;
    }

    private List<Path> swap(List<Part> parts, Function<Part, Path> staged) throws IOException {
        // Whatever the folders were to the bucket, they are something else from here on.
        var old = new ArrayList<>(List.of(SyncRecord.file(options)));
        // SQLite would apply a log that stayed behind to the restored database.
        for (String suffix : List.of("", "-wal", "-shm", "-journal")) {
            old.add(options.workspaceDir().resolve(Part.DATABASE.fileName() + suffix));
        }
        parts.stream().filter(part -> part != Part.DATABASE).forEach(part -> old.add(part.in(options)));
        var moves = new ArrayList<Move>();
        var aside = new LinkedHashMap<Path, Path>();
        String name = "replaced-" + Instant.now().toString().replaceAll("[-:]|\\.\\d+", "") + "-";
        for (Path path : old) {
            if (Files.exists(path, NOFOLLOW_LINKS)) {
                Path parent = requireNonNull(path.getParent());
                if (!aside.containsKey(parent)) {
                    aside.put(parent, Files.createTempDirectory(parent, name));
                }
                moves.add(new Move(path, requireNonNull(aside.get(parent)).resolve(path.getFileName())));
            }
        }
        parts.stream()
                .filter(part -> Files.exists(staged.apply(part)))
                .forEach(part -> moves.add(new Move(staged.apply(part), part.in(options))));
        moveAllOrNone(moves);
        return List.copyOf(aside.values());
    }

    private static void moveAllOrNone(List<Move> moves) throws IOException {
        var done = new ArrayDeque<Move>();
        try {
            for (Move move : moves) {
                // Not ATOMIC_MOVE: a container cannot rename a folder that came with its image, so that one is copied.
                relocate(move.from(), move.to());
                done.push(move);
            }
        } catch (IOException e) {
            for (Move move : done) {
                relocate(move.to(), move.from());
            }
            throw e;
        }
    }

    private static void relocate(Path from, Path to) throws IOException {
        try {
            Files.move(from, to);
        } catch (DirectoryNotEmptyException cannotBeRenamed) {
            Files.createDirectory(to);
            List<Path> children;
            try (Stream<Path> list = Files.list(from)) {
                children = list.toList();
            }
            moveAllOrNone(children.stream()
                    .map(child -> new Move(child, to.resolve(child.getFileName())))
                    .toList());
            Files.delete(from);
        }
    }
}
