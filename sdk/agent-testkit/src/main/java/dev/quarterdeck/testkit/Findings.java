package dev.quarterdeck.testkit;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the difference that comes first in the recording. Agents that run at once meet theirs in any order, and one
 * difference brings on others, so the first to be met need not be the cause.
 */
final class Findings {

    private long seq = Long.MAX_VALUE;
    private @Nullable String first;

    synchronized void add(long recordedSeq, String description) {
        if (recordedSeq < seq) {
            seq = recordedSeq;
            first = description;
        }
    }

    synchronized boolean anyBefore(long recordedSeq) {
        return seq < recordedSeq;
    }

    synchronized Optional<String> first() {
        return Optional.ofNullable(first);
    }
}
