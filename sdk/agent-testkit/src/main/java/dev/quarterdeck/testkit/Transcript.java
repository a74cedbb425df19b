package dev.quarterdeck.testkit;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.LoggedEvent;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.center.json.Json;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A stretch of a session's log, in order. */
public record Transcript(List<LoggedEvent> entries) {

    /** Reads the data of a frame of a session's event stream. */
    public static LoggedEvent parseFrame(String json) {
        JsonNode frame = Json.MAPPER.readTree(json);
        return new LoggedEvent(
                frame.path("seq").asLong(),
                frame.path("tab").asString(),
                frame.path("run").stringValue(null),
                Instant.parse(frame.path("time").asString()),
                Json.MAPPER.treeToValue(
                        ((ObjectNode) frame.deepCopy()).without(List.of("seq", "tab", "run", "time")), Event.class));
    }

    public Transcript inTab(String tab) {
        return new Transcript(
                entries.stream().filter(entry -> entry.tab().equals(tab)).toList());
    }

    public <E extends Event> List<E> all(Class<E> type) {
        return entries.stream()
                .map(LoggedEvent::event)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    /** The newest event of a type; fails the test if there is none. */
    public <E extends Event> E last(Class<E> type) {
        List<E> found = all(type);
        if (found.isEmpty()) {
            throw new AssertionError("There is no " + type.getSimpleName() + " in " + this);
        }
        return found.getLast();
    }

    /** The names of the tools that were called, in order. */
    public List<String> toolsCalled() {
        return all(Event.ToolStart.class).stream().map(Event.ToolStart::tool).toList();
    }

    /** The result of a tool's newest call; fails the test if there is none. */
    public ToolResult toolResult(String tool) {
        return all(Event.ToolEnd.class).reversed().stream()
                .filter(end -> end.tool().equals(tool))
                .findFirst()
                .orElseThrow(() -> new AssertionError(tool + " gave no result. The calls were: " + toolsCalled()))
                .result();
    }

    /** The answer of the run that ended last; fails the test unless it completed. */
    public String result() {
        if (last(Event.Done.class).status() != RunStatus.COMPLETED) {
            String cause = entries.reversed().stream()
                    .map(entry -> switch (entry.event()) {
                        case Event.Failure(String content) -> content;
                        case Event.Aborted(String content) -> content;
                        default -> "";
                    })
                    .filter(content -> !content.isEmpty())
                    .findFirst()
                    .orElse("");
            throw new AssertionError("The run did not complete. " + cause + "\nIts events:" + this);
        }
        return last(Event.Result.class).content();
    }

    /** The answer text that a client shows: each call's pieces in order, less those that a retry made void. */
    public String streamedText() {
        var calls = new LinkedHashMap<Event.CallRef, String>();
        for (LoggedEvent entry : entries) {
            if (entry.event() instanceof Event.Content(String text, int call)) {
                calls.merge(new Event.CallRef(entry.tab(), call), text, String::concat);
            } else if (entry.event() instanceof Event.Retry retry) {
                calls.remove(new Event.CallRef(entry.tab(), retry.callNumber()));
            }
        }
        return String.join("", calls.values());
    }

    @Override
    public String toString() {
        return entries.stream()
                .map(entry -> "\n" + entry.seq() + " " + entry.tab() + " " + entry.event())
                .collect(Collectors.joining());
    }
}
