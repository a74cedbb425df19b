package dev.quarterdeck.center.account;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a key or cookie, without its secret.
 *
 * @param usedAt accurate to an hour; null if it was never used
 */
public record Token(
        String id,
        String accountId,
        TokenKind kind,
        String label,
        Instant createdAt,
        @Nullable Instant usedAt) {}
