package dev.quarterdeck.center.store;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.HandEditedJson;
import dev.quarterdeck.center.config.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The files of a config folder that belong in the {@link ConfigTable}. */
record LocalConfig(Path folder) {

    private static final int MAX_FILES = 2_000;

    /** A file that is too large to be used is cut where its reader still sees that it is. */
    SortedMap<String, byte[]> read() {
        var files = new TreeMap<String, byte[]>();
        Path reading = folder;
        try {
            for (String path : paths()) {
                reading = folder.resolve(path);
                files.put(path, HandEditedJson.bytes(reading));
            }
        } catch (IOException e) {
            throw ProblemException.unavailable("Cannot copy " + reading + " to the database: " + DiskProblems.reason(e)
                    + ". Make it readable, or move it away.");
        }
        return files;
    }

    /** The files that were saved after this time and are not as the table has them. */
    List<String> editedSince(Instant time, ConfigTable table) throws IOException {
        var edited = new ArrayList<String>();
        for (String path : paths()) {
            if (Files.getLastModifiedTime(folder.resolve(path)).toInstant().isAfter(time)) {
                edited.add(path);
            }
        }
        return edited.isEmpty() ? edited : differing(edited, table.all());
    }

    /** Writes the files, readable by their owner alone, unless one would replace another content. */
    void write(Map<String, byte[]> files) {
        try {
            List<String> inTheWay =
                    differing(paths().stream().filter(files::containsKey).toList(), files);
            if (!inTheWay.isEmpty()) {
                throw ProblemException.conflict(folder + " has another " + String.join(", ", inTheWay)
                        + ". Nothing was written. Name an empty folder with --config-dir.");
            }
            for (var file : files.entrySet()) {
                Path target = folder.resolve(file.getKey()).normalize();
                if (!target.startsWith(folder.normalize())) {
                    throw ProblemException.invalid(file.getKey() + " in the database is no path in a config folder.");
                }
                if (Files.notExists(target)) {
                    Files.createDirectories(requireNonNull(target.getParent()));
                    PrivateFiles.write(target, file.getValue());
                }
            }
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(folder, e);
        }
    }

    private List<String> differing(List<String> paths, Map<String, byte[]> others) throws IOException {
        var differing = new ArrayList<String>();
        for (String path : paths) {
            if (!Arrays.equals(HandEditedJson.bytes(folder.resolve(path)), others.get(path))) {
                differing.add(path);
            }
        }
        return differing;
    }

    private List<String> paths() throws IOException {
        var paths = new ArrayList<>(List.of("settings.json"));
        for (String name : List.of("agents", "themes")) {
            if (Files.isDirectory(folder.resolve(name))) {
                try (Stream<Path> entries = Files.list(folder.resolve(name))) {
                    entries.map(entry -> String.valueOf(entry.getFileName()))
                            .filter(file -> !file.startsWith("."))
                            .sorted()
                            .forEach(file -> paths.add(name + "/" + file));
                }
            }
        }
        if (paths.size() > MAX_FILES) {
            throw new IOException("its agents and themes are over " + MAX_FILES + " files");
        }
        paths.removeIf(path -> !Files.isRegularFile(folder.resolve(path)));
        return paths;
    }
}
