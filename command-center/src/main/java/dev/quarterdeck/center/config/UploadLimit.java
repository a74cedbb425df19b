package dev.quarterdeck.center.config;

import dev.quarterdeck.api.ProblemException;
import java.util.List;

/**
 * How much one upload may hold.
 *
 * @param megabytes for each file; 0 is no limit
 */
public record UploadLimit(int megabytes) {

    static final int FILES = 200;
    private static final int FULL_FILES_A_REQUEST = 20;
    private static final List<String> VARIABLES = List.of("QUARTERDECK_MAX_UPLOAD_MB", "DSAGENT_MAX_UPLOAD_MB");

    public static UploadLimit of(ServerOptions options) {
        for (String variable : VARIABLES) {
            String value = options.variable(variable);
            if (value.matches("\\d{1,7}")) {
                return new UploadLimit(Integer.parseInt(value));
            }
            if (!value.isEmpty()) {
                throw ProblemException.invalid(
                        variable + " must be a whole number of megabytes, or 0 for no limit, not \"" + value + "\".");
            }
        }
        return new UploadLimit(50);
    }

    long fileBytes() {
        return megabytes == 0 ? -1 : (long) megabytes << 20;
    }

    long requestBytes() {
        return megabytes == 0 ? -1 : fileBytes() * FULL_FILES_A_REQUEST;
    }

    public ProblemException exceeded() {
        return ProblemException.tooLarge(
                megabytes == 0
                        ? "An upload may hold " + FILES + " files. Send fewer at a time."
                        : "The upload is too large: a file may have %d MB, and one request %d files or %d MB. Send less, or start the server with a higher %s."
                                .formatted(megabytes, FILES, megabytes * FULL_FILES_A_REQUEST, VARIABLES.getFirst()));
    }
}
