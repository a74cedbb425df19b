package dev.quarterdeck.center.export;

import static dev.quarterdeck.center.export.MarkdownText.fenced;
import static dev.quarterdeck.center.export.MarkdownText.plain;
import static dev.quarterdeck.center.export.MarkdownText.quoted;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.internal.Surrogates;
import java.util.Base64;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns one tab's events into blocks of Markdown. */
final class MarkdownTranscript {
    private static final int MAX_RESULT_CHARS = 4_000;

    private final Consumer<String> blocks;
    private final Function<Figure, Optional<byte[]>> figures;
    /** The text of the model's latest reply, held back because the run's result often says it again. */
    private final StringBuilder reply = new StringBuilder();
    /** Calls that show as a cell, a launch or a question, and so need no second telling. */
    private final Set<String> told = new HashSet<>();

    private final Map<String, Event.ToolStart> started = new LinkedHashMap<>();
    private boolean inConversation;
    private @Nullable String previewed;

    MarkdownTranscript(Consumer<String> blocks, Function<Figure, Optional<byte[]>> figures) {
        this.blocks = blocks;
        this.figures = figures;
    }

    void add(Event event) {
        switch (event) {
            case Event.UserMessage message -> addMessage(message);
            case Event.DebugCallInput call -> {
                flushReply();
                inConversation = call.inConversation();
            }
            case Event.Content content when inConversation -> reply.append(content.content());
            case Event.Retry unused -> reply.setLength(0);
            case Event.ToolStart start -> {
                started.put(start.callId(), start);
                told.remove(start.callId());
            }
            case Event.ToolEnd end -> addTool(end);
            case Event.CodeStart cell -> {
                told.add(cell.callId());
                write(fenced("python", cell.code()));
            }
            case Event.Code cell -> addOutput(cell);
            case Event.Launch launch -> {
                told.add(requireNonNullElse(launch.callId(), ""));
                say("Launched " + plain(launch.childTab()), launch.initialMessage());
            }
            case Event.Plan plan ->
                write(plan.steps().stream()
                        .map(step -> (step.completed() ? "- [x] " : "- [ ] ") + plain(step.description()))
                        .collect(Collectors.joining("\n", "**Plan**\n\n", "")));
            case Event.Question question -> {
                if (question.review() == null) {
                    told.add(requireNonNullElse(question.callId(), ""));
                }
                say("Question", question.prompt());
            }
            case Event.QuestionClosed closed ->
                say("Reply (" + plain(closed.action()) + ")", requireNonNullElse(closed.answer(), ""));
            case Event.ResultPreview result -> {
                addAnswer(result.content(), result.figures(), result.details());
                previewed = result.content();
            }
            case Event.Result result
            when !result.content().equals(previewed) -> addAnswer(result.content(), result.figures(), result.details());
            case Event.Failure failure -> say("The run failed", failure.content());
            case Event.Aborted aborted -> say("The run was stopped", aborted.content());
            case Event.Done unused -> previewed = null;
            default -> {}
        }
    }

    void finish() {
        flushReply();
    }

    private void addMessage(Event.UserMessage message) {
        previewed = null;
        say("User", message.content());
        for (Event.Attachment file : requireNonNullElse(message.attachments(), List.<Event.Attachment>of())) {
            write("Attached: " + plain(file.path()));
        }
    }

    private void addTool(Event.ToolEnd end) {
        Event.ToolStart start = started.remove(end.callId());
        if (told.remove(end.callId())) {
            return;
        }
        write("**Tool " + plain(end.tool()) + (end.result().isError() ? " failed**" : "**"));
        if (start != null) {
            write(fenced("json", shortened(Json.write(start.args()))));
        }
        write(fenced("text", shortened(end.result().content())));
        end.result().figures().forEach(figure -> write(picture(figure)));
    }

    private void addOutput(Event.Code cell) {
        String output = cell.output() + requireNonNullElse(cell.error(), "");
        if (!output.isBlank()) {
            write(fenced("text", output));
        }
        cell.images().forEach(figure -> write(picture(figure)));
    }

    private void addAnswer(String content, List<Figure> shown, Map<String, Object> details) {
        if (reply.indexOf(content.strip()) >= 0) {
            reply.setLength(0);
        }
        String text = content;
        for (Figure figure : shown) {
            text = text.replaceAll(
                    "<" + Pattern.quote(figure.name()) + "\\s?/?>", Matcher.quoteReplacement(picture(figure)));
        }
        say("Answer", text);
        for (JsonNode cited : Json.MAPPER.<JsonNode>valueToTree(details).path("citations")) {
            String url = cited.path("url").asString("");
            // A report that lists its own sources needs no second list.
            if (content.contains("(" + url + ")")) {
                continue;
            }
            write(plain("[%s] %s: %s"
                    .formatted(
                            cited.path("source").asString(""),
                            cited.path("title").asString(""),
                            url)));
        }
    }

    /** HTML and SVG can hold scripts, so they are only named. */
    private String picture(Figure figure) {
        return figures.apply(figure)
                .flatMap(content -> Figure.rasterType(content)
                        .map(mime -> "![%s](data:%s;base64,%s)"
                                .formatted(
                                        figure.name(), mime, Base64.getEncoder().encodeToString(content))))
                .orElse("*(" + plain(figure.name() + ", " + figure.mime()) + ", is not shown in Markdown)*");
    }

    private static String shortened(String text) {
        return text.length() <= MAX_RESULT_CHARS
                ? text
                : text.substring(0, Surrogates.cutAt(text, MAX_RESULT_CHARS)) + "\n… (cut short)";
    }

    private void say(String speaker, String text) {
        write("**" + speaker + "**" + (text.isBlank() ? "" : "\n\n" + quoted(text)));
    }

    private void write(String block) {
        flushReply();
        blocks.accept(block);
    }

    private void flushReply() {
        String text = reply.toString();
        reply.setLength(0);
        if (!text.isBlank()) {
            say("Agent", text);
        }
    }
}
