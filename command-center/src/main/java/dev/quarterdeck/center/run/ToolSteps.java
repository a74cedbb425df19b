package dev.quarterdeck.center.run;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.Draft;
import dev.quarterdeck.center.question.Questions;
import dev.quarterdeck.center.registry.RegisteredTool;
import dev.quarterdeck.center.registry.ToolRegistry;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.springframework.stereotype.Component;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Runs a tool call as a step. Whatever happens to it, the call gets exactly one result. */
@Component
final class ToolSteps {

    static final String STOPPED = "The run was stopped before this call finished.";
    static final String INTERRUPTED = "This call was interrupted by a restart of the server and was not run again."
            + " Its outcome is unknown: check what it did before you repeat it.";

    private final ToolRegistry registry;
    private final Questions questions;
    private final LongResults longResults;
    private final StandIns standIns;

    ToolSteps(ToolRegistry registry, Questions questions, LongResults longResults, StandIns standIns) {
        this.standIns = standIns;
        this.longResults = longResults;
        this.registry = registry;
        this.questions = questions;
    }

    ToolResult call(Pass pass, String name, ToolCall call, ToolScope context) {
        Journal journal = pass.journal();
        Journal.Step step = journal.begin(name, Event.ToolStart.class, Event.ToolEnd.class);
        Optional<Event.ToolStart> started = step.find(Event.ToolStart.class);
        if (started.isPresent() && !started.get().tool().equals(call.name())) {
            throw journal.diverge("its step '" + name + "' now calls another tool");
        }
        Optional<Event.ToolEnd> ended = step.find(Event.ToolEnd.class);
        if (ended.isPresent()) {
            return ended.get().result();
        }
        Optional<RegisteredTool<?>> tool =
                pass.setup().tools().contains(call.name()) ? registry.find(call.name()) : Optional.empty();
        boolean repeatable = tool.map(found -> found.tool().safeToRepeat()).orElse(false);
        Optional<ObjectNode> arguments = parse(call.arguments());
        ToolResult result;
        if (started.isPresent() && !repeatable) {
            journal.appender()
                    .submit(transaction ->
                            questions.cancel(transaction, journal.run().origin(), name + "/"));
            result = interrupted(call);
        } else {
            boolean launches = tool.flatMap(RegisteredTool::launches).isPresent();
            if (started.isEmpty()) {
                Draft start = Draft.of(
                        name,
                        new Event.ToolStart(
                                call.name(),
                                call.id(),
                                arguments.map(Json::toMap).orElse(Map.of())));
                if (launches) {
                    // Its only effect is a later write, which also puts it under way.
                    journal.appender().append(start);
                } else {
                    // Committed before the tool runs. Otherwise a crash could hide that it ran, and it would run twice.
                    journal.appender()
                            .write(
                                    transaction ->
                                            transaction.append(journal.run().origin(), start),
                                    context::underWay);
                }
            } else if (!launches) {
                context.underWay();
            }
            Callable<ToolResult> work = () -> standIns.of(journal.run())
                    .tool(journal.run().origin(), name, call, context, () -> run(pass, call, tool, arguments, context));
            result = longResults.fit(attempt(pass, call, work), context);
        }
        return record(journal, step, call, result);
    }

    /** See {@link ToolContext#once}. */
    ToolResult once(Pass pass, String name, ToolCall call, ToolContext context, Callable<ToolResult> effect) {
        Journal journal = pass.journal();
        Journal.Step step = journal.begin(name, Recorded.EffectBegun.class, Recorded.EffectEnded.class);
        if (!step.recorded().isEmpty()) {
            return step.find(Recorded.EffectEnded.class)
                    .map(Recorded.EffectEnded::result)
                    .orElseGet(() -> interrupted(call));
        }
        Draft begun = Draft.of(name, new Recorded.EffectBegun());
        journal.appender().write(transaction -> transaction.append(journal.run().origin(), begun));
        ToolResult result = longResults.fit(attempt(pass, call, effect), context);
        journal.record(step, new Recorded.EffectEnded(result));
        return result;
    }

    private ToolResult interrupted(ToolCall call) {
        String note = registry.find(call.name())
                .map(found -> found.tool().interruptionNote())
                .orElse("");
        return ToolResult.error((INTERRUPTED + " " + note).strip());
    }

    private static ToolResult run(
            Pass pass,
            ToolCall call,
            Optional<RegisteredTool<?>> tool,
            Optional<ObjectNode> arguments,
            ToolContext context) {
        if (pass.cutShort().contains(call)) {
            return ToolResult.error(
                    "Your reply was cut short by the provider, usually at its token limit, so this call may be incomplete and was not run. Make it again, shorter or in several parts.");
        }
        if (tool.isEmpty()) {
            List<String> offered = pass.setup().tools();
            return ToolResult.error("There is no tool named '" + call.name() + "'. "
                    + (offered.isEmpty()
                            ? "You have no tools."
                            : "Your tools are: " + String.join(", ", offered) + "."));
        }
        if (arguments.isEmpty()) {
            return ToolResult.error(
                    "The arguments for " + call.name() + " are not a valid JSON object. Nothing was run."
                            + " Call it again with complete JSON, escaping quotes and line breaks inside strings.");
        }
        return attempt(pass, call, () -> tool.get().call(arguments.get(), context));
    }

    private static ToolResult attempt(Pass pass, ToolCall call, Callable<ToolResult> work) {
        RunThreads threads = pass.journal().threads();
        try {
            threads.throwIfStopped();
            return requireNonNull(work.call(), "it returned null");
        } catch (Throwable thrown) {
            return ToolResult.error(
                    threads.isStopped() ? STOPPED : Failures.describe("The tool " + call.name(), thrown));
        }
    }

    /** Returns the result as the log will give it back, so that a first pass and a second see the same. */
    private static ToolResult record(Journal journal, Journal.Step step, ToolCall call, ToolResult result) {
        Draft end;
        try {
            end = Draft.of(step.name(), new Event.ToolEnd(call.name(), call.id(), result));
        } catch (JacksonException e) {
            return record(journal, step, call, ToolResult.error(Failures.describe("Storing the tool's result", e)));
        }
        journal.appender().append(end);
        return result.details().isEmpty()
                ? result
                : Json.read(end.body(), Event.ToolEnd.class).result();
    }

    /** Models write "no arguments" as nothing at all, or as null. */
    private static Optional<ObjectNode> parse(String arguments) {
        try {
            JsonNode value = Json.MAPPER.readTree(arguments.isBlank() ? "null" : arguments);
            if (value.isNull()) {
                return Optional.of(Json.MAPPER.createObjectNode());
            }
            return value instanceof ObjectNode object ? Optional.of(object) : Optional.empty();
        } catch (JacksonException e) {
            return Optional.empty();
        }
    }
}
