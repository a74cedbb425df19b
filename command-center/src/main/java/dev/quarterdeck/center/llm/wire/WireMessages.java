package dev.quarterdeck.center.llm.wire;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * The messages of a request, each written and hashed once. They form two chains: the head, which is the first message
 * alone, and the tail. The first stands apart because it is the system prompt, which changes while the history behind
 * it does not.
 */
public final class WireMessages {

    static final WireMessages NONE = new WireMessages(List.of(), 0, 0, 0);

    private final List<WireMessage> all;
    private final long bytes;
    private final int images;
    private final long imageBytes;

    private WireMessages(List<WireMessage> all, long bytes, int images, long imageBytes) {
        this.all = Collections.unmodifiableList(all);
        this.bytes = bytes;
        this.images = images;
        this.imageBytes = imageBytes;
    }

    WireMessages plus(Iterable<JsonNode> more) {
        var longer = new ArrayList<>(all);
        long total = bytes;
        var added = new ArrayList<JsonNode>();
        for (JsonNode message : more) {
            longer.add(
                    new WireMessage(longer.size() < 2 ? null : longer.getLast().hash(), message));
            total += longer.getLast().bytes().length;
            added.addAll(message.findValues("image_url"));
        }
        long addedBytes =
                added.stream().mapToLong(image -> image.toString().length()).sum();
        return new WireMessages(longer, total, images + added.size(), imageBytes + addedBytes);
    }

    WireMessages withHead(JsonNode message) {
        var changed = new ArrayList<>(all);
        WireMessage former = changed.set(0, new WireMessage(null, message));
        return new WireMessages(
                changed, bytes - former.bytes().length + changed.getFirst().bytes().length, images, imageBytes);
    }

    public int size() {
        return all.size();
    }

    public List<WireMessage> head() {
        return all.subList(0, Math.min(1, size()));
    }

    public List<WireMessage> tail() {
        return all.subList(Math.min(1, size()), size());
    }

    public int images() {
        return images;
    }

    /** The bytes of all but the images. */
    public long textBytes() {
        return length() - imageBytes;
    }

    /** As a JSON array. */
    public String text() {
        return all.stream().map(WireMessage::text).collect(Collectors.joining(",", "[", "]"));
    }

    /** The bytes that the array takes. */
    long length() {
        return bytes + Math.max(0, size() - 1) + 2;
    }

    void writeTo(OutputStream out) throws IOException {
        out.write('[');
        for (int i = 0; i < size(); i++) {
            if (i > 0) {
                out.write(',');
            }
            out.write(all.get(i).bytes());
        }
        out.write(']');
    }
}
