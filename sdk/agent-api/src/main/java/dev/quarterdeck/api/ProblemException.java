package dev.quarterdeck.api;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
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
        UNAUTHENTICATED,
        FORBIDDEN,
        NOT_FOUND,
        CONFLICT,
        TOO_LARGE,
        OVER_LIMIT,
        UNAVAILABLE,
        NO_SPACE
    }

    private final Kind kind;
    private final @Nullable Duration retryAfter;

    public ProblemException(Kind kind, String message, @Nullable Throwable cause) {
        this(kind, message, cause, null);
    }

    private ProblemException(Kind kind, String message, @Nullable Throwable cause, @Nullable Duration retryAfter) {
        super(message, cause);
        this.kind = kind;
        this.retryAfter = retryAfter;
    }

    public static ProblemException invalid(String message) {
        return new ProblemException(Kind.INVALID, message, null);
    }

    /** The request has no credential for this server, or a wrong one. The page then asks its user to sign in. */
    public static ProblemException unauthenticated(String message) {
        return new ProblemException(Kind.UNAUTHENTICATED, message, null);
    }

    public static ProblemException forbidden(String message) {
        return new ProblemException(Kind.FORBIDDEN, message, null);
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

    /** For a limit that time lifts. A route's reply gives the wait as {@code Retry-After}. */
    public static ProblemException overLimit(String message, Duration retryAfter) {
        return new ProblemException(Kind.OVER_LIMIT, message, null, retryAfter);
    }

    public static ProblemException unavailable(String message) {
        return new ProblemException(Kind.UNAVAILABLE, message, null);
    }

    public Kind kind() {
        return kind;
    }

    public Optional<Duration> retryAfter() {
        return Optional.ofNullable(retryAfter);
    }

    @Override
    public String getMessage() {
        return requireNonNull(super.getMessage());
    }
}
