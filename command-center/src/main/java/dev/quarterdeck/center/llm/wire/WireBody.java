package dev.quarterdeck.center.llm.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.quarterdeck.center.json.Json;
import java.nio.ByteBuffer;
import tools.jackson.databind.node.ObjectNode;

/**
 * The body of a request, ready to send.
 *
 * @param envelope all but the messages, in whose place it has an empty list; no one may change it
 */
public record WireBody(ObjectNode envelope, WireMessages messages) {

    static final String MESSAGES = "messages";

    /** Where the messages go. Only the model's id comes before it, and no text can match: its quotes are escaped. */
    private static final String GAP = "\"" + MESSAGES + "\":[]";

    /** Takes the messages out of a whole body. */
    public static WireBody of(ObjectNode body) {
        WireMessages messages = WireMessages.NONE.plus(body.path(MESSAGES));
        body.putArray(MESSAGES);
        return new WireBody(body, messages);
    }

    public byte[] bytes() {
        byte[] frame = Json.MAPPER.writeValueAsBytes(envelope);
        int rest = new String(frame, ISO_8859_1).indexOf(GAP) + GAP.length();
        int gap = rest - "[]".length();
        var whole = new byte[gap + messages.length() + frame.length - rest];
        ByteBuffer out = ByteBuffer.wrap(whole).put(frame, 0, gap);
        messages.writeTo(out);
        out.put(frame, rest, frame.length - rest);
        return whole;
    }

    /** Parses every message, so it is for what seldom happens. */
    public ObjectNode tree() {
        return (ObjectNode) Json.MAPPER.readTree(bytes());
    }
}
