package dev.quarterdeck.center.files;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.log.Entry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One session's files, each reached by walking down from the session's folder one open handle at a time. */
final class ConfinedFiles implements SessionFiles {

    private static final Logger LOG = LoggerFactory.getLogger(ConfinedFiles.class);
    private static final int MAX_NAMESAKES = 1000;
    private static final int COMPARED_BYTES = 1 << 16;

    private final Supplier<Path> root;
    private final Staging staging;
    private final LongConsumer growth;

    /**
     * @param root is asked at each use, and throws if the folder cannot be used
     * @param growth hears of the bytes that a write is about to add, and throws if there is no room for them
     */
    ConfinedFiles(Supplier<Path> root, Staging staging, LongConsumer growth) {
        this.root = root;
        this.staging = staging;
        this.growth = growth;
    }

    @Override
    public Path root() {
        return root.get();
    }

    @Override
    public List<Entry> list(String folder, int limit) throws IOException {
        var listing = new FolderListing(limit, path -> !path.getLast().startsWith("."));
        List<String> top = FileNames.split(folder);
        try (OpenFolder opened = walk(top, false)) {
            listing.visit(top, opened);
        }
        for (var next = listing.next(); next.isPresent(); next = listing.next()) {
            try (OpenFolder opened = walk(next.get(), false)) {
                listing.visit(next.get(), opened);
            } catch (IOException | DirectoryIteratorException | ProblemException e) {
                LOG.debug("Left out a folder that changed or is closed: {}", e.toString());
            }
        }
        return listing.files();
    }

    /** Unlike {@link #list} it includes hidden files, and throws a problem rather than pass over any below the limit. */
    List<Entry> listAll(int limit, Predicate<List<String>> wanted) {
        var listing = new FolderListing(limit, wanted);
        for (var next = Optional.of(List.<String>of()); next.isPresent(); next = listing.next()) {
            try (OpenFolder opened = walk(next.get(), false)) {
                listing.visit(next.get(), opened);
            } catch (ProblemException | NoSuchFileException e) {
                LOG.debug("Left out a folder that has gone: {}", e.toString());
            } catch (DirectoryIteratorException e) {
                throw unreadable(String.join("/", next.get()), requireNonNull(e.getCause()));
            } catch (IOException e) {
                throw unreadable(String.join("/", next.get()), e);
            }
        }
        if (listing.isCutShort()) {
            throw ProblemException.tooLarge("The session's folder holds more than " + FolderListing.MAX_VISITS
                    + " files, folders and links, too many to go through. Delete some.");
        }
        return listing.files();
    }

    private static ProblemException unreadable(String path, IOException failure) {
        return new ProblemException(
                ProblemException.Kind.CONFLICT,
                "\"" + (path.isEmpty() ? "." : path) + "\" cannot be read: " + DiskProblems.reason(failure)
                        + ". Make it readable for the user who runs Quarterdeck.",
                failure);
    }

    @Override
    public InputStream read(String path) throws IOException {
        List<String> names = namesOfFile(path);
        try (OpenFolder parent = parentOf(names, false)) {
            Path name = FileNames.toPath(names.getLast());
            requireFile(path, parent.find(name).orElseThrow(() -> missing(path)));
            return parent.read(name);
        }
    }

    @Override
    public Entry write(String path, InputStream content) throws IOException {
        List<String> names = namesOfFile(path);
        try (Staging.Draft draft = staging.file(content);
                OpenFolder parent = parentOf(names, true)) {
            Path name = FileNames.toPath(names.getLast());
            Optional<BasicFileAttributes> replaced = parent.find(name);
            replaced.ifPresent(present -> requireFile(path, present));
            growth.accept(Files.size(draft.path())
                    - replaced.map(BasicFileAttributes::size).orElse(0L));
            // A script stays executable, and a private file private.
            Optional<Set<PosixFilePermission>> permissions = parent.permissions(name);
            if (permissions.isPresent()) {
                Files.setPosixFilePermissions(draft.path(), permissions.get());
            }
            draft.moveTo(parent, name);
            BasicFileAttributes written = parent.find(name).orElseThrow(() -> missing(path));
            return new Entry(
                    String.join("/", names),
                    written.size(),
                    written.lastModifiedTime().toInstant());
        }
    }

    /** Stores a file and replaces none: beside a different {@code a.csv} it becomes {@code a (2).csv}. */
    Entry add(String folder, String name, InputStream content) throws IOException {
        String prefix = FileNames.split(folder).stream().map(each -> each + "/").collect(Collectors.joining());
        try (Staging.Draft draft = staging.file(content);
                OpenFolder parent = parentOf(namesOfFile(prefix + name), true)) {
            long size = Files.size(draft.path());
            growth.accept(size);
            for (int number = 1; number <= MAX_NAMESAKES; number++) {
                String path = prefix + numbered(name, number);
                Path candidate = FileNames.toPath(namesOfFile(path).getLast());
                if (staging.moveIfFree(draft, parent, candidate) || isSame(draft.path(), parent, candidate)) {
                    return new Entry(path, size, Instant.now());
                }
            }
        }
        throw ProblemException.conflict(
                "There are " + MAX_NAMESAKES + " files named like \"" + name + "\". Rename it or delete some.");
    }

    @Override
    public void delete(String path) throws IOException {
        List<String> names = namesOfFile(path);
        try (OpenFolder parent = parentOf(names, false)) {
            Path name = FileNames.toPath(names.getLast());
            requireFile(path, parent.find(name).orElseThrow(() -> missing(path)));
            parent.remove(name, false);
        }
    }

    OpenFolder parentOf(List<String> names, boolean create) throws IOException {
        return walk(names.subList(0, names.size() - 1), create);
    }

    OpenFolder walk(List<String> names, boolean create) throws IOException {
        Path top = root();
        OpenFolder current = OpenFolder.trusted(top);
        for (int i = 0; i < names.size(); i++) {
            try (OpenFolder parent = current) {
                Path name = FileNames.toPath(names.get(i));
                String path = String.join("/", names.subList(0, i + 1));
                if (create && parent.find(name).isEmpty()) {
                    staging.makeFolder(top, parent, name);
                }
                BasicFileAttributes found = parent.find(name).orElseThrow(() -> missing(path));
                if (!found.isDirectory()) {
                    throw wrongKind(path, found, "folder");
                }
                current = parent.enter(name);
            }
        }
        return current;
    }

    private static boolean isSame(Path draft, OpenFolder parent, Path name) throws IOException {
        long size = Files.size(draft);
        if (parent.find(name)
                .filter(found -> found.isRegularFile() && found.size() == size)
                .isEmpty()) {
            return false;
        }
        try (InputStream sent = Files.newInputStream(draft);
                InputStream present = parent.read(name)) {
            for (long compared = 0; compared < size; compared += COMPARED_BYTES) {
                if (!Arrays.equals(sent.readNBytes(COMPARED_BYTES), present.readNBytes(COMPARED_BYTES))) {
                    return false;
                }
            }
            return true;
        }
    }

    private static String numbered(String name, int number) {
        int dot = name.indexOf(".tar.") > 0 ? name.indexOf(".tar.") : name.lastIndexOf('.');
        int stem = dot > 0 ? dot : name.length();
        return number == 1 ? name : name.substring(0, stem) + " (" + number + ")" + name.substring(stem);
    }

    static List<String> namesOfFile(String path) {
        List<String> names = FileNames.split(path);
        if (names.isEmpty()) {
            throw ProblemException.invalid("The path names no file. Give one such as data/sales.csv.");
        }
        return names;
    }

    private static void requireFile(String path, BasicFileAttributes found) {
        if (!found.isRegularFile()) {
            throw wrongKind(path, found, "file");
        }
    }

    private static ProblemException wrongKind(String path, BasicFileAttributes found, String wanted) {
        String kind = found.isSymbolicLink() ? "a link, and links are never followed" : "not a regular " + wanted;
        return ProblemException.invalid(
                "\"" + path + "\" is " + kind + ". Name a real " + wanted + " in the session's folder.");
    }

    static ProblemException missing(String path) {
        return ProblemException.notFound(
                "There is no \"" + path + "\" in this session. List its files to see their names.");
    }
}
