package dev.quarterdeck.api.host;

import dev.quarterdeck.api.ProblemException;

/** Says whose something is. A user is named by an id that never changes. */
public interface Users {

    /** The one user of a server without accounts, and the first administrator of one that has them. */
    String OWNER = "owner";

    /** Who made the request that this thread is serving. A run serves none: there, ask {@link #ownerOf}. */
    String caller();

    /** Whether the {@link #caller} may see and change how the server is set up. */
    boolean callerIsAdministrator();

    /** Whether the server was started for several users, who must be kept apart. */
    boolean isMultiUser();

    /** Throws a not-found {@link ProblemException} if there is no such session. */
    String ownerOf(String sessionId);
}
