package dev.quarterdeck.tools.memory;

import dev.quarterdeck.api.ProblemException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * One thing to remember.
 *
 * @param source null if the user wrote it
 * @param editedAt when the user last changed it
 */
record Note(
        String id,
        String text,
        @Nullable Source source,
        Instant createdAt,
        @Nullable Instant editedAt) {

    static final int MAX_CHARS = 2_000;

    private static final Pattern LINE_BREAK = Pattern.compile("\\R");

    /** Tag characters spell out text that a model reads and its user cannot see. */
    private static final Pattern UNSEEN = Pattern.compile("[\\p{Cc}\\p{Cs}\\uFEFF\\x{E0000}-\\x{E007F}&&[^\\n\\t]]");

    /**
     * Where an agent saved a note.
     *
     * @param sessionName as it was then, for the session may be gone
     */
    record Source(String sessionId, String sessionName, String tab) {}

    /** A text as it is stored. Refuses one that is blank or too long. */
    static String tidy(@Nullable String text) {
        String lines = text == null ? "" : LINE_BREAK.matcher(text).replaceAll("\n");
        String tidy = UNSEEN.matcher(lines).replaceAll("").strip();
        if (tidy.isEmpty()) {
            throw ProblemException.invalid("A note's text is missing or blank. Write what to remember.");
        }
        if (tidy.length() > MAX_CHARS) {
            throw ProblemException.invalid("A note can have at most " + MAX_CHARS + " characters, and this one has "
                    + tidy.length() + ". Shorten it, or split it into several.");
        }
        return tidy;
    }

    Instant changedAt() {
        return editedAt == null ? createdAt : editedAt;
    }

    /** The note as a model reads it: one line, its text a JSON string, so that it cannot pass for more of a prompt. */
    String quoted() {
        String author = source == null ? "the user" : editedAt == null ? "an agent" : "an agent, edited by the user";
        return "- " + LocalDate.ofInstant(changedAt(), ZoneId.systemDefault()) + ", by " + author + ": "
                + JsonMapper.shared().writeValueAsString(text) + "\n";
    }
}
