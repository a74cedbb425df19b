package dev.quarterdeck.center.snapshot;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import java.io.IOException;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a server's data in a bucket: restores before the start, then syncs by the clock, on request and on closing. */
public final class BucketSync implements Syncing, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(BucketSync.class);
    private static final int LEFT_OUT_SHOWN = 50;

    private final BucketSettings settings;
    private final Replica replica;
    private final ReentrantLock oneAtATime = new ReentrantLock();
    private final ScheduledExecutorService clock = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().daemon().name("bucket-sync").factory());
    private volatile SyncStatus status;
    private boolean running;

    private BucketSync(ServerOptions options, BucketSettings settings) {
        this.settings = settings;
        this.replica = new Replica(options, settings.bucket());
        this.status = SyncStatus.before(
                SyncStatus.SyncState.WAITING,
                settings.bucket().id(),
                settings.interval().toSeconds());
    }

    /**
     * Brings the folders up to date. The caller holds the workspace's lock and has not opened the database.
     *
     * @throws ProblemException if the server would start empty although the bucket may hold its data
     */
    public static BucketSync restore(ServerOptions options) {
        Backups.requireEmbeddedDatabase(options, "HF_BUCKET");
        return restore(options, BucketSettings.of(options));
    }

    static BucketSync restore(ServerOptions options, BucketSettings settings) {
        var sync = new BucketSync(options, settings);
        try {
            sync.replica.checkLocalData();
            sync.replica.catchUp();
        } catch (IOException | ProblemException e) {
            String problem = Backups.explain(
                    "Could not restore from the bucket " + settings.bucket().id(), e);
            if (!sync.replica.hasLocalData()) {
                throw new ProblemException(
                        ProblemException.Kind.UNAVAILABLE,
                        problem + " Quarterdeck does not start empty in its place, and the bucket is untouched.",
                        e);
            }
            sync.publish(sync.status.troubled(SyncStatus.SyncState.FAILED, problem));
        }
        return sync;
    }

    /** Call once the server is up. One that failed to start syncs nothing, not even on closing. */
    public void begin() {
        oneAtATime.lock();
        try {
            running = true;
            var unused = clock.scheduleWithFixedDelay(
                    () -> sync(false), 0, settings.interval().toSeconds(), TimeUnit.SECONDS);
        } finally {
            oneAtATime.unlock();
        }
    }

    @Override
    public SyncStatus status() {
        return status;
    }

    @Override
    public SyncStatus sync(boolean overrule) {
        oneAtATime.lock();
        try {
            if (running) {
                publish(attempt(overrule));
            }
            return status;
        } finally {
            oneAtATime.unlock();
        }
    }

    /** Call after the server's last write and before the workspace's lock is released. */
    @Override
    public void close() {
        clock.shutdown();
        oneAtATime.lock();
        try {
            sync(false);
            running = false;
        } finally {
            oneAtATime.unlock();
        }
    }

    private SyncStatus attempt(boolean overrule) {
        try {
            if (status.savedAt() == null) {
                // The Hub may have been out of reach at the start.
                settings.bucket().ensureExists();
            }
            return describe(replica.sync(overrule));
        } catch (IOException | RuntimeException e) {
            LOG.debug("The sync failed", e);
            return status.troubled(
                    SyncStatus.SyncState.FAILED,
                    Backups.explain(
                            "Could not sync to the bucket " + settings.bucket().id(), e));
        }
    }

    private SyncStatus describe(Replica.Report report) {
        var synced = new SyncStatus(
                SyncStatus.SyncState.SYNCED,
                settings.bucket().id(),
                settings.interval().toSeconds(),
                Instant.now(),
                report.outcome() == Replica.Outcome.BEHIND
                        ? status.savedAt()
                        : report.snapshot().createdAt(),
                report.snapshot().files(),
                report.snapshot().bytes(),
                null,
                report.leftOut().stream().limit(LEFT_OUT_SHOWN).toList(),
                report.leftOut().size(),
                report.setAside());
        return switch (report.outcome()) {
            case SAVED, UNCHANGED -> synced;
            case BEHIND ->
                synced.troubled(
                        SyncStatus.SyncState.BEHIND,
                        "The bucket's newest snapshot is not this server's. Nothing has changed here, so restart this"
                                + " server to load it.");
            case SET_ASIDE ->
                synced.troubled(
                        SyncStatus.SyncState.CONFLICT,
                        "The bucket holds data that this server does not have. This server's data is saved beside it, as "
                                + replica.ownSeries() + ", but a new host would start from the other.");
        };
    }

    private void publish(SyncStatus next) {
        if (next.problem() != null && !next.problem().equals(status.problem())) {
            LOG.warn("{}", next.problem());
        }
        status = next;
    }
}
