package dev.quarterdeck.center.snapshot;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;

/** A folder that only its owner can read, removed with all in it on closing. */
record Scratch(Path path) implements AutoCloseable {

    private static final String PREFIX = ".snapshot-";

    static Scratch in(Path parent) throws IOException {
        return new Scratch(Files.createTempDirectory(parent, PREFIX));
    }

    /** Removes what a killed process left. The caller holds the workspace's lock. */
    static void sweep(Path workspace) throws IOException {
        try (DirectoryStream<Path> left = Files.newDirectoryStream(workspace, PREFIX + "*")) {
            for (Path folder : left) {
                FileSystemUtils.deleteRecursively(folder);
            }
        }
    }

    @Override
    public void close() throws IOException {
        FileSystemUtils.deleteRecursively(path);
    }
}
