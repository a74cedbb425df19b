package dev.quarterdeck.center.run;

import dev.quarterdeck.api.ProblemException;
import org.jspecify.annotations.Nullable;

/** The bounds of a message, task or question. */
public final class MessageText {

    private static final int MAX_CHARS = 2_000_000;

    private MessageText() {}

    /** Returns text that can be posted, or throws a problem that names its field. */
    public static String require(String field, @Nullable String text) {
        if (text == null || text.isBlank()) {
            throw ProblemException.invalid(field + " is missing or blank. Give it some text.");
        }
        if (text.length() > MAX_CHARS) {
            throw ProblemException.tooLarge(field + " is longer than " + MAX_CHARS
                    + " characters. Put long text in a file and name the file instead.");
        }
        return text;
    }
}
