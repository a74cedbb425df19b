package dev.quarterdeck.center.files;

import dev.quarterdeck.api.SessionFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Lists a tree that code may have made huge. Shallow files come first, so a limit cuts off the least wanted. */
final class FolderListing {

    static final int MAX_VISITS = 50_000;

    private final List<SessionFiles.Entry> files = new ArrayList<>();
    private final Queue<List<String>> folders = new ArrayDeque<>();
    private final int limit;
    private final Predicate<List<String>> wanted;
    private int visits;

    /** {@code wanted} is given the names along an entry's path. A folder that it refuses is not entered. */
    FolderListing(int limit, Predicate<List<String>> wanted) {
        this.limit = limit;
        this.wanted = wanted;
    }

    /** Whether it gave up on the tree for its number of entries, of whatever kind. */
    boolean isCutShort() {
        return visits > MAX_VISITS;
    }

    /** The next folder that needs a {@link #visit}, if there is room for more. */
    Optional<List<String>> next() {
        return files.size() < limit && !isCutShort() ? Optional.ofNullable(folders.poll()) : Optional.empty();
    }

    void visit(List<String> path, OpenFolder folder) throws IOException {
        List<Path> entries = folder.names(MAX_VISITS + 1 - visits);
        visits += entries.size();
        for (String name : entries.stream()
                .flatMap(entry -> FileNames.toName(entry).stream())
                .sorted()
                .toList()) {
            if (files.size() >= limit) {
                return;
            }
            List<String> child = Stream.concat(path.stream(), Stream.of(name)).toList();
            if (wanted.test(child)) {
                folder.find(FileNames.toPath(name)).ifPresent(found -> add(child, found));
            }
        }
    }

    List<SessionFiles.Entry> files() {
        return files.stream()
                .sorted(Comparator.comparing(SessionFiles.Entry::path))
                .toList();
    }

    private void add(List<String> path, BasicFileAttributes found) {
        if (found.isRegularFile()) {
            files.add(new SessionFiles.Entry(
                    String.join("/", path),
                    found.size(),
                    found.lastModifiedTime().toInstant()));
        } else if (found.isDirectory() && path.size() < FileNames.MAX_DEPTH) {
            folders.add(path);
        }
    }
}
