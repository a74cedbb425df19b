package dev.quarterdeck.center.files;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.quarterdeck.api.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What a person does to a folder beyond reading and writing files. A link is listed, moved and deleted as itself. */
final class FolderTree {

    static final int MAX_ENTRIES = 20_000;
    private static final int MAX_DELETED_DEPTH = 128;

    enum EntryKind {
        @JsonProperty("folder")
        FOLDER,
        @JsonProperty("file")
        FILE,
        @JsonProperty("link")
        LINK,
        @JsonProperty("other")
        OTHER;

        static EntryKind of(BasicFileAttributes found) {
            if (found.isSymbolicLink()) {
                return LINK;
            }
            if (found.isDirectory()) {
                return FOLDER;
            }
            return found.isRegularFile() ? FILE : OTHER;
        }
    }

    record FolderEntry(String name, EntryKind kind, long size, Instant modified) {}

    record FolderEntries(List<FolderEntry> entries, boolean truncated) {}

    private final ConfinedFiles files;
    private final Staging staging;

    FolderTree(ConfinedFiles files, Staging staging) {
        this.files = files;
        this.staging = staging;
    }

    /** One level, hidden entries included: folders first, then by name. */
    FolderEntries entries(String path) throws IOException {
        try (OpenFolder folder = files.walk(FileNames.split(path), false)) {
            List<Path> names = folder.names(MAX_ENTRIES + 1);
            var entries = new ArrayList<FolderEntry>();
            for (Path entry : names.subList(0, Math.min(names.size(), MAX_ENTRIES))) {
                folder.find(entry)
                        .ifPresent(
                                found -> FileNames.toName(entry).ifPresent(name -> entries.add(describe(name, found))));
            }
            entries.sort(Comparator.comparing((FolderEntry entry) -> entry.kind() != EntryKind.FOLDER)
                    .thenComparing(FolderEntry::name, String.CASE_INSENSITIVE_ORDER));
            return new FolderEntries(entries, names.size() > MAX_ENTRIES);
        }
    }

    void createFile(String path) throws IOException {
        List<String> names = ConfinedFiles.namesOfFile(path);
        try (Staging.Draft draft = staging.file(InputStream.nullInputStream());
                OpenFolder parent = files.parentOf(names, true)) {
            if (!staging.moveIfFree(draft, parent, last(names))) {
                throw taken(path);
            }
        }
    }

    void createFolder(String path) throws IOException {
        List<String> names = ConfinedFiles.namesOfFile(path);
        try (OpenFolder parent = files.parentOf(names, true)) {
            if (!staging.makeFolder(files.root(), parent, last(names))) {
                throw taken(path);
            }
        }
    }

    /** Replaces nothing, and makes the folders above the new place. */
    void move(String from, String to) throws IOException {
        List<String> source = ConfinedFiles.namesOfFile(from);
        List<String> target = ConfinedFiles.namesOfFile(to);
        if (target.size() > source.size() && target.subList(0, source.size()).equals(source)) {
            throw ProblemException.invalid("\"" + from + "\" cannot be moved into itself. Choose another place.");
        }
        try (OpenFolder oldParent = files.parentOf(source, false)) {
            if (oldParent.find(last(source)).isEmpty()) {
                throw ConfinedFiles.missing(from);
            }
            try (OpenFolder newParent = files.parentOf(target, true)) {
                if (!source.equals(target) && !staging.moveIfFree(oldParent, last(source), newParent, last(target))) {
                    throw taken(to);
                }
            }
        }
    }

    /** Deletes a folder with all that is in it. */
    void delete(String path) throws IOException {
        List<String> names = ConfinedFiles.namesOfFile(path);
        try (OpenFolder parent = files.parentOf(names, false)) {
            if (parent.find(last(names)).isEmpty()) {
                throw ConfinedFiles.missing(path);
            }
            delete(parent, last(names), 0);
        }
    }

    private static void delete(OpenFolder parent, Path name, int depth) throws IOException {
        if (depth > MAX_DELETED_DEPTH) {
            throw ProblemException.invalid("The folder is over " + MAX_DELETED_DEPTH
                    + " levels deep, so only part of it was deleted. Delete the rest with code.");
        }
        boolean isFolder =
                parent.find(name).filter(BasicFileAttributes::isDirectory).isPresent();
        for (boolean more = isFolder; more; ) {
            try (OpenFolder inner = parent.enter(name)) {
                List<Path> batch = inner.names(MAX_ENTRIES);
                for (Path child : batch) {
                    delete(inner, child, depth + 1);
                }
                more = batch.size() == MAX_ENTRIES;
            }
        }
        parent.remove(name, isFolder);
    }

    private static FolderEntry describe(String name, BasicFileAttributes found) {
        return new FolderEntry(
                name,
                EntryKind.of(found),
                found.isRegularFile() ? found.size() : 0,
                found.lastModifiedTime().toInstant());
    }

    private static Path last(List<String> names) {
        return FileNames.toPath(names.getLast());
    }

    private static ProblemException taken(String path) {
        return ProblemException.conflict("\"" + path + "\" exists already. Choose another name.");
    }
}
