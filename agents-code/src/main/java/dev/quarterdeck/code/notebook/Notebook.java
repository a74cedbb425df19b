package dev.quarterdeck.code.notebook;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.LoggedEvent;
import dev.quarterdeck.text.Backticks;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A notebook in nbformat 4.5, made to run again from top to bottom. A cell that raised stays code, since later ones may
 * rely on what it did first, and is tagged so that running goes on. A cell that would hang or kill the kernel becomes
 * Markdown. Where the kernel was replaced, a cell clears the variables.
 */
final class Notebook {
    static final Set<Class<? extends Event>> EVENTS = Set.of(
            Event.UserMessage.class,
            Event.DebugCallOutput.class,
            Event.Question.class,
            Event.QuestionClosed.class,
            Event.CodeStart.class,
            Event.CodeOutput.class,
            Event.Code.class,
            Event.Result.class,
            Event.Failure.class,
            Event.Aborted.class);

    private static final String RESTART = """
            # What follows ran in a new kernel: back to the first folder, with no variables.
            import os
            os.chdir(_dh[0])
            %reset -f""";

    private final ArrayNode cells = JsonNodeFactory.instance.arrayNode();
    private final Pictures pictures;
    private int executionCount;
    private boolean kernelUsed;
    private boolean effectsMissing;

    Notebook(String title, Function<Figure, Optional<byte[]>> figures) {
        pictures = new Pictures(figures);
        addMarkdown("# " + title + "\n\nTo run this again, open it in the session's folder, beside `data/`.");
    }

    void addHeading(String text) {
        addMarkdown("## " + text);
    }

    void addTab(List<LoggedEvent> entries) {
        Map<Long, LoggedCell> cellsBySeq = LoggedCell.bySeq(entries);
        for (LoggedEvent entry : entries) {
            switch (entry.event()) {
                case Event.UserMessage message -> addMarkdown("**User**\n\n" + message.content());
                case Event.DebugCallOutput call
                when !call.response().toolCalls().isEmpty() ->
                    addMarkdown(call.response().content());
                case Event.Question question
                when question.review() == null -> addMarkdown("**Question**\n\n" + question.prompt());
                case Event.QuestionClosed closed
                when closed.answer() != null -> addMarkdown("**User**\n\n" + closed.answer());
                case Event.Result result -> addAnswer(result);
                case Event.Failure failure -> addMarkdown("**The run failed**\n\n" + failure.content());
                case Event.Aborted aborted -> addMarkdown("**The run was stopped**\n\n" + aborted.content());
                default -> Optional.ofNullable(cellsBySeq.get(entry.seq())).ifPresent(this::addCell);
            }
        }
    }

    ObjectNode toJson() {
        ObjectNode notebook = cells.objectNode().put("nbformat", 4).put("nbformat_minor", 5);
        ObjectNode metadata = notebook.putObject("metadata");
        metadata.putObject("kernelspec")
                .put("name", "python3")
                .put("display_name", "Python 3")
                .put("language", "python");
        metadata.putObject("language_info").put("name", "python");
        return notebook.set("cells", cells);
    }

    private void addCell(LoggedCell cell) {
        if (cell.neverRan()) {
            return;
        }
        if (cell.beganKernel() && kernelUsed) {
            addCode(RESTART);
            kernelUsed = false;
        }
        effectsMissing &= !cell.beganKernel();
        Event.Code end = cell.end();
        if (end == null || !cell.isRepeatable()) {
            addUnrepeatable(cell.code(), end);
            return;
        }
        ObjectNode code = addCode(cell.code());
        kernelUsed = true;
        code.set("outputs", Outputs.of(end, cell.live(), pictures));
        if (end.error() != null || effectsMissing) {
            code.withObjectProperty("metadata").putArray("tags").add("raises-exception");
        }
    }

    private void addUnrepeatable(String code, Event.@Nullable Code end) {
        effectsMissing = true;
        ObjectNode markdown = add("markdown");
        var text = new StringBuilder(
                "**This cell did not finish, so it is not run again.** Later cells that rely on what it"
                        + " had done may fail.\n\n" + Backticks.fenced("python", code));
        if (end != null) {
            text.append("\n\n" + Backticks.fenced("text", end.output() + requireNonNullElse(end.error(), "")));
            end.images().forEach(image -> text.append("\n\n" + pictures.attach(image, markdown)));
        }
        markdown.put("source", text.toString());
    }

    private void addAnswer(Event.Result result) {
        ObjectNode markdown = add("markdown");
        String text = result.content();
        for (Figure figure : result.figures()) {
            text = text.replaceAll(
                    "<" + Pattern.quote(figure.name()) + "\\s?/?>",
                    Matcher.quoteReplacement(pictures.attach(figure, markdown)));
        }
        markdown.put("source", "**Answer**\n\n" + text);
    }

    private void addMarkdown(String text) {
        if (!text.isBlank()) {
            add("markdown").put("source", text);
        }
    }

    private ObjectNode addCode(String source) {
        ObjectNode cell = add("code").put("source", source).put("execution_count", ++executionCount);
        cell.putArray("outputs");
        return cell;
    }

    private ObjectNode add(String type) {
        ObjectNode cell = cells.addObject().put("id", "cell-" + cells.size()).put("cell_type", type);
        cell.putObject("metadata");
        return cell;
    }
}
