package dev.quarterdeck.center.settings;

import dev.quarterdeck.api.ProblemException;

/** The cause of a problem that one value in the settings is to blame for, so that a form can show it at that field. */
final class RefusedKey extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final String key;
    private final String reason;

    private RefusedKey(String key, String reason) {
        super(key + ": " + reason, null, false, false);
        this.key = key;
        this.reason = reason;
    }

    /**
     * @param key a path such as {@code providers[0].endpoint}
     * @param reason what is wrong, for a reader who has the field in sight
     * @param message what is wrong and where
     */
    static ProblemException problem(String key, String reason, String message) {
        return new ProblemException(ProblemException.Kind.INVALID, message, new RefusedKey(key, reason));
    }

    /** The key is empty if the problem is with the document as a whole. */
    static SettingProblem describe(ProblemException problem) {
        return problem.getCause() instanceof RefusedKey refused
                ? new SettingProblem(refused.key, refused.reason)
                : new SettingProblem("", problem.getMessage());
    }
}
