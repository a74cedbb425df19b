package dev.quarterdeck.center.cluster;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import java.time.Duration;

/** How often a node says that it lives, and what follows from that. */
public record Heartbeat(Duration interval) {

    public static final int MISSED_WHEN_DEAD = 5;

    private static final String VARIABLE = "QUARTERDECK_HEARTBEAT_MS";
    private static final int DEFAULT_MS = 3_000;
    private static final int MIN_MS = 100;
    private static final int MAX_MS = 600_000;

    public static Heartbeat of(ServerOptions options) {
        String given = options.variable(VARIABLE);
        int millis = given.isEmpty() ? DEFAULT_MS : given.matches("[0-9]{1,9}") ? Integer.parseInt(given) : 0;
        if (millis < MIN_MS || millis > MAX_MS) {
            throw ProblemException.invalid(VARIABLE + " must be a number of milliseconds from " + MIN_MS + " to "
                    + MAX_MS + ", not \"" + given + "\".");
        }
        return new Heartbeat(Duration.ofMillis(millis));
    }

    public Duration deadAfter() {
        return interval.multipliedBy(MISSED_WHEN_DEAD);
    }
}
