package dev.quarterdeck.center.settings;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.center.config.HandEditedJson;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** The settings.json in the config folder. */
record LocalSettingsFile(Path path) implements SettingsFile {

    @Override
    public String location() {
        return path.toString();
    }

    @Override
    public String remedy() {
        return "Correct the file in an editor; it is left as it is, and read again without a restart.";
    }

    @Override
    public byte[] read() throws IOException {
        try {
            return HandEditedJson.bytes(path);
        } catch (NoSuchFileException e) {
            return new byte[0];
        }
    }

    /** Replaces the file whole or not at all. If it is a link, say into a dotfiles folder, it stays one. */
    @Override
    public void write(byte[] basis, byte[] content) throws IOException {
        Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
        // A temporary file is readable by its owner alone, and the move keeps that.
        Path draft = Files.createTempFile(requireNonNull(target.getParent()), ".settings", ".tmp");
        try {
            try (var out = new FileOutputStream(draft.toFile())) {
                out.write(content);
                out.getFD().sync();
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
