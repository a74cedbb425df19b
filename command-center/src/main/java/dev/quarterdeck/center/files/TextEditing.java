package dev.quarterdeck.center.files;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.center.config.Seat;
import dev.quarterdeck.center.store.Ids;
import dev.quarterdeck.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Opens files as text, and saves an edit only over the version that it began from. */
@Component
final class TextEditing {

    private static final int MAX_MB = 2;
    private static final int MAX_BYTES = MAX_MB << 20;

    /**
     * A file as an editor needs it.
     *
     * @param text null if the file is binary or too large
     * @param version to send back with an edit; null if the file cannot be edited
     * @param note why it cannot be shown or edited, or that its encoding is a guess
     */
    record FileText(
            @Nullable String text,
            @Nullable String version,
            @Nullable String encoding,
            @Nullable String note) {}

    private final Seat seat;

    TextEditing(Seat seat) {
        this.seat = seat;
    }

    FileText open(SessionFiles files, String path) throws IOException {
        return describe(path, read(files, path));
    }

    FileText save(SessionFiles files, String path, String text, String version) throws IOException {
        return seat.inTurn(Seat.Turn.EDITING, () -> {
            byte[] present = read(files, path);
            if (!version.equals(describe(path, present).version())) {
                throw ProblemException.conflict("\"" + path
                        + "\" has changed since it was opened, so it was not saved. Open it again to see the change.");
            }
            byte[] edited = new SavedText(present).encode(text);
            if (edited.length > MAX_BYTES) {
                throw ProblemException.tooLarge("An edited file may have " + MAX_MB + " MB. Upload it instead.");
            }
            files.write(path, new ByteArrayInputStream(edited));
            return describe(path, edited);
        });
    }

    private static byte[] read(SessionFiles files, String path) throws IOException {
        try (InputStream content = files.read(path)) {
            return content.readNBytes(MAX_BYTES + 1);
        }
    }

    private static FileText describe(String path, byte[] bytes) {
        try {
            TextFile.decode(path, bytes, bytes.length > MAX_BYTES, null);
        } catch (ProblemException binary) {
            return new FileText(null, null, null, "This file is not text. Download it to open it.");
        }
        if (bytes.length > MAX_BYTES) {
            return new FileText(null, null, null, "Text over " + MAX_MB + " MB is not shown. Download it to open it.");
        }
        var saved = new SavedText(bytes);
        String encoding = saved.charset().name();
        if (!saved.isExact()) {
            return new FileText(
                    saved.text(),
                    null,
                    encoding,
                    "Some bytes are not valid " + encoding
                            + ". Saving would change them, so it cannot be edited here.");
        }
        return new FileText(
                saved.text(),
                Ids.hash(bytes),
                encoding,
                saved.isGuessed()
                        ? "This file is not UTF-8. It is read and saved as " + encoding + ", which is a guess."
                        : null);
    }
}
