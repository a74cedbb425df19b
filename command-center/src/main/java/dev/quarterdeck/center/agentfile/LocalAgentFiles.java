package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.api.host.ConfigFolder;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.text.MarkdownFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The agents' files in the config folder. */
final class LocalAgentFiles implements AgentFiles {

    /** The coarsest clock of a file system. A file younger than this can change again without a new time. */
    private static final int CLOCK_SECONDS = 2;

    private record Read(FileTime modified, long size, MarkdownFile file) {}

    private final Path folder;
    private Map<Path, Read> settled = Map.of();

    LocalAgentFiles(ConfigFolder config) {
        this.folder = config.resolve("agents");
    }

    @Override
    public String location() {
        return folder.toString();
    }

    @Override
    public SortedMap<String, MarkdownFile> readAll(boolean afresh) throws IOException {
        var files = new TreeMap<String, MarkdownFile>();
        var stillSettled = new HashMap<Path, Read>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path path : entries.toList()) {
                String name = String.valueOf(path.getFileName());
                if (AgentKeys.mayBeAgent(name) && !Files.isDirectory(path)) {
                    files.put(name, read(path, afresh ? Map.of() : settled, stillSettled));
                }
            }
        } catch (NoSuchFileException noFolderYet) {
            files.clear();
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        settled = stillSettled;
        return files;
    }

    @Override
    public void write(String name, MarkdownFile file) {
        try {
            file.writeTo(folder.resolve(name));
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(folder.resolve(name), e);
        }
    }

    @Override
    public void delete(String name) {
        try {
            Files.deleteIfExists(folder.resolve(name));
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(folder, e);
        }
    }

    private static MarkdownFile read(Path path, Map<Path, Read> before, Map<Path, Read> after) {
        BasicFileAttributes now;
        try {
            now = Files.readAttributes(path, BasicFileAttributes.class);
        } catch (IOException e) {
            return MarkdownFile.unreadable("The file cannot be read: " + DiskProblems.reason(e) + ".");
        }
        Read last = before.get(path);
        MarkdownFile file = last != null && last.modified().equals(now.lastModifiedTime()) && last.size() == now.size()
                ? last.file()
                : MarkdownFile.read(path);
        if (file.fault() == null
                && now.lastModifiedTime().toInstant().isBefore(Instant.now().minusSeconds(CLOCK_SECONDS))) {
            after.put(path, new Read(now.lastModifiedTime(), now.size(), file));
        }
        return file;
    }
}
