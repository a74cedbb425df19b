package dev.quarterdeck.center.llm.stream;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.provider.CallFailure;
import dev.quarterdeck.center.llm.provider.CallFailure.Kind;
import dev.quarterdeck.center.llm.provider.Refusals;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * Reads a reply's body into a {@link ReplyBuilder}: server-sent events, or JSON from a server that does not stream.
 * The body's first line decides which, because servers label both wrongly.
 */
public final class StreamReader {

    private static final Pattern EVENT_LINE = Pattern.compile("(data|event|id|retry|error)?:");
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    /** Heartbeats show that a queue or hidden reasoning goes on, so they stretch the idle timeout, but only so far. */
    private static final int HEARTBEAT_PATIENCE = 4;

    private final Lines lines;
    private final ReplyBuilder reply;
    private final Consumer<String> onLine;
    private final Duration patience;
    private final StringBuilder data = new StringBuilder();
    private long lastOutput = System.nanoTime();
    private boolean inErrorEvent;
    private boolean done;

    /** The consumer hears each line as it came. */
    public StreamReader(InputStream body, ReplyBuilder reply, Duration idleTimeout, Consumer<String> onLine) {
        this.lines = new Lines(body);
        this.reply = reply;
        this.onLine = onLine;
        this.patience = idleTimeout.multipliedBy(HEARTBEAT_PATIENCE);
    }

    /** Returns when the reply is whole. */
    public void read() throws IOException, CallFailure, InterruptedException {
        String line = nextLine();
        while (line != null && line.replace(BYTE_ORDER_MARK, "").isBlank()) {
            line = nextLine();
        }
        if (line == null) {
            throw new CallFailure(Kind.NO_BODY, "the reply had no body");
        }
        String first = line.startsWith(BYTE_ORDER_MARK) ? line.substring(1) : line;
        if (EVENT_LINE.matcher(first).lookingAt()) {
            readEvents(first);
        } else {
            readWhole(first);
        }
    }

    private void readEvents(String first) throws IOException, CallFailure, InterruptedException {
        try {
            for (String line = first; line != null; line = done ? null : nextLine()) {
                acceptLine(line);
            }
        } catch (IOException e) {
            // After the finish reason only the usage can be missing, which is not worth paying for the reply again.
            if (!reply.hasFinishReason() || Thread.currentThread().isInterrupted()) {
                throw e;
            }
        }
        if (inErrorEvent) {
            endEvent();
        }
        if (!done && !reply.hasFinishReason()) {
            throw new CallFailure(Kind.CUT, "the stream ended before the model had finished");
        }
    }

    private void acceptLine(String line) throws CallFailure {
        if (line.isBlank()) {
            endEvent();
        } else if (line.startsWith("data:")) {
            acceptData(line.substring("data:".length()).strip());
        } else if (line.startsWith("event:")) {
            inErrorEvent = line.substring("event:".length()).strip().equals("error");
        } else if (line.startsWith("error:")) {
            throw Refusals.inStream(line.substring("error:".length()));
        } else if (line.startsWith("{")) {
            // A server that fails in mid-stream may write its usual error body, unframed.
            acceptData(line.strip());
        }
    }

    /** A chunk counts as soon as it is whole, since some servers leave out the blank line after it. */
    private void acceptData(String text) throws CallFailure {
        if (text.equals("[DONE]")) {
            endEvent();
            done = true;
            return;
        }
        boolean firstLine = data.isEmpty();
        if (firstLine && text.isEmpty()) {
            // Kept, it would hide the start of the chunk that follows.
            return;
        }
        data.append(text).append('\n');
        Lines.requireWithin(data.length(), Lines.MAX_LINE_BYTES, "an event");
        if (firstLine && !inErrorEvent && text.endsWith("}")) {
            JsonNode chunk = parse(text);
            if (chunk != null) {
                data.setLength(0);
                acceptChunk(chunk);
            }
        }
    }

    private void endEvent() throws CallFailure {
        String text = data.toString();
        data.setLength(0);
        if (inErrorEvent) {
            throw Refusals.inStream(text);
        }
        if (text.startsWith("{") || text.startsWith("[")) {
            JsonNode chunk = parse(text);
            if (chunk == null) {
                // Skipping it would silently lose a piece of the answer.
                throw new CallFailure(Kind.CUT, "a piece of the stream was not JSON");
            }
            acceptChunk(chunk);
        }
    }

    private void acceptChunk(JsonNode chunk) throws CallFailure {
        for (JsonNode each : chunk.isArray() ? chunk : List.of(chunk)) {
            reply.accept(each);
            if (!each.path("choices").isEmpty()) {
                lastOutput = System.nanoTime();
            }
        }
    }

    private void readWhole(String first) throws IOException, CallFailure, InterruptedException {
        var body = new StringBuilder();
        for (String line = first; line != null; line = nextLine()) {
            body.append(line).append('\n');
            Lines.requireWithin(body.length(), Lines.MAX_LINE_BYTES, "a body");
        }
        JsonNode completion = parse(body.toString());
        if (completion != null) {
            acceptChunk(completion);
        }
        if (completion == null || !completion.path("choices").isArray()) {
            throw Refusals.notACompletion(body.toString());
        }
    }

    private @Nullable String nextLine() throws IOException, CallFailure, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (Duration.ofNanos(System.nanoTime() - lastOutput).compareTo(patience) > 0) {
            throw new CallFailure(Kind.STALLED, "only heartbeats came for " + patience.toSeconds() + " s");
        }
        String line = lines.next();
        if (line != null) {
            onLine.accept(line);
        }
        return line;
    }

    private static @Nullable JsonNode parse(String text) {
        try {
            return Json.MAPPER.readTree(text);
        } catch (JacksonException e) {
            return null;
        }
    }
}
