package dev.quarterdeck.text;

import java.util.regex.Pattern;

/** Marks text as code in Markdown, with more backticks than the text has in a row, so that it cannot end the mark. */
public final class Backticks {

    private static final Pattern RUN = Pattern.compile("`+");

    private Backticks() {}

    public static String fenced(String language, String code) {
        String fence = "`".repeat(Math.max(3, longestRun(code) + 1));
        return fence + language + "\n" + code + "\n" + fence;
    }

    public static String inline(String code) {
        String ticks = "`".repeat(longestRun(code) + 1);
        String pad = ticks.length() > 1 ? " " : "";
        return ticks + pad + code + pad + ticks;
    }

    private static int longestRun(String text) {
        return RUN.matcher(text)
                .results()
                .mapToInt(run -> run.end() - run.start())
                .max()
                .orElse(0);
    }
}
