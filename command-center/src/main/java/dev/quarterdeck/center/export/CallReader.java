package dev.quarterdeck.center.export;

import static dev.quarterdeck.center.export.ExportFile.quoted;
import static dev.quarterdeck.center.export.ExportFile.require;
import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.call.Part;
import dev.quarterdeck.center.call.RequestChains;
import dev.quarterdeck.center.llm.SentRequest;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Checks an export's model calls, and turns them into the chains that the request store keeps. */
final class CallReader {
    /** A request is put together in memory when someone looks at it. */
    private static final long MAX_REQUEST_CHARS = 256L << 20;

    private record Link(String hash, long chars) {}

    private final Map<Integer, String> setups = new HashMap<>();
    private final Map<Integer, Link> messages = new HashMap<>();
    private final Map<Event.CallRef, Long> awaited;
    private final Consumer<Part> parts;
    private final Consumer<RequestChains.Request> requests;

    private CallReader(Outline outline, Consumer<Part> parts, Consumer<RequestChains.Request> requests) {
        this.awaited = new HashMap<>(outline.calls);
        this.parts = parts;
        this.requests = requests;
    }

    static void read(ExportFile file, Outline outline, Consumer<Part> parts, Consumer<RequestChains.Request> requests)
            throws IOException {
        var reader = new CallReader(outline, parts, requests);
        file.each(Format.CALL_SETUPS, Format.CallSetup.class, reader::add);
        file.each(Format.CALL_MESSAGES, Format.CallMessage.class, reader::add);
        file.each(Format.CALLS, Format.CallItem.class, reader::add);
        if (!reader.awaited.isEmpty()) {
            Event.CallRef call = reader.awaited.keySet().iterator().next();
            throw ExportFile.refusal(
                    "call " + call.callNumber() + " of the tab " + quoted(call.tab()) + " is missing from calls");
        }
    }

    private void add(Format.CallSetup setup) {
        setup.body().putArray("messages");
        Part part = Part.after(null, new SentRequest(setup.model(), setup.url(), setup.headerNames(), setup.body()));
        require(setups.put(setup.id(), part.hash()) == null, "the id appears twice");
        parts.accept(part);
    }

    private void add(Format.CallMessage message) {
        require(message.message().isObject(), "message is not an object");
        Link previous = message.previous() == null ? null : link(message.previous());
        Part part = Part.after(previous == null ? null : previous.hash(), message.message());
        long chars = part.body().length() + (previous == null ? 0 : previous.chars());
        require(chars <= MAX_REQUEST_CHARS, "a request is over the limit of " + (MAX_REQUEST_CHARS >> 20) + " MB");
        require(messages.put(message.id(), new Link(part.hash(), chars)) == null, "the id appears twice");
        parts.accept(part);
    }

    private void add(Format.CallItem call) {
        Long seq = awaited.remove(new Event.CallRef(call.tab(), call.callNumber()));
        require(seq != null, "the call appears twice, or no debug_call_input begins it");
        String setup = setups.get(call.setup());
        require(setup != null, "the setup " + call.setup() + " is unknown");
        requests.accept(new RequestChains.Request(
                call.tab(),
                call.callNumber(),
                requireNonNull(seq),
                requireNonNull(setup),
                hash(call.firstMessage()),
                hash(call.lastMessage())));
    }

    private @Nullable String hash(@Nullable Integer id) {
        return id == null ? null : link(id).hash();
    }

    private Link link(int id) {
        Link link = messages.get(id);
        require(link != null, "the message " + id + " is unknown, or comes later");
        return requireNonNull(link);
    }
}
