package dev.quarterdeck.tools.memory;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.ProfileAccess;
import dev.quarterdeck.api.host.UserStore;
import dev.quarterdeck.api.host.Users;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the memory that a request or a session stands for. */
final class Memories {

    private static final String NOTES = "memory.notes";
    private static final String SWITCH = "switch";

    private record Switch(boolean enabled) {}

    private final UserStore store;
    private final Users users;
    private final ProfileAccess profiles;

    Memories(UserStore store, Users users, ProfileAccess profiles) {
        this.store = store;
        this.users = users;
        this.profiles = profiles;
    }

    /** A profile's own notes, whether or not it uses them at present; without a profile, the shared ones. */
    Memory of(String user, @Nullable String profile) {
        return profile == null || profile.isBlank()
                ? shared(user)
                : own(user, profiles.resolve(user, profile).id());
    }

    /** Empty if the session's owner has turned memory off, or its profile has none. */
    Optional<Memory> ofSession(String sessionId) {
        String user = users.ownerOf(sessionId);
        if (!isEnabled(user)) {
            return Optional.empty();
        }
        Optional<ProfileAccess.Summary> profile = profiles.ofSession(sessionId);
        return switch (profile.map(ProfileAccess.Summary::memory).orElse(ProfileAccess.MemoryMode.SHARED)) {
            case SHARED -> Optional.of(shared(user));
            case OWN -> profile.map(found -> own(user, found.id()));
            case NONE -> Optional.empty();
        };
    }

    /** For a tool call. Memory can be turned off after its run was offered the tool. */
    Memory requireOfSession(String sessionId) {
        return ofSession(sessionId)
                .orElseThrow(() -> ProblemException.conflict(
                        "The user has turned memory off for this session, so nothing was saved or read."));
    }

    boolean isEnabled(String user) {
        return switches(user).get(SWITCH).map(Switch::enabled).orElse(true);
    }

    void setEnabled(String user, boolean enabled) {
        switches(user).edit(editor -> {
            editor.put(SWITCH, new Switch(enabled));
            return enabled;
        });
    }

    private Memory shared(String user) {
        return new Memory(store.shelf(user, NOTES, Note.class), null);
    }

    private Memory own(String user, String profileId) {
        return new Memory(store.profileShelf(user, profileId, NOTES, Note.class), profileId);
    }

    private UserStore.Shelf<Switch> switches(String user) {
        return store.shelf(user, "memory.settings", Switch.class);
    }
}
