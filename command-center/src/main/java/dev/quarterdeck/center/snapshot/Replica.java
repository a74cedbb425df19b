package dev.quarterdeck.center.snapshot;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.snapshot.hub.HubBucket;
import dev.quarterdeck.center.store.Ids;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The rules between one workspace and the bucket. The service has no conditional write, so nothing there is ever
 * overwritten: a snapshot is a new file, added after its packs, so a sync that is cut off leaves the previous one
 * whole. A writer looks for rivals both before and after adding it, and withdraws if there is one. That relies on a
 * listing showing every finished write. Not thread-safe.
 */
final class Replica {

    private static final Logger LOG = LoggerFactory.getLogger(Replica.class);

    enum Outcome {
        SAVED,
        UNCHANGED,
        /** The bucket has moved on, and there is nothing here that it never had. */
        BEHIND,
        /** The bucket holds another's data, so this workspace's went into a series of its own. */
        SET_ASIDE
    }

    /** @param setAside the series beside the main one, of any server */
    record Report(Outcome outcome, Manifest.Summary snapshot, List<String> leftOut, List<String> setAside) {}

    private final ServerOptions options;
    private final HubBucket bucket;
    private final String ownSeries = "aside-" + Instant.now().toString().substring(0, 10) + "-" + Ids.random(4);
    private Map<String, Manifest> lastRead = Map.of();

    Replica(ServerOptions options, HubBucket bucket) {
        this.options = options;
        this.bucket = bucket;
    }

    String ownSeries() {
        return ownSeries;
    }

    boolean hasLocalData() {
        return Part.DATABASE.in(options).toFile().length() > 0;
    }

    /** Before the server opens anything: takes the right to write from a database that was emptied or put back. */
    void checkLocalData() throws IOException {
        Scratch.sweep(options.workspaceDir());
        boolean sound = false;
        if (hasLocalData()) {
            try (DatabaseView database = DatabaseView.of(Part.DATABASE.in(options))) {
                sound = database.latestActivity() >= SyncRecord.load(options).latestActivity();
            } catch (SQLException e) {
                LOG.debug("The start will report what is wrong with the database", e);
            }
        }
        if (!sound) {
            Files.deleteIfExists(SyncRecord.file(options));
        }
    }

    /** Restores the newest snapshot, unless the workspace has it already or holds anything that the bucket never had. */
    void catchUp() throws IOException {
        bucket.ensureExists();
        Series main = Series.list(bucket).get(Series.MAIN);
        if (main.isEmpty()) {
            return;
        }
        if (hasLocalData()) {
            SyncRecord known = SyncRecord.load(options);
            boolean movedOn = !known.base().isEmpty()
                    && !known.descendsFrom(main.head())
                    && main.head().compareTo(known.base()) > 0;
            if (!movedOn || !known.digest().equals(look(null).manifest().digest())) {
                return;
            }
        }
        List<Path> replaced = restore(main, main.head(), main.read(main.head()), Restore.LocalConfig.KEEP_NEWER);
        LOG.info("Restored the snapshot {} from {}", main.head(), bucket.id());
        if (!replaced.isEmpty()) {
            LOG.warn("Restored a newer snapshot from {}. What it replaced is in {}", bucket.id(), replaced);
        }
    }

    List<Path> restore(Series series, String snapshot, Manifest manifest, Restore.LocalConfig localConfig)
            throws IOException {
        List<Path> replaced = new Restore(options, manifest, series::readPack).run(localConfig);
        // An older one, chosen by hand, gets no record: the next start would take it for merely out of date.
        if (series.name().equals(Series.MAIN) && snapshot.equals(series.head())) {
            SyncRecord.of(snapshot, look(manifest)).save(options);
        }
        return replaced;
    }

    /** @param overrule makes this workspace the newest snapshot even if the bucket holds another's, which is then kept */
    Report sync(boolean overrule) throws IOException {
        Series.Listing listing = Series.list(bucket);
        Series main = listing.get(Series.MAIN);
        SyncRecord known = SyncRecord.load(options);
        if (main.isEmpty() || known.descendsFrom(main.head()) || overrule) {
            Report report = save(listing, main, known);
            if (report != null) {
                return report;
            }
            listing = Series.list(bucket);
        }
        return requireNonNull(save(listing, listing.get(ownSeries), known));
    }

    /** Null if another server got to the main series first. */
    private @Nullable Report save(Series.Listing listing, Series series, SyncRecord known) throws IOException {
        boolean isMain = series.name().equals(Series.MAIN);
        boolean follows = !isMain || known.descendsFrom(series.head());
        Manifest previous = head(series);
        String name = series.nextName();
        try (Scratch scratch = Scratch.in(options.workspaceDir())) {
            var packs = new Packs(
                    scratch.path(), name, previous == null ? Map.of() : Packs.reusable(previous, series.packs()));
            Capture.Result local = new Capture(options, scratch.path(), packs, follows ? previous : null).take();
            String digest = local.manifest().digest();
            boolean asAtBase = digest.equals(known.digest());
            if (!isMain && series.isEmpty() && asAtBase) {
                return report(Outcome.BEHIND, local.manifest(), local, listing);
            }
            if (follows
                    && previous != null
                    && series.packs().containsAll(previous.packs())
                    && (digest.equals(previous.digest())
                            || (asAtBase && known.base().equals(series.head())))) {
                return report(isMain ? Outcome.UNCHANGED : Outcome.SET_ASIDE, previous, local, listing);
            }
            // If the list of those to keep cannot be read, any of them may be on it.
            var kept = new TreeSet<String>(previous == null ? series.snapshots() : previous.kept());
            if (!follows) {
                kept.add(series.head());
            }
            kept.retainAll(series.snapshots());
            Manifest manifest = local.manifest().keeping(List.copyOf(kept));
            uploadPacks(series, manifest, scratch.path());
            if (isMain) {
                if (Series.list(bucket).get(Series.MAIN).hasRivalOf(name)) {
                    return null;
                }
                known.sending(name, series.head(), local.latestActivity()).save(options);
            }
            series.write(name, manifest);
            Series.Listing after = Series.list(bucket);
            if (isMain) {
                if (after.get(Series.MAIN).hasRivalOf(name)) {
                    series.withdraw(name);
                    return null;
                }
                SyncRecord.of(name, local).save(options);
            }
            lastRead = Map.of(name, manifest);
            tidy(after, series.name(), name, manifest);
            return report(isMain ? Outcome.SAVED : Outcome.SET_ASIDE, manifest, local, after);
        }
    }

    private void uploadPacks(Series series, Manifest manifest, Path folder) throws IOException {
        if (!bucket.isPrivate()) {
            throw new IOException("it is public, and a snapshot holds everybody's sessions. Make it private");
        }
        for (String pack : new TreeSet<>(manifest.packs())) {
            if (!series.packs().contains(pack)) {
                series.writePack(pack, Files.readAllBytes(folder.resolve(pack)));
            }
        }
    }

    /** The snapshot is safe by now, and the next one prunes again. */
    private void tidy(Series.Listing listing, String series, String newest, Manifest manifest) {
        try {
            listing.get(series).prune(newest, manifest);
            if (series.equals(Series.MAIN)) {
                listing.get(ownSeries).delete();
                listing.all().remove(ownSeries);
            }
        } catch (IOException | ProblemException e) {
            LOG.warn("Old snapshots in {} could not be deleted: {}", bucket.id(), e.getMessage());
        }
    }

    private @Nullable Manifest head(Series series) throws IOException {
        if (!series.isEmpty() && !lastRead.containsKey(series.head())) {
            lastRead = series.readIfWhole(series.head())
                    .map(manifest -> Map.of(series.head(), manifest))
                    .orElse(Map.of());
        }
        return lastRead.get(series.head());
    }

    /** Reads the local data only to tell it from other data. */
    private Capture.Result look(@Nullable Manifest restored) throws IOException {
        try (Scratch scratch = Scratch.in(options.workspaceDir())) {
            var packs = new Packs(scratch.path(), "unsent", restored == null ? Map.of() : restored.pieces());
            // Not as the previous snapshot: the digest must be the one that a later, full reading gives.
            return new Capture(options, scratch.path(), packs, null).take();
        }
    }

    private static Report report(Outcome outcome, Manifest snapshot, Capture.Result local, Series.Listing listing) {
        return new Report(outcome, snapshot.summary(), local.leftOut(), listing.setAside());
    }
}
