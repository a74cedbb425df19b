package dev.quarterdeck.center.account;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A user. It holds no secret.
 *
 * @param issuer the identity provider that vouches for the user, or null for a local account
 */
public record Account(
        String id,
        String name,
        boolean administrator,
        AccountStatus status,
        @Nullable String issuer,
        Instant createdAt) {

    public Caller asCaller() {
        return new Caller(id, name, administrator);
    }
}
