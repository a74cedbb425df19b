package dev.quarterdeck.center.llm;

import dev.quarterdeck.center.llm.wire.WireMessages;
import java.time.Duration;

/** Hears a call as it happens. An exception thrown here closes the connection and leaves the gateway unchanged. */
public interface CallListener {

    /**
     * Comes before the first attempt, and again before any attempt whose body differs.
     *
     * @param envelope the request with an empty list in place of its messages
     */
    void sending(SentRequest envelope, WireMessages messages);

    void thinking(String text);

    void content(String text);

    /** The text so far is void, and attempt number {@code attempt} follows after the delay. */
    void retrying(int attempt, int maxAttempts, Duration delay, String message);
}
