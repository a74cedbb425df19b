package dev.quarterdeck.code.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.text.Encodings;
import dev.quarterdeck.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the start of a delimited text file, and skims the rest for its encoding and its last row. */
final class TextTables {
    static final int HEAD_BYTES = 128 << 10;
    private static final int CHUNK_BYTES = 16 << 10;
    private static final int MAX_SKIMMED_BYTES = 64 << 20;

    /** Where Python has another name, or a superset that is what Windows really writes. */
    private static final Map<String, String> PYTHON_NAMES =
            Map.of("Shift_JIS", "cp932", "EUC-KR", "cp949", "Big5", "cp950", "x-MacCyrillic", "mac-cyrillic");

    /**
     * What follows the head.
     *
     * @param foreign a stretch that starts at the first byte which is not ASCII
     * @param tail empty if the end was not reached
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and does not leave this class.
    private record Rest(boolean exists, byte[] foreign, byte[] tail) {}

    private TextTables() {}

    /**
     * @param mayBeProse whether the file's name leaves open that it is no table
     * @throws ProblemException if it holds no table
     */
    static Grid read(SessionFiles files, String path, boolean mayBeProse) throws IOException {
        byte[] head;
        Rest rest;
        try (InputStream content = files.read(path)) {
            head = content.readNBytes(HEAD_BYTES);
            rest = skim(content);
        }
        boolean onlyAscii = firstForeign(head) < 0 && new String(head, ISO_8859_1).indexOf(0) < 0;
        byte[] telling = onlyAscii && rest.foreign().length > 0 ? rest.foreign() : head;
        Encodings.Choice encoding = Encodings.detect(telling, rest.exists());
        String text = TextFile.decode(Literals.quote(path), head, rest.exists(), encoding.charset())
                .text();
        Dialect dialect = Dialect.sniff(text, mayBeProse);
        List<Row> rows = dialect.parse(text, Integer.MAX_VALUE);

        var notes = new ArrayList<String>();
        if (encoding.basis() == Encodings.Basis.GUESS) {
            notes.add("The file is not UTF-8, and " + pythonName(encoding)
                    + " is a guess. If letters look wrong, read it in code with another encoding,"
                    + " or upload a copy saved as UTF-8.");
        }
        boolean damaged = text.indexOf('\uFFFD') >= 0;
        if (damaged) {
            notes.add("Some bytes are not valid " + pythonName(encoding) + ". Each is read as \uFFFD.");
        }
        if (rest.exists()) {
            if (rows.size() < 3) {
                throw ProblemException.tooLarge("Its rows are too long to examine. Open it with code.");
            }
            rows = rows.subList(0, rows.size() - 1);
        } else if (endsInsideQuotes(text, rows)) {
            notes.add("A quote in row " + rows.size() + " is never closed, so the rows after it run together."
                    + " Mend it, or read with quoting=3.");
        }
        var source = new Grid.Delimited(pythonName(encoding), damaged, dialect.separator(), dialect.padded());
        return new Grid(source, rows, !rest.exists(), lastRow(rest.tail(), encoding.charset(), dialect), notes);
    }

    private static Rest skim(InputStream content) throws IOException {
        var foreign = new ByteArrayOutputStream();
        byte[] before = {};
        byte[] last = {};
        for (int skimmed = 0; skimmed < MAX_SKIMMED_BYTES; skimmed += CHUNK_BYTES) {
            byte[] chunk = content.readNBytes(CHUNK_BYTES);
            if (chunk.length == 0) {
                byte[] tail = Arrays.copyOf(before, before.length + last.length);
                System.arraycopy(last, 0, tail, before.length, last.length);
                return new Rest(skimmed > 0, foreign.toByteArray(), tail);
            }
            int start = foreign.size() > 0 ? 0 : firstForeign(chunk);
            if (start >= 0 && foreign.size() < HEAD_BYTES) {
                foreign.write(chunk, start, chunk.length - start);
            }
            before = last;
            last = chunk;
        }
        return new Rest(true, foreign.toByteArray(), new byte[0]);
    }

    private static int firstForeign(byte[] bytes) {
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] < 0) {
                return i;
            }
        }
        return -1;
    }

    private static @Nullable Row lastRow(byte[] tail, Charset charset, Dialect dialect) {
        return new String(tail, charset)
                .lines().skip(1).toList().reversed().stream()
                        .flatMap(line -> dialect.parse(line, 1).stream())
                        .filter(row -> !row.isBlank())
                        .findFirst()
                        .orElse(null);
    }

    private static boolean endsInsideQuotes(String text, List<Row> rows) {
        return !rows.isEmpty()
                && rows.getLast().cells().getLast().raw().endsWith("\n")
                && !text.stripTrailing().endsWith("\"");
    }

    private static String pythonName(Encodings.Choice encoding) {
        String name = encoding.charset().name();
        if (encoding.basis() == Encodings.Basis.MARK) {
            return name.equals("UTF-8")
                    ? "utf-8-sig"
                    : name.substring(0, "UTF-16".length()).toLowerCase(Locale.ROOT);
        }
        return PYTHON_NAMES.getOrDefault(name, name.toLowerCase(Locale.ROOT));
    }
}
