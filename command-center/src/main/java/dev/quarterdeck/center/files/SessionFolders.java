package dev.quarterdeck.center.files;

import dev.quarterdeck.api.SessionFiles;
import java.util.List;
import java.util.function.Predicate;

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

    /**
     * Up to {@code limit} files of the session's own folder, hidden ones too. Throws a problem if a folder cannot be
     * read or the tree is too large to go through, so that a copy never lacks files unnoticed.
     *
     * @param wanted is given the names along the path of each file and folder
     */
    List<SessionFiles.Entry> listOwn(String sessionId, int limit, Predicate<List<String>> wanted);

    /** Removes a session's own folder, following no link. */
    void delete(String sessionId);
}
