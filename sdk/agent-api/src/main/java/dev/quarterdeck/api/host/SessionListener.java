package dev.quarterdeck.api.host;

import dev.quarterdeck.api.Dispensable;
import dev.quarterdeck.api.ExtensionPoint;
import dev.quarterdeck.api.SessionFiles;
import java.io.IOException;

/** Declare one as a bean to prepare new sessions, or to release what a module holds for one. */
@ExtensionPoint
public interface SessionListener {

    /** Called before the session's first message. An exception fails its creation. */
    default void created(String sessionId, SessionFiles files) throws IOException {}

    /** Called when the session was attached to a workspace or detached. Let go of the folder that it had before. */
    @Dispensable
    default void folderChanged(String sessionId) {}

    /**
     * Called when the session is about to be cleared or has been deleted, once its runs have ended. Release processes
     * and memory, but keep what is stored: a deleted session can be restored. May be called more than once.
     */
    @Dispensable
    default void released(String sessionId) {}

    /** Called when the conversation has been erased. Nothing is stored until it returns, so it must not write or wait. */
    @Dispensable
    default void cleared(String sessionId) {}

    /** Called when the session is removed for good, after {@link #released} and before its folder goes. */
    @Dispensable
    default void purged(String sessionId) {}
}
