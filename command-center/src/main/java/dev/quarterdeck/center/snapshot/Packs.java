package dev.quarterdeck.center.snapshot;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Gathers new pieces into packs in a local folder. Packs keep thousands of small files within the Hub's limit on
 * requests, and their names are never used twice, so no upload changes what an earlier snapshot reads.
 */
final class Packs {

    static final int FULL_BYTES = 16 << 20;

    private static final int SMALL_BYTES = FULL_BYTES / 4;
    private static final int MAX_SMALL_PACKS = 32;

    /** Where a snapshot's packs are read from. */
    interface Source {
        /** Throws a {@link FileNotFoundException} if there is no such pack. */
        byte[] read(String pack) throws IOException;
    }

    private final Path folder;
    private final String prefix;
    private final Map<String, Manifest.Location> known;
    private final ByteArrayOutputStream open = new ByteArrayOutputStream();
    private int finished;

    /** @param stored the pieces that need not be packed again */
    Packs(Path folder, String prefix, Map<String, Manifest.Location> stored) {
        this.folder = folder;
        this.prefix = prefix;
        this.known = new HashMap<>(stored);
    }

    /**
     * The pieces of a snapshot that the next one may point to. Packs that are small or mostly unused are given up once
     * there are many, which bounds both the requests of a restore and the room that dead pieces take.
     */
    static Map<String, Manifest.Location> reusable(Manifest previous, Set<String> present) {
        Map<String, Long> used = previous.pieces().values().stream()
                .collect(Collectors.groupingBy(
                        Manifest.Location::pack, Collectors.summingLong(Manifest.Location::length)));
        boolean crowded =
                used.values().stream().filter(bytes -> bytes < SMALL_BYTES).count() > MAX_SMALL_PACKS;
        var pieces = new HashMap<>(previous.pieces());
        pieces.values()
                .removeIf(at ->
                        !present.contains(at.pack()) || (crowded && used.getOrDefault(at.pack(), 0L) < SMALL_BYTES));
        return pieces;
    }

    /** Returns the piece's name. */
    String add(byte[] piece) throws IOException {
        String hash = DigestUtils.sha256Hex(piece);
        if (!known.containsKey(hash)) {
            byte[] packed = gzip(piece);
            known.put(hash, new Manifest.Location(prefix + "-" + finished, open.size(), packed.length));
            open.writeBytes(packed);
            if (open.size() >= FULL_BYTES) {
                flush();
            }
        }
        return hash;
    }

    boolean holdsAll(List<String> pieces) {
        return known.keySet().containsAll(pieces);
    }

    /** Writes the last pack and says where the entries' pieces lie. */
    Map<String, Manifest.Location> finish(List<Manifest.Entry> entries) throws IOException {
        flush();
        var locations = new HashMap<String, Manifest.Location>();
        entries.forEach(entry -> entry.pieces().forEach(hash -> locations.put(hash, requireNonNull(known.get(hash)))));
        return locations;
    }

    private void flush() throws IOException {
        if (open.size() > 0) {
            Files.write(folder.resolve(prefix + "-" + finished++), open.toByteArray());
            open.reset();
        }
    }

    static byte[] unpack(byte[] pack, String hash, Manifest.Location at) {
        if (at.offset() < 0 || at.length() < 0 || at.length() > pack.length - at.offset()) {
            throw Manifest.damaged("the pack " + at.pack() + " is cut short");
        }
        try (var in = new GZIPInputStream(new ByteArrayInputStream(pack, at.offset(), at.length()))) {
            byte[] piece = in.readNBytes(Manifest.PIECE_BYTES);
            if (DigestUtils.sha256Hex(piece).equals(hash)) {
                return piece;
            }
        } catch (IOException e) {
            throw Manifest.damaged("the pack " + at.pack() + " cannot be unpacked");
        }
        throw Manifest.damaged("the pack " + at.pack() + " fails its checksum");
    }

    static byte[] gzip(byte[] plain) throws IOException {
        var packed = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }
}
