package dev.quarterdeck.center.llm.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.quarterdeck.center.json.Json;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import tools.jackson.databind.node.ObjectNode;

/** The body of a request, ready to send. It is never put together in memory, however long its conversation. */
public final class WireBody {

    static final String MESSAGES = "messages";

    /** Where the messages go. Only the model's id comes before it, and no text can match: its quotes are escaped. */
    private static final String GAP = "\"" + MESSAGES + "\":[]";

    private static final int EMPTY_LIST_BYTES = 2;
    private static final int BUFFER_BYTES = 64 << 10;

    private final ObjectNode envelope;
    private final byte[] frame;
    private final WireMessages messages;

    WireBody(ObjectNode envelope, WireMessages messages) {
        this.envelope = envelope;
        this.frame = Json.MAPPER.writeValueAsBytes(envelope);
        this.messages = messages;
    }

    /** Takes the messages out of a whole body. */
    public static WireBody of(ObjectNode body) {
        WireMessages messages = WireMessages.NONE.plus(body.path(MESSAGES));
        body.putArray(MESSAGES);
        return new WireBody(body, messages);
    }

    /** All but the messages, in whose place it has an empty list. No one may change it. */
    public ObjectNode envelope() {
        return envelope;
    }

    public WireMessages messages() {
        return messages;
    }

    public long length() {
        return frame.length - EMPTY_LIST_BYTES + messages.length();
    }

    public void writeTo(OutputStream target) throws IOException {
        int rest = new String(frame, ISO_8859_1).indexOf(GAP) + GAP.length();
        var out = new BufferedOutputStream(target, (int) Math.min(length(), BUFFER_BYTES));
        out.write(frame, 0, rest - EMPTY_LIST_BYTES);
        messages.writeTo(out);
        out.write(frame, rest, frame.length - rest);
        out.flush();
    }

    /** Parses every message, so it is for what seldom happens. */
    public ObjectNode tree() {
        return envelope.deepCopy().set(MESSAGES, Json.MAPPER.readTree(messages.text()));
    }
}
