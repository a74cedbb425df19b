package dev.quarterdeck.center.theme;

import java.io.IOException;
import java.util.SortedMap;

/** Where the user's themes are kept. */
sealed interface ThemeFiles permits LocalThemeFiles, SharedThemeFiles {

    interface Content {
        byte[] read() throws IOException;
    }

    /** For people to find the files by. */
    String location();

    /** By file name. */
    SortedMap<String, Content> list() throws IOException;

    /** Makes sure that {@link #list} is not behind another node. */
    default void refresh() {}

    void write(String file, byte[] content);

    void delete(String file);
}
