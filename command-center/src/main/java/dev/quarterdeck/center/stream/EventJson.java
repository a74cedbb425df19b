package dev.quarterdeck.center.stream;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.call.RequestStore;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.Origin;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Writes log entries as clients see them. */
@Component
final class EventJson {

    private final RequestStore requests;
    private final String basePath;

    EventJson(RequestStore requests, ServerOptions options) {
        this.requests = requests;
        this.basePath = options.deployment().basePath();
    }

    /** The event with its place in the log; {@code brief} leaves out the bodies of model calls. */
    String of(Entry entry, boolean brief) {
        // Joined as text: most entries are a few tokens, and parsing each again would double their cost.
        Origin origin = entry.origin();
        return "{\"seq\":" + entry.seq()
                + ",\"tab\":\"" + origin.tab()
                + "\",\"run\":" + (origin.run() == null ? "null" : '"' + origin.run() + '"')
                + ",\"time\":\"" + entry.time() + "\","
                + body(entry, brief).substring(1);
    }

    private String body(Entry entry, boolean brief) {
        if (brief && entry.is(Event.DebugCallOutput.class)) {
            return Json.write(entry.as(ObjectNode.class).without("response"));
        }
        if (!brief && entry.is(Event.DebugCallInput.class)) {
            Origin origin = entry.origin();
            String messages = requests.messagesAsJson(
                    origin.sessionId(),
                    origin.tab(),
                    entry.as(Event.DebugCallInput.class).callNumber());
            return entry.body().substring(0, entry.body().lastIndexOf('}')) + ",\"messages\":" + messages + "}";
        }
        return basePath.isEmpty() ? entry.body() : withBasePath(entry);
    }

    /** Figures' URLs are stored without it, so that it can change. No text can match: its quotes are escaped. */
    private String withBasePath(Entry entry) {
        String field = "\"url\":\"";
        String figures = FigureStore.url(entry.origin().sessionId(), "");
        return entry.body().replace(field + figures, field + basePath + figures);
    }
}
