package dev.quarterdeck.center.settings;

import dev.quarterdeck.center.config.HandEditedJson;
import dev.quarterdeck.center.config.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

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
        PrivateFiles.write(Files.exists(path) ? path.toRealPath() : path, content);
    }
}
