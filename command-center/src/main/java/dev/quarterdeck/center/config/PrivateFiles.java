package dev.quarterdeck.center.config;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;

/** Makes the server's own files and folders, readable by its user alone. */
public final class PrivateFiles {

    private PrivateFiles() {}

    /** One that exists keeps its permissions. */
    public static void makeFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
            if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
        }
    }

    /** Writes a file whole or not at all, even through a power cut. Its folder must exist. */
    public static void write(Path file, byte[] content) throws IOException {
        // A temporary file is readable by its owner alone, and the move keeps that.
        Path draft = Files.createTempFile(requireNonNull(file.toAbsolutePath().getParent()), ".", ".tmp");
        try {
            try (var out = new FileOutputStream(draft.toFile())) {
                out.write(content);
                out.getFD().sync();
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
