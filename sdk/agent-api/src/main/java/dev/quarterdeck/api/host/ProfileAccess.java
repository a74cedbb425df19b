package dev.quarterdeck.api.host;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.quarterdeck.api.ProblemException;
import java.util.Optional;

/** Profiles as modules need them. The server itself applies their models, instructions and tools. */
public interface ProfileAccess {

    /** Which notes the sessions of a profile read and add to. */
    enum MemoryMode {
        @JsonProperty("shared")
        SHARED,
        @JsonProperty("own")
        OWN,
        @JsonProperty("none")
        NONE
    }

    /** A profile, whose id stays the same when it is renamed. */
    record Summary(String id, String name, MemoryMode memory) {}

    /** The profile that a session has now. Throws a not-found {@link ProblemException} if there is no such session. */
    Optional<Summary> ofSession(String sessionId);

    /** One of a user's profiles, by its id or else by its name in any case. */
    Optional<Summary> find(String user, String idOrName);

    /** Like {@link #find}, for a value in a request. Throws a {@link ProblemException} if there is no such profile. */
    Summary resolve(String user, String idOrName);
}
