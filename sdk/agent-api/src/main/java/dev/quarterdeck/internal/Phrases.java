package dev.quarterdeck.internal;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Makes short texts, such as titles and queries, fit to show and to compare. */
public final class Phrases {
    private static final Pattern GAPS = Pattern.compile("[\\s\\p{Cc}]+", Pattern.UNICODE_CHARACTER_CLASS);

    private Phrases() {}

    /** With one space for each run of white space and control characters. */
    public static String oneLine(String text) {
        return GAPS.matcher(text).replaceAll(" ").strip();
    }

    /** At most so many characters, with an ellipsis after them if there were more. */
    public static String shorten(String text, int chars) {
        return text.length() <= chars ? text : text.substring(0, Surrogates.cutAt(text, chars)) + "…";
    }

    /** Evens out case, width and the ways to write a letter. */
    public static String caseless(String text) {
        String lower = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        // The Turkish capital İ comes out of lower case as an i with a second dot.
        return lower.replace("i\u0307", "i").toUpperCase(Locale.ROOT);
    }
}
