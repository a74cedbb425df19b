package dev.quarterdeck.code.table;

import dev.quarterdeck.internal.Phrases;
import java.util.Collection;

/**
 * Writes a file's text as Python strings, for code and for prose alike. Whatever a cell holds then stays on one line and
 * between its quotes, and can neither close a code fence nor open a tag.
 */
final class Literals {
    private static final int EXCERPT_CHARS = 60;

    private Literals() {}

    static String quote(String text) {
        var quoted = new StringBuilder("\"");
        text.codePoints().forEach(c -> {
            if (c == '"' || c == '\\') {
                quoted.append('\\').append((char) c);
            } else if (c == '\t') {
                quoted.append("\\t");
            } else if (c == '<' || c == '>' || c == '`' || isInvisible(c)) {
                quoted.append(c > 0xFFFF ? "\\U%08x".formatted(c) : "\\u%04x".formatted(c));
            } else {
                quoted.appendCodePoint(c);
            }
        });
        return quoted.append('"').toString();
    }

    /** Like {@link #quote}, of a long text's start only. */
    static String excerpt(String text) {
        return quote(Phrases.shorten(text, EXCERPT_CHARS));
    }

    static String list(Collection<String> literals) {
        return "[" + String.join(", ", literals) + "]";
    }

    private static boolean isInvisible(int c) {
        return switch (Character.getType(c)) {
            case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.UNASSIGNED,
                    Character.PRIVATE_USE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR -> true;
            default -> Character.isSpaceChar(c) && c != ' ';
        };
    }
}
