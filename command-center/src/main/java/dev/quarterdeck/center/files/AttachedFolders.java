package dev.quarterdeck.center.files;

import java.nio.file.Path;
import java.util.Optional;

/** The folders of the user's that sessions work in instead of their own. */
public interface AttachedFolders {

    /** The folder as it was registered, whether or not it can be used now. */
    Optional<Path> find(String sessionId);

    /** Where that folder is, with links resolved. Throws a problem if it is gone or no longer allowed. */
    Path locate(Path folder);
}
