package dev.quarterdeck.center.files;

import dev.quarterdeck.api.SessionFiles;

/** The folders that sessions work in. */
public interface SessionFolders {

    /** Makes the folder of a new session, with the folders in it. */
    void create(String sessionId);

    /**
     * The files that a session works on: those of the workspace that it is attached to, or else its own. Their methods
     * throw a problem if that folder cannot be used.
     */
    SessionFiles of(String sessionId);

    boolean isAttached(String sessionId);

    /** The folder that Quarterdeck made for the session, attached or not. Copy, export and clear only this one. */
    SessionFiles own(String sessionId);

    /** Removes a session's own folder, following no link. */
    void delete(String sessionId);
}
