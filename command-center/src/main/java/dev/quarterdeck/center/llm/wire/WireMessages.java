package dev.quarterdeck.center.llm.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * The messages of a request, each written and hashed once. They form two chains: the head, which is the first message
 * alone, and the tail. The first stands apart because it is the system prompt, which changes while the history behind
 * it does not.
 */
public final class WireMessages {

    static final WireMessages NONE = new WireMessages(List.of(), 0);

    private final List<WireMessage> all;
    private final int bytes;

    private WireMessages(List<WireMessage> all, int bytes) {
        this.all = Collections.unmodifiableList(all);
        this.bytes = bytes;
    }

    WireMessages plus(Iterable<JsonNode> more) {
        var longer = new ArrayList<>(all);
        int total = bytes;
        for (JsonNode message : more) {
            longer.add(
                    new WireMessage(longer.size() < 2 ? null : longer.getLast().hash(), message));
            total = Math.addExact(total, longer.getLast().bytes().length);
        }
        return new WireMessages(longer, total);
    }

    WireMessages withHead(JsonNode message) {
        var changed = new ArrayList<>(all);
        WireMessage former = changed.set(0, new WireMessage(null, message));
        return new WireMessages(
                changed, bytes - former.bytes().length + changed.getFirst().bytes().length);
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

    /** As a JSON array. */
    public String text() {
        ByteBuffer array = ByteBuffer.allocate(length());
        writeTo(array);
        return UTF_8.decode(array.flip()).toString();
    }

    /** The bytes that the array takes. */
    int length() {
        return bytes + Math.max(0, size() - 1) + 2;
    }

    void writeTo(ByteBuffer out) {
        out.put((byte) '[');
        for (int i = 0; i < size(); i++) {
            if (i > 0) {
                out.put((byte) ',');
            }
            out.put(all.get(i).bytes());
        }
        out.put((byte) ']');
    }
}
