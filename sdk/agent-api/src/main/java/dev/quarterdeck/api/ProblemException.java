package dev.quarterdeck.api;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A failure whose message names the cause and the remedy, fit to show as it is. From a route it becomes a problem
 * reply, from a tool an error result, and from an agent the run's error.
 */
public final class ProblemException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    /** Decides the HTTP status when the problem leaves a route. */
    public enum Kind {
        INVALID,
        NOT_FOUND,
        CONFLICT,
        TOO_LARGE,
        OVER_LIMIT,
        UNAVAILABLE,
        NO_SPACE
    }

    private final Kind kind;

    public ProblemException(Kind kind, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.kind = kind;
    }

    public static ProblemException invalid(String message) {
        return new ProblemException(Kind.INVALID, message, null);
    }

    public static ProblemException notFound(String message) {
        return new ProblemException(Kind.NOT_FOUND, message, null);
    }

    public static ProblemException conflict(String message) {
        return new ProblemException(Kind.CONFLICT, message, null);
    }

    public static ProblemException tooLarge(String message) {
        return new ProblemException(Kind.TOO_LARGE, message, null);
    }

    public static ProblemException overLimit(String message) {
        return new ProblemException(Kind.OVER_LIMIT, message, null);
    }

    public static ProblemException unavailable(String message) {
        return new ProblemException(Kind.UNAVAILABLE, message, null);
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
