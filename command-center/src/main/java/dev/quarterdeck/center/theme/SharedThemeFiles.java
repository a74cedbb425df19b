package dev.quarterdeck.center.theme;

import dev.quarterdeck.center.cluster.SharedConfig;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The themes in the database. */
record SharedThemeFiles(SharedConfig config) implements ThemeFiles {

    private static final String FOLDER = "themes";

    @Override
    public String location() {
        return "the database";
    }

    @Override
    public SortedMap<String, Content> list() {
        var found = new TreeMap<String, Content>();
        config.folder(FOLDER).forEach((file, content) -> found.put(file, () -> content));
        return found;
    }

    @Override
    public void refresh() {
        config.refresh();
    }

    @Override
    public void write(String file, byte[] content) {
        replace(file, content);
    }

    @Override
    public void delete(String file) {
        replace(file, null);
    }

    private void replace(String file, byte @Nullable [] content) {
        String path = FOLDER + "/" + file;
        config.replace(path, config.file(path), content);
    }
}
