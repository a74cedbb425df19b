package dev.quarterdeck.internal;

import dev.quarterdeck.api.ProblemException;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The kernel of a session's first code tab that has no parent. The code module provides this bean, so a server without
 * that module has none.
 */
public interface CodeRunner {

    /**
     * What a cell produced.
     *
     * @param stdout what it printed, and the value of its last expression
     * @param error null if it succeeded
     */
    record CellResult(
            String stdout, String stderr, @Nullable String error, List<CellImage> images, boolean success) {}

    /**
     * An image that a cell showed.
     *
     * @param format such as {@code png} or {@code svg}
     * @param data the content in Base64
     */
    record CellImage(String format, String mime, String data) {

        public static CellImage of(String mime, byte[] content) {
            String format = mime.substring(mime.indexOf('/') + 1).replace("+xml", "");
            return new CellImage(format, mime, Base64.getEncoder().encodeToString(content));
        }
    }

    /**
     * Runs a cell for the user, outside any run and after any cell that is under way, and logs it. The tab is opened on
     * first use. Interrupting the thread stops the cell.
     *
     * @throws ProblemException if the session is unknown or closed, or the code is too long
     */
    CellResult execute(String sessionId, String code);

    /** How many variables the kernel had after its last cell, or 0 if none runs. Never starts one or waits for it. */
    int countVariables(String sessionId);
}
