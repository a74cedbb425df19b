package dev.quarterdeck.center.files;

/** Whoever keeps count of what sessions store. */
public interface DiskAccounts {

    /** Counts bytes that are about to be added to a session's own folder, or throws a problem if there is no room for them. */
    void charge(String sessionId, long bytes);
}
