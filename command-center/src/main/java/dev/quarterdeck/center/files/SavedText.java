package dev.quarterdeck.center.files;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.text.Encodings;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How a text file was saved, so that an edit can be saved the same way and change only the lines that it touches. */
final class SavedText {

    private static final String MARK = "\uFEFF";
    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

    /** The last line has no end, and may be empty. */
    private record Line(String text, String end) {}

    private final Encodings.Choice encoding;
    private final boolean marked;
    private final boolean exact;
    private final List<Line> lines;

    SavedText(byte[] bytes) {
        this.encoding = Encodings.detect(bytes, false);
        String text = new String(bytes, encoding.charset());
        this.marked = text.startsWith(MARK);
        this.exact = encoding.charset().canEncode() && Arrays.equals(text.getBytes(encoding.charset()), bytes);
        this.lines = split(text.substring(marked ? 1 : 0));
    }

    /** With no byte-order mark, and {@code \n} between lines. */
    String text() {
        return lines.stream().map(Line::text).collect(Collectors.joining("\n"));
    }

    Charset charset() {
        return encoding.charset();
    }

    boolean isGuessed() {
        return encoding.basis() == Encodings.Basis.GUESS;
    }

    /** False if some bytes are not valid in the encoding, so that saving would change them. */
    boolean isExact() {
        return exact;
    }

    /** Lines that stay keep their own ends, also in a file that mixes them. New ones get the commonest. */
    byte[] encode(String edited) {
        var oldEnds = new HashMap<String, Queue<String>>();
        var counts = new TreeMap<String, Integer>();
        for (Line line : lines.subList(0, lines.size() - 1)) {
            oldEnds.computeIfAbsent(line.text(), text -> new ArrayDeque<>()).add(line.end());
            counts.merge(line.end(), 1, Integer::sum);
        }
        String commonest = counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("\n");
        var text = new StringBuilder(marked ? MARK : "");
        String previous = "";
        for (Line line : split(edited)) {
            Queue<String> known = oldEnds.get(line.text());
            String end = line.end().isEmpty() ? "" : requireNonNullElse(known == null ? null : known.poll(), commonest);
            // A CR and then an empty line's LF would read as one line end.
            previous = previous.equals("\r") && line.text().isEmpty() && end.equals("\n") ? "\r" : end;
            text.append(line.text()).append(previous);
        }
        return toBytes(text.toString());
    }

    private byte[] toBytes(String text) {
        var characters = CharBuffer.wrap(text);
        try {
            ByteBuffer encoded = charset().newEncoder().encode(characters);
            byte[] bytes = new byte[encoded.remaining()];
            encoded.get(bytes);
            return bytes;
        } catch (CharacterCodingException e) {
            int at = characters.position();
            throw new ProblemException(
                    ProblemException.Kind.INVALID,
                    "The file is in %s, which has no character U+%04X (line %d). Replace that character; nothing was saved."
                            .formatted(
                                    charset(),
                                    text.codePointAt(at),
                                    split(text.substring(0, at)).size()),
                    e);
        }
    }

    private static List<Line> split(String text) {
        var lines = new ArrayList<Line>();
        int start = 0;
        for (Matcher end = LINE_END.matcher(text); end.find(); start = end.end()) {
            lines.add(new Line(text.substring(start, end.start()), end.group()));
        }
        lines.add(new Line(text.substring(start), ""));
        return lines;
    }
}
