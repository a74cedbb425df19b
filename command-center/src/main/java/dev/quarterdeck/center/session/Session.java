package dev.quarterdeck.center.session;

import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunStatus;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A set of tabs with one folder and one log.
 *
 * @param model serves all its tabs that have none of their own, ahead of the assignments in settings
 * @param profile the id of its profile
 * @param messageCount the messages and results in all its tabs
 * @param kernelVariables in its first code tab; counted only for the replies of the session routes
 * @param workspacePath its own folder; empty if that is missing from the disk, or its owner is no administrator
 * @param unseen how its last run ended, until it is marked as seen
 */
public record Session(
        String id,
        String name,
        SessionStatus status,
        Activity activity,
        @Nullable String model,
        @Nullable String profile,
        ApprovalMode hitlMode,
        Instant createdAt,
        Instant updatedAt,
        int messageCount,
        int kernelVariables,
        String workspacePath,
        boolean pinned,
        @Nullable String projectId,
        @Nullable RunStatus unseen) {

    Session withKernelVariables(int count) {
        return new Session(
                id,
                name,
                status,
                activity,
                model,
                profile,
                hitlMode,
                createdAt,
                updatedAt,
                messageCount,
                count,
                workspacePath,
                pinned,
                projectId,
                unseen);
    }

    /** Refuses a session that is paused or archived. */
    public void requireOpen() {
        if (!status.takesMessages()) {
            throw ProblemException.conflict("This session is " + status.name().toLowerCase(Locale.ROOT)
                    + ". " + (status == SessionStatus.ARCHIVED ? "Unarchive" : "Resume")
                    + " it first, which sets its status to active.");
        }
    }
}
