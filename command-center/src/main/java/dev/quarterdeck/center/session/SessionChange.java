package dev.quarterdeck.center.session;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.ProblemException;
import org.jspecify.annotations.Nullable;

/** The values to change; null keeps one. An empty model, profile or project id removes it. */
record SessionChange(
        @Nullable String name,
        @Nullable SessionStatus status,
        @Nullable String model,
        @Nullable String profile,
        @Nullable ApprovalMode hitlMode,
        @Nullable Boolean pinned,
        @Nullable String projectId) {

    /** The same with its texts on one line. Refuses what cannot be stored. */
    SessionChange tidied() {
        String line = Titles.given("name", name);
        if (name != null && line == null) {
            throw ProblemException.invalid("A session's name cannot be blank. Leave name out to keep it.");
        }
        return new SessionChange(
                line,
                status,
                removable("model", model),
                removable("profile", profile),
                hitlMode,
                pinned,
                removable("project_id", projectId));
    }

    SessionChange withProfile(String id) {
        return new SessionChange(name, status, model, id, hitlMode, pinned, projectId);
    }

    /** Pinning, filing and archiving do not make a session recent, so undoing them puts it back in its place. */
    boolean onlyFiles() {
        return name == null && model == null && profile == null && hitlMode == null;
    }

    private static @Nullable String removable(String field, @Nullable String text) {
        return text == null ? null : requireNonNullElse(Titles.given(field, text), "");
    }
}
