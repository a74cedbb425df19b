package dev.quarterdeck.center.snapshot;

/** What the routes need of a sync, so that a server without a bucket loads nothing of it. */
interface Syncing {

    SyncStatus status();

    /** Waits for a sync that is under way, then for its own. A failure is told in the status. */
    SyncStatus sync(boolean overrule);
}
