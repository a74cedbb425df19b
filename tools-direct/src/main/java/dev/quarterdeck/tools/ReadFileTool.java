package dev.quarterdeck.tools;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Description;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.internal.Surrogates;
import dev.quarterdeck.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a text file, a page at a time. */
final class ReadFileTool implements Tool<ReadFileTool.Arguments> {
    private static final int PAGE_CHARS = 20_000;
    private static final String ROOM_FOR_NOTES = " ".repeat(500);

    record Arguments(
            @Description("A path in the session's folder, such as data/sales.csv.")
            String path,

            @Description("The character to start at, as named at the end of the page before.") @Nullable
            Integer offset,

            @Description("The file's encoding, such as windows-1250. Give it only if the text looks wrong without.")
            @Nullable
            String encoding) {}

    @Override
    public String name() {
        return "read_file";
    }

    @Override
    public String description() {
        return "Reads a text file in the session's folder, up to " + PAGE_CHARS
                + " characters at a time, and detects its"
                + " encoding. An image becomes a figure. For another binary file, such as a workbook, it says what kind it is.";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public boolean safeToRepeat() {
        return true;
    }

    @Override
    public ToolResult run(Arguments arguments, ToolContext context) throws IOException {
        Optional<Figure> image = image(arguments.path(), context);
        if (image.isPresent()) {
            return ToolResult.of(
                            "The file is an image (%s), now shown to the user as <%s>. Unless the image itself follows, you cannot see it."
                                    .formatted(image.get().mime(), image.get().name()))
                    .withFigures(List.of(image.get()));
        }
        TextFile file = TextFile.read(context.files(), arguments.path(), charset(arguments.encoding()));
        String text = file.text();
        int start = requireNonNullElse(arguments.offset(), 0);
        if (start < 0 || start > text.length()) {
            return ToolResult.error("The offset must be from 0 to " + text.length() + " for this file.");
        }
        String wanted = text.substring(start, Math.min(text.length(), start + PAGE_CHARS));
        int end = start + Math.max(0, context.roomFor(wanted + ROOM_FOR_NOTES) - ROOM_FOR_NOTES.length());
        var page = new StringBuilder();
        file.note().ifPresent(note -> page.append('[').append(note).append("]\n"));
        page.append(
                text.isEmpty()
                        ? "[The file is empty.]"
                        : text.substring(Surrogates.cutAt(text, start), Surrogates.cutAt(text, end)));
        if (end < text.length()) {
            page.append("\n[%d characters remain. Read on with offset %d.]".formatted(text.length() - end, end));
        } else if (file.truncated()) {
            page.append(
                    "\n[Only the first %d MB can be read this way. Use code for the rest.]".formatted(TextFile.MAX_MB));
        }
        return ToolResult.of(page.toString());
    }

    /** Empty for any other file, and for an image too large to read. */
    private static Optional<Figure> image(String path, ToolContext context) throws IOException {
        try (InputStream file = context.files().read(path)) {
            byte[] content = file.readNBytes(TextFile.MAX_MB << 20);
            return file.read() >= 0
                    ? Optional.empty()
                    : Figure.rasterType(content).map(mime -> context.saveFigure(content, mime));
        }
    }

    private static @Nullable Charset charset(@Nullable String name) {
        try {
            return name == null || name.isBlank() ? null : Charset.forName(name.strip());
        } catch (IllegalArgumentException unknown) {
            throw ProblemException.invalid("There is no encoding named " + name
                    + ". Use a name such as UTF-8, windows-1252, Shift_JIS or GB18030, or leave it out.");
        }
    }
}
