package dev.quarterdeck.center.theme;

import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.HandEditedJson;
import dev.quarterdeck.center.config.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The themes in the config folder. */
record LocalThemeFiles(Path folder) implements ThemeFiles {

    @Override
    public String location() {
        return folder.toString();
    }

    @Override
    public SortedMap<String, Content> list() throws IOException {
        var found = new TreeMap<String, Content>();
        if (Files.isDirectory(folder)) {
            try (Stream<Path> files = Files.list(folder)) {
                files.filter(Files::isRegularFile)
                        .forEach(file ->
                                found.put(String.valueOf(file.getFileName()), () -> HandEditedJson.bytes(file)));
            }
        }
        return found;
    }

    @Override
    public void write(String file, byte[] content) {
        try {
            PrivateFiles.write(Files.createDirectories(folder).resolve(file), content);
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(folder, e);
        }
    }

    @Override
    public void delete(String file) {
        try {
            Files.deleteIfExists(folder.resolve(file));
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(folder, e);
        }
    }
}
