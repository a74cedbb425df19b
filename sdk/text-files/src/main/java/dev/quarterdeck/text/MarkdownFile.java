package dev.quarterdeck.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A Markdown file that people edit both on disk and on the page.
 *
 * @param version changes with the content, so that an edit can be refused if it began from an older one
 * @param fault why the file has no text, if it has none
 */
public record MarkdownFile(
        String text,
        String version,
        List<Flaw> warnings,
        @Nullable String fault) {

    public static final int MAX_KB = 256;
    private static final int MAX_BYTES = MAX_KB << 10;

    /** A file that cannot be read has a fault. */
    public static MarkdownFile read(Path file) {
        if (!Files.isRegularFile(file)) {
            return unreadable("This is not a file, or it is a link that leads nowhere.");
        }
        try (InputStream content = Files.newInputStream(file)) {
            return decode(content.readNBytes(MAX_BYTES + 1));
        } catch (IOException e) {
            return unreadable("The file cannot be read: "
                    + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()) + ".");
        }
    }

    public static MarkdownFile unreadable(String fault) {
        return new MarkdownFile("", "unreadable", List.of(), fault);
    }

    /** The file that saving this text would make. Throws a problem if it is too large. */
    public static MarkdownFile of(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        if (bytes.length > MAX_BYTES) {
            throw ProblemException.tooLarge("The file may have " + MAX_KB + " KB. Shorten it; nothing was saved.");
        }
        return decode(bytes);
    }

    /** Like {@link #read}, for the bytes of a file that is kept elsewhere. */
    public static MarkdownFile decode(byte[] bytes) {
        String version = hash(bytes);
        if (bytes.length > MAX_BYTES) {
            return new MarkdownFile("", version, List.of(), "The file is over " + MAX_KB + " KB. Shorten it.");
        }
        String text;
        try {
            text = TextFile.decode("", bytes, false, null).text();
        } catch (ProblemException binary) {
            return new MarkdownFile("", version, List.of(), "The file is not text. Save it as plain text.");
        }
        if (text.startsWith("{\\rtf")) {
            return new MarkdownFile("", version, List.of(), "The file is rich text. Save it as plain text.");
        }
        // DOS tools end a file with this mark.
        return new MarkdownFile(text.replace("\u001A", ""), version, doubts(bytes, text), null);
    }

    private static List<Flaw> doubts(byte[] bytes, String text) {
        Encodings.Choice encoding = Encodings.detect(bytes, false);
        if (encoding.basis() == Encodings.Basis.GUESS) {
            return List.of(new Flaw(
                    1,
                    "The file is not UTF-8 and was read as " + encoding.charset()
                            + ", which is a guess. If letters look wrong, save it as UTF-8."));
        }
        int damaged = text.indexOf('\uFFFD');
        return damaged < 0
                ? List.of()
                : List.of(new Flaw(
                        (int) text.substring(0, damaged + 1).lines().count(),
                        "A character is damaged and is read as \uFFFD. Type it again."));
    }

    public FrontMatter parse() throws MalformedFileException {
        if (fault != null) {
            throw new MalformedFileException(1, fault);
        }
        return FrontMatter.parse(text);
    }

    /** Saves the text as UTF-8, all at once. A link is kept, and the file that it names is replaced. */
    public void writeTo(Path file) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file;
        Path draft = target.resolveSibling("." + UUID.randomUUID() + ".tmp");
        Files.createDirectories(target.resolveSibling(""));
        try {
            Files.writeString(draft, text, StandardOpenOption.CREATE_NEW, StandardOpenOption.SYNC);
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /**
     * Throws a conflict unless a change began from what is there now.
     *
     * @param present null if there is no file
     * @param version null if the change expects none
     */
    public static void requireVersion(String what, @Nullable MarkdownFile present, @Nullable String version) {
        if (present == null && version != null) {
            throw ProblemException.conflict(what + " was deleted after it was opened. Nothing was changed.");
        }
        if (present != null && !present.version().equals(version)) {
            throw ProblemException.conflict(what
                    + (version == null ? " already exists." : " has changed since it was opened.")
                    + " Nothing was overwritten.");
        }
    }

    private static String hash(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
