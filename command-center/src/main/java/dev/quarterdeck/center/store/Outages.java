package dev.quarterdeck.center.store;

import dev.quarterdeck.api.ProblemException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a database that is away for a while from one that refuses, and knows which threads wait for its return. */
public final class Outages {

    static final Duration RETRY_PAUSE = Duration.ofMillis(200);

    private static final ThreadLocal<Boolean> PATIENT = new ThreadLocal<>();

    private Outages() {}

    /** From now on this thread's queries wait until the database is back, or the thread is interrupted. */
    public static void waitOutOnThisThread() {
        PATIENT.set(true);
    }

    static boolean isThreadPatient() {
        return PATIENT.get() != null;
    }

    /** Whether the connection was lost or could not be had. */
    static boolean isOutage(Throwable failure) {
        // Class 08 is the connection's; 57P is a server that stops or starts; 25P03 ends a stalled transaction.
        return hasState(failure, "08", "57P", "25P03")
                || causes(failure).anyMatch(SQLTransientConnectionException.class::isInstance);
    }

    static boolean hasState(Throwable failure, String... prefixes) {
        return causes(failure)
                .anyMatch(cause -> cause instanceof SQLException refusal
                        && refusal.getSQLState() != null
                        && Stream.of(prefixes).anyMatch(refusal.getSQLState()::startsWith));
    }

    static ProblemException problem(@Nullable Throwable cause) {
        return new ProblemException(
                ProblemException.Kind.UNAVAILABLE,
                "The database cannot be reached. Try again in a moment: runs go on when it is back.",
                cause);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }
}
