package dev.quarterdeck.center.export;

import dev.quarterdeck.text.Backticks;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts text into Markdown so that it cannot change what stands around it. */
final class MarkdownText {
    private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>#|~&]");

    private MarkdownText() {}

    /** One line with no markup. */
    static String plain(String text) {
        return MARKUP.matcher(text.replaceAll("\\s+", " ").strip()).replaceAll("\\\\$0");
    }

    /** A block quote, at whose end a fence that the text leaves open ends too. */
    static String quoted(String text) {
        return text.strip()
                .lines()
                .map(line -> line.isEmpty() ? ">" : "> " + line)
                .collect(Collectors.joining("\n"));
    }

    static String fenced(String language, String text) {
        return Backticks.fenced(language, text.stripTrailing());
    }
}
