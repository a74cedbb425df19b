package dev.quarterdeck.center.session;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.internal.Phrases;
import org.jspecify.annotations.Nullable;

/** Makes one-line names out of users' and models' text. */
public final class Titles {

    private static final int MAX_CODE_POINTS = 60;
    private static final int MAX_GIVEN = 200;

    private Titles() {}

    /** What a user gave for a field, on one line; null if that is nothing. */
    public static @Nullable String given(String field, @Nullable String text) {
        if (text != null && text.length() > MAX_GIVEN) {
            throw ProblemException.invalid(field + " is longer than " + MAX_GIVEN + " characters. Shorten it.");
        }
        String line = text == null ? "" : Phrases.oneLine(text);
        return line.isEmpty() ? null : line;
    }

    /** The start of a text, cut between words where it has any. */
    public static String from(String text) {
        String whole = text.strip();
        String line = Phrases.oneLine(whole.substring(0, Math.min(whole.length(), 10 * MAX_CODE_POINTS)));
        if (line.codePointCount(0, line.length()) <= MAX_CODE_POINTS) {
            return line;
        }
        int end = line.offsetByCodePoints(0, MAX_CODE_POINTS);
        int gap = line.lastIndexOf(' ', end);
        return line.substring(0, gap > end / 2 ? gap : end) + "…";
    }
}
