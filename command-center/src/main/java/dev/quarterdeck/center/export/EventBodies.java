package dev.quarterdeck.center.export;

import static dev.quarterdeck.center.export.ExportFile.quoted;
import static dev.quarterdeck.center.export.ExportFile.require;
import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.run.ImportedRuns;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads the bodies of an export's events, and writes them again for the new session. */
final class EventBodies {
    private static final Map<String, Class<?>> EVENTS =
            recordsOf(Event.class).collect(Collectors.toUnmodifiableMap(Entry::typeOf, type -> type));
    private static final Pattern INTERNAL = Pattern.compile(Pattern.quote(Entry.INTERNAL) + "[a-z_]{1,64}");
    /** A client gets these in one object with the body, where the body's would win. */
    private static final List<String> ENVELOPE = List.of("seq", "tab", "run", "time", "type");

    private final Outline outline;
    private final Map<String, String> figureTypes;

    /** @param figureTypes the media type of each of the export's figures, by name */
    EventBodies(Outline outline, Map<String, String> figureTypes) {
        this.outline = outline;
        this.figureTypes = figureTypes;
    }

    /** The body as an {@link Event}, as one of the engine's records, or as plain JSON if nothing will read it. */
    Object read(Format.EventItem item) {
        ENVELOPE.forEach(key -> require(!item.body().has(key), "body must not have a field " + key));
        ObjectNode typed =
                Json.MAPPER.createObjectNode().put("type", item.type()).setAll(item.body());
        Class<?> type = EVENTS.get(item.type());
        if (type != null) {
            return StrictJson.bind(typed, type, this::check);
        }
        require(
                INTERNAL.matcher(item.type()).matches(),
                "the type " + quoted(item.type()) + " is unknown, or from a newer release");
        return ImportedRuns.recordClass(item.type())
                .<Object>map(known -> StrictJson.bind(typed, known, this::check))
                .orElse(typed);
    }

    /** The body as the log keeps it, with the new session's ids. */
    String rewrite(Object body, String sessionId) {
        ObjectNode json = Json.MAPPER.valueToTree(body);
        switch (body) {
            case Event.Launch launch -> json.put("child_run", outline.run(launch.childRun()).id);
            case Event.Question question -> json.put("token", newToken(question.token()));
            case Event.QuestionClosed closed -> json.put("token", newToken(closed.token()));
            default -> {}
        }
        moveFigures(json, sessionId);
        return Json.write(json);
    }

    private String newToken(String old) {
        return requireNonNull(outline.questions.get(old)).token;
    }

    /** Goes by shape, since a plug-in may put a figure anywhere in its details. */
    private void moveFigures(JsonNode json, String sessionId) {
        if (json instanceof ObjectNode object && object.path("url").isString()) {
            String url = object.path("url").stringValue();
            String name = url.substring(url.lastIndexOf('/') + 1);
            if (url.equals(FigureStore.url(outline.session.id(), name)) && figureTypes.containsKey(name)) {
                object.put("url", FigureStore.url(sessionId, name));
            }
        }
        json.values().forEach(inner -> moveFigures(inner, sessionId));
    }

    private void check(Record part) {
        switch (part) {
            case Figure figure -> {
                // The page loads this address, so it must lead nowhere else.
                require(
                        figure.mime().equals(figureTypes.get(figure.name())),
                        "the figure " + quoted(figure.name()) + " is unknown, or of another type");
                require(
                        figure.url().equals(FigureStore.url(outline.session.id(), figure.name())),
                        "the URL " + quoted(figure.url()) + " is not that of the session's own " + figure.name());
            }
            case Event.Attachment attachment -> Blobs.requireInside(attachment.path());
            case Event.CallRef call -> outline.requireTab(call.tab());
            case Event.TabOpened opened -> outline.requireTab(opened.parent());
            case Event.Launch launch ->
                require(
                        outline.run(launch.childRun()).item.tab().equals(launch.childTab()),
                        "child_tab is not the tab of child_run");
            default -> {}
        }
    }

    private static Stream<Class<?>> recordsOf(Class<?> type) {
        return type.isRecord()
                ? Stream.of(type)
                : Stream.of(type.getPermittedSubclasses()).flatMap(EventBodies::recordsOf);
    }
}
