package dev.quarterdeck.center.snapshot;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.apache.commons.codec.digest.DigestUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;

/**
 * The table of contents of a snapshot. A file is a list of pieces, each named by its SHA-256 and stored once, in a pack.
 * Times are milliseconds since 1970.
 *
 * @param createdAt when reading began
 * @param kept the snapshots that an administrator overruled, which are never pruned
 */
record Manifest(
        int formatVersion,
        String release,
        long createdAt,
        List<Entry> entries,
        Map<String, Location> pieces,
        List<String> kept) {

    static final int FORMAT = 1;
    static final int PIECE_BYTES = 256 << 10;
    static final int MAX_ENTRIES = 500_000;
    static final int MAX_DEPTH = 100;

    private static final int MAX_JSON_BYTES = 512 << 20;
    private static final Pattern PACK = Pattern.compile("[0-9a-z-]{1,64}");

    enum Kind {
        @JsonProperty("folder")
        FOLDER,
        @JsonProperty("file")
        FILE,
        @JsonProperty("executable")
        EXECUTABLE
    }

    record Entry(String path, Kind kind, long size, long modified, List<String> pieces) {
        Entry {
            pieces = List.copyOf(pieces);
        }
    }

    /** Where a piece's gzip member lies. */
    record Location(String pack, int offset, int length) {}

    Manifest {
        entries = List.copyOf(entries);
        pieces = Map.copyOf(pieces);
        kept = List.copyOf(kept);
    }

    /** Refuses whatever a restore could not follow safely. */
    static Manifest read(byte[] stored) {
        try (var in = new GZIPInputStream(new ByteArrayInputStream(stored))) {
            JsonNode tree = Json.MAPPER.readTree(in.readNBytes(MAX_JSON_BYTES));
            if (tree.path("format_version").asInt(0) > FORMAT) {
                throw ProblemException.conflict("The snapshot was made by a newer release of Quarterdeck (format "
                        + tree.path("format_version") + "). Upgrade Quarterdeck.");
            }
            Manifest manifest = Json.MAPPER
                    .readerFor(Manifest.class)
                    .with(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .readValue(tree);
            if (manifest == null) {
                throw damaged("its table of contents is empty");
            }
            manifest.check();
            return manifest;
        } catch (IOException | JacksonException e) {
            throw damaged("its table of contents cannot be read");
        }
    }

    static ProblemException damaged(String how) {
        return ProblemException.invalid("The snapshot is damaged: " + how + ".");
    }

    byte[] bytes() throws IOException {
        return Packs.gzip(Json.MAPPER.writeValueAsBytes(this));
    }

    Manifest keeping(List<String> names) {
        return new Manifest(formatVersion, release, createdAt, entries, pieces, names);
    }

    /** The same for two snapshots with the same content, whatever their times and packs. */
    String digest() {
        MessageDigest digest = DigestUtils.getSha256Digest();
        for (Entry entry : entries) {
            digest.update(Json.MAPPER.writeValueAsBytes(List.of(entry.path(), entry.kind(), entry.pieces())));
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    Set<String> packs() {
        return pieces.values().stream().map(Location::pack).collect(Collectors.toSet());
    }

    Summary summary() {
        return new Summary(
                Instant.ofEpochMilli(createdAt),
                entries.stream().filter(entry -> entry.kind() != Kind.FOLDER).count(),
                entries.stream().mapToLong(Entry::size).sum());
    }

    /** @param bytes before compression */
    record Summary(Instant createdAt, long files, long bytes) {}

    private void check() {
        if (formatVersion != FORMAT || entries.size() > MAX_ENTRIES) {
            throw damaged("its table of contents is not one that Quarterdeck writes");
        }
        if (entries.stream().noneMatch(entry -> entry.path().equals(Part.DATABASE.path()) && entry.size() > 0)) {
            throw damaged("it has no database");
        }
        for (Entry entry : entries) {
            List<String> names = List.of(entry.path().split("/", -1));
            if (Part.holding(entry.path()).isEmpty()
                    || names.size() > MAX_DEPTH + 1
                    || entry.path().contains("\0")
                    || !Collections.disjoint(names, Set.of("", ".", ".."))) {
                throw damaged("the path " + Json.write(entry.path()) + " is outside what a snapshot holds");
            }
            if (entry.size() < 0
                    || entry.pieces().size() != Math.ceilDiv(entry.size(), PIECE_BYTES)
                    || !pieces.keySet().containsAll(entry.pieces())) {
                throw damaged("pieces of " + Json.write(entry.path()) + " are not listed");
            }
        }
        if (!packs().stream().allMatch(PACK.asMatchPredicate())) {
            throw damaged("a pack has an impossible name");
        }
    }
}
