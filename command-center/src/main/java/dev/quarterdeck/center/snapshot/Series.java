package dev.quarterdeck.center.snapshot;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.snapshot.hub.HubBucket;
import dev.quarterdeck.center.store.Ids;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Snapshots that follow one another and share packs, as one listing of the bucket showed them. A name starts with a
 * generation, so the greatest is the newest whatever the hosts' clocks say.
 *
 * @param name {@link #MAIN}, or that of a series in which a server set its data aside
 */
record Series(HubBucket bucket, String name, NavigableSet<String> snapshots, Set<String> packs) {

    static final String MAIN = "main";

    private static final String ROOT = "quarterdeck";
    private static final String SUFFIX = ".json.gz";
    private static final int SNAPSHOTS_KEPT = 3;
    private static final Pattern FILE = Pattern.compile(
            "(main|aside-[0-9a-z-]+)/(?:snapshots/(\\d{10}-[0-9a-z]+)\\.json\\.gz|packs/(\\d{10}-[0-9a-z-]+))");

    /** Every series by its name. */
    record Listing(HubBucket bucket, Map<String, Series> all) {
        Series get(String name) {
            return all.getOrDefault(name, empty(bucket, name));
        }

        List<String> setAside() {
            return all.values().stream()
                    .filter(series -> !series.name().equals(MAIN) && !series.isEmpty())
                    .map(Series::name)
                    .toList();
        }
    }

    static Listing list(HubBucket bucket) throws IOException {
        var all = new TreeMap<String, Series>();
        for (String path : bucket.list(ROOT)) {
            Matcher file = FILE.matcher(path);
            if (file.matches()) {
                Series series = all.computeIfAbsent(file.group(1), name -> empty(bucket, name));
                if (file.group(2) != null) {
                    series.snapshots.add(file.group(2));
                } else {
                    series.packs.add(file.group(3));
                }
            }
        }
        return new Listing(bucket, all);
    }

    private static Series empty(HubBucket bucket, String name) {
        return new Series(bucket, name, new TreeSet<>(), new HashSet<>());
    }

    boolean isEmpty() {
        return snapshots.isEmpty();
    }

    /** The newest snapshot's name, or empty. */
    String head() {
        return isEmpty() ? "" : snapshots.last();
    }

    String nextName() {
        return String.format(Locale.ROOT, "%010d-%s", isEmpty() ? 1 : generation(head()) + 1, Ids.random(8));
    }

    /** Whether another server has written a snapshot of this one's generation or a later one. */
    boolean hasRivalOf(String snapshot) {
        return snapshots.stream()
                .anyMatch(other -> !other.equals(snapshot) && generation(other) >= generation(snapshot));
    }

    Manifest read(String snapshot) throws IOException {
        return Manifest.read(bucket.read(manifestPath(snapshot)));
    }

    byte[] readPack(String pack) throws IOException {
        return bucket.read(packPath(pack));
    }

    void writePack(String pack, byte[] content) throws IOException {
        bucket.write(packPath(pack), content);
    }

    /** The one write that makes a snapshot exist. Its packs must be there. */
    void write(String snapshot, Manifest manifest) throws IOException {
        bucket.write(manifestPath(snapshot), manifest.bytes());
    }

    void withdraw(String snapshot) throws IOException {
        bucket.delete(List.of(manifestPath(snapshot)));
    }

    /**
     * Deletes old snapshots, and then the packs that no remaining one reads. Rivals of one generation stay, since each
     * may be all that is left of a server's work, and so do packs that an upload under way may own.
     */
    void prune(String newest, Manifest manifest) throws IOException {
        var needed = new HashSet<>(manifest.packs());
        var outdated = new ArrayList<String>();
        Map<Long, Long> rivals =
                snapshots.stream().collect(Collectors.groupingBy(Series::generation, Collectors.counting()));
        for (String snapshot : snapshots.headSet(newest, false)) {
            if (generation(snapshot) <= generation(newest) - SNAPSHOTS_KEPT
                    && !manifest.kept().contains(snapshot)
                    && rivals.getOrDefault(generation(snapshot), 0L) == 1) {
                outdated.add(manifestPath(snapshot));
            } else {
                // It may only be the download that is damaged, so such a snapshot keeps every pack that it could use.
                needed.addAll(readIfWhole(snapshot)
                        .map(Manifest::packs)
                        .orElseGet(() -> packs.stream()
                                .filter(pack -> generation(pack) <= generation(snapshot))
                                .collect(Collectors.toSet())));
            }
        }
        bucket.delete(outdated);
        bucket.delete(packs.stream()
                .filter(pack -> generation(pack) < generation(newest) && !needed.contains(pack))
                .map(this::packPath)
                .toList());
    }

    /** Empty if the snapshot's table of contents is damaged. */
    Optional<Manifest> readIfWhole(String snapshot) throws IOException {
        try {
            return Optional.of(read(snapshot));
        } catch (ProblemException e) {
            if (e.kind() == ProblemException.Kind.INVALID) {
                return Optional.empty();
            }
            throw e;
        }
    }

    void delete() throws IOException {
        bucket.delete(snapshots.stream().map(this::manifestPath).toList());
        bucket.delete(packs.stream().map(this::packPath).toList());
    }

    private static long generation(String snapshotOrPack) {
        return Long.parseLong(snapshotOrPack.substring(0, 10));
    }

    private String manifestPath(String snapshot) {
        return ROOT + "/" + name + "/snapshots/" + snapshot + SUFFIX;
    }

    private String packPath(String pack) {
        return ROOT + "/" + name + "/packs/" + pack;
    }
}
