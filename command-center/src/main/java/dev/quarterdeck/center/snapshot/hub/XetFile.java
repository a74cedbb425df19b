package dev.quarterdeck.center.snapshot.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.Blake3;

/**
 * One file in the form that Xet, the storage behind buckets, takes: its chunks in one "xorb", and a "shard" that says
 * how they make up the file. It follows the Xet Protocol Specification 1.1.
 *
 * @param hash the name under which the Hub is told of the file
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record XetFile(String hash, String xorbHash, byte[] xorb, byte[] shard) {

    /** Leaves room for the chunks' headers in a xorb's 64 MiB. */
    static final int MAX_BYTES = 60 << 20;

    private static final int MIN_CHUNK = 8 << 10;
    private static final int MAX_CHUNK = 128 << 10;
    private static final long BOUNDARY_MASK = 0xFFFFL << 48;
    private static final int MEAN_CHILDREN = 4;
    private static final int ROW_BYTES = 48;
    private static final int WITH_VERIFICATION = 1 << 31;
    private static final long[] GEAR = gearTable();
    private static final byte[] CHUNK_KEY = hex("6697f5775b9550de3135cbaca597181c9de421109beb2b58b4d0b04b93adf229");
    private static final byte[] NODE_KEY = hex("017ec5c7a5472996fd946666b48a02e65ddd536f37c76dd2f86352e64a53713f");
    private static final byte[] RANGE_KEY = hex("7f1857d6ce56ed66127ff913e7a5c3f3a4cd26d5b5db49e64124987f28fb94c3");
    private static final byte[] SHARD_TAG = hex("48465265706f4d6574614461746100556967456a7b815783a5bdd95ccdd14aa9");

    /** A chunk, or a run of them in the Merkle tree. */
    private record Node(byte[] hash, int size) {}

    static XetFile of(byte[] content) {
        if (content.length == 0 || content.length > MAX_BYTES) {
            throw new IllegalArgumentException(content.length + " bytes do not make one xorb");
        }
        var chunks = new ArrayList<Node>();
        var xorb = new ByteArrayOutputStream(content.length + content.length / 1000);
        int start = 0;
        while (start < content.length) {
            byte[] chunk = Arrays.copyOfRange(content, start, endOfChunk(content, start));
            chunks.add(new Node(Blake3.keyedHash(CHUNK_KEY, chunk), chunk.length));
            // Version 0 and the stored size, then compression 0 (none) and the plain size.
            xorb.writeBytes(buffer(8)
                    .putInt(chunk.length << 8)
                    .putInt(chunk.length << 8)
                    .array());
            xorb.writeBytes(chunk);
            start += chunk.length;
        }
        Node root = root(chunks);
        byte[] fileHash = Blake3.keyedHash(new byte[32], root.hash());
        return new XetFile(text(fileHash), text(root.hash()), xorb.toByteArray(), shard(fileHash, root, chunks));
    }

    private static int endOfChunk(byte[] content, int start) {
        int limit = Math.min(content.length, start + MAX_CHUNK);
        long rolling = 0;
        for (int i = start; i < limit; i++) {
            rolling = (rolling << 1) + GEAR[content[i] & 0xFF];
            if ((rolling & BOUNDARY_MASK) == 0 && i + 1 - start >= MIN_CHUNK) {
                return i + 1;
            }
        }
        return limit;
    }

    private static Node root(List<Node> level) {
        if (level.size() == 1) {
            return level.getFirst();
        }
        var parents = new ArrayList<Node>();
        var lines = new StringBuilder();
        int children = 0;
        int size = 0;
        for (int i = 0; i < level.size(); i++) {
            Node child = level.get(i);
            lines.append(text(child.hash())).append(" : ").append(child.size()).append('\n');
            size += child.size();
            children++;
            // Byte 24 is the lowest of the hash's last word.
            boolean cut = children > 2 && child.hash()[24] % MEAN_CHILDREN == 0;
            if (cut || children > 2 * MEAN_CHILDREN || i == level.size() - 1) {
                parents.add(new Node(Blake3.keyedHash(NODE_KEY, lines.toString().getBytes(UTF_8)), size));
                lines.setLength(0);
                children = 0;
                size = 0;
            }
        }
        return root(parents);
    }

    private static byte[] shard(byte[] fileHash, Node root, List<Node> chunks) {
        ByteBuffer hashes = ByteBuffer.allocate(32 * chunks.size());
        chunks.forEach(chunk -> hashes.put(chunk.hash()));
        byte[] endOfSection = hex("ff".repeat(32));
        ByteBuffer shard = ByteBuffer.allocate(ROW_BYTES * (7 + chunks.size()));
        shard.order(ByteOrder.LITTLE_ENDIAN);
        row(shard, SHARD_TAG, 2);
        row(shard, fileHash, WITH_VERIFICATION, 1);
        row(shard, root.hash(), 0, root.size(), 0, chunks.size());
        row(shard, Blake3.keyedHash(RANGE_KEY, hashes.array()));
        row(shard, endOfSection);
        row(shard, root.hash(), 0, chunks.size(), root.size());
        int offset = 0;
        for (Node chunk : chunks) {
            row(shard, chunk.hash(), offset, chunk.size());
            offset += chunk.size();
        }
        row(shard, endOfSection);
        return shard.array();
    }

    /** Every row is a hash and four numbers, of which those not given are zero. */
    private static void row(ByteBuffer shard, byte[] hash, int... numbers) {
        shard.put(hash);
        Arrays.stream(Arrays.copyOf(numbers, 4)).forEach(shard::putInt);
    }

    /** Xet writes a hash as four little-endian words. */
    static String text(byte[] hash) {
        ByteBuffer words = ByteBuffer.wrap(hash).order(ByteOrder.LITTLE_ENDIAN);
        return IntStream.range(0, 4)
                .mapToObj(word -> HexFormat.of().toHexDigits(words.getLong(8 * word)))
                .collect(Collectors.joining());
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits);
    }

    /** The 256 constants that the specification prescribes: the default table of the gearhash crate. */
    private static long[] gearTable() {
        try (InputStream table = requireNonNull(XetFile.class.getResourceAsStream("gear-table.txt"))) {
            return Pattern.compile("\\s+")
                    .splitAsStream(new String(table.readAllBytes(), UTF_8))
                    .mapToLong(HexFormat::fromHexDigitsToLong)
                    .toArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
