package dev.quarterdeck.internal;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;

/** For a module that writes to a session's folder other than through {@link SessionFiles}, which checks by itself. */
public interface DiskQuota {

    /** Measures the session afresh, and throws a {@link ProblemException} if its owner may store no more. */
    void requireRoom(String sessionId);
}
