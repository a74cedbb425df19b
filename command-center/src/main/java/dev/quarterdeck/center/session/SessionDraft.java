package dev.quarterdeck.center.session;

import dev.quarterdeck.api.ApprovalMode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a session before it has a row.
 *
 * @param name null to name it after its first message
 */
public record SessionDraft(
        String user,
        @Nullable String name,
        SessionStatus status,
        @Nullable String model,
        @Nullable String profileId,
        ApprovalMode hitlMode,
        boolean pinned,
        @Nullable String projectId,
        Instant createdAt,
        Instant updatedAt) {}
