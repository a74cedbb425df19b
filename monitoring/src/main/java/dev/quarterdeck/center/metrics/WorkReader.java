package dev.quarterdeck.center.metrics;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.registry.ToolRegistry;
import dev.quarterdeck.center.run.Run;
import dev.quarterdeck.center.run.RunStore;
import dev.quarterdeck.center.session.TabStore;
import dev.quarterdeck.center.settings.ModelCatalog;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.stereotype.Component;

/**
 * Finds the work that an entry ends. It remembers nothing and looks each beginning up in the log, so work that began
 * before a restart or on another node is measured whole.
 */
@Component
@ConditionalOnBooleanProperty("quarterdeck.monitoring")
final class WorkReader {

    /** Stands for a name that a model made up or a user typed, which is their text and could be anything. */
    private static final String UNKNOWN = "unknown";

    private static final int PAGE = 4;
    private static final Set<String> ENDINGS = Set.of(
            Entry.typeOf(Event.Done.class),
            Entry.typeOf(Event.DebugCallOutput.class),
            Entry.typeOf(Event.DebugCallError.class),
            Entry.typeOf(Event.ToolEnd.class));

    private final LogReader log;
    private final RunStore runs;
    private final TabStore tabs;
    private final ModelCatalog models;
    private final ToolRegistry tools;

    WorkReader(LogReader log, RunStore runs, TabStore tabs, ModelCatalog models, ToolRegistry tools) {
        this.log = log;
        this.runs = runs;
        this.tabs = tabs;
        this.models = models;
        this.tools = tools;
    }

    static boolean endsWork(Entry entry) {
        return ENDINGS.contains(entry.type());
    }

    /** Throws a {@link ProblemException} if the session is gone by now. */
    List<Work> endedBy(Entry end) {
        String runId = end.origin().run();
        if (runId == null) {
            return List.of();
        }
        Run run = runs.get(runId);
        var ending = new Ending(run, tabs.get(run.sessionId(), run.tab()).agentType(), end);
        return switch (end.as(Event.class)) {
            case Event.Done done -> ending.ofRun(done);
            case Event.DebugCallOutput output ->
                ending.ofCall(output.callNumber(), RunStatus.COMPLETED, Work.Reply.of(output));
            case Event.DebugCallError error -> ending.ofCall(error.callNumber(), RunStatus.FAILED, null);
            case Event.ToolEnd result -> ending.ofTool(result);
            default -> List.of();
        };
    }

    private final class Ending {
        private final Run run;
        private final String agent;
        private final Entry end;

        Ending(Run run, String agent, Entry end) {
            this.run = run;
            this.agent = agent;
            this.end = end;
        }

        List<Work> ofRun(Event.Done done) {
            var ended = new ArrayList<Work>();
            if (done.status() != RunStatus.COMPLETED) {
                unansweredCalls().forEach(number -> ended.addAll(ofCall(number, RunStatus.ABORTED, null)));
            }
            for (Entry first : log.first(run.entries(), 1)) {
                var extent = new Work.Extent(run.id(), launcher(), run, agent, first.time(), end.time());
                ended.add(new Work.AgentRun(extent, done.status(), done.usage()));
            }
            return ended;
        }

        List<Work> ofCall(int number, RunStatus status, Work.@Nullable Reply reply) {
            return latest(run, end.seq(), Event.DebugCallInput.class, input -> input.callNumber() == number).stream()
                    .<Work>map(start -> new Work.ModelCall(
                            since(start),
                            model(start.as(Event.DebugCallInput.class).model()),
                            number,
                            status,
                            retries(start, number),
                            reply))
                    .toList();
        }

        List<Work> ofTool(Event.ToolEnd result) {
            boolean known =
                    tools.all().stream().anyMatch(tool -> tool.tool().name().equals(result.tool()));
            return toolStart(run, end.seq(), result.callId()).stream()
                    .<Work>map(start -> new Work.ToolCall(
                            since(start),
                            known ? result.tool() : UNKNOWN,
                            result.result().isError()))
                    .toList();
        }

        private Work.Extent since(Entry start) {
            return new Work.Extent(idOf(start), run.id(), run, agent, start.time(), end.time());
        }

        private int retries(Entry start, int number) {
            return (int) log.all(run.entries().ofTypes(Event.Retry.class).after(start.seq())).stream()
                    .filter(retry -> retry.as(Event.Retry.class).callNumber() == number)
                    .count();
        }

        /** A call that a stop cuts off has no entry for its end. */
        private List<Integer> unansweredCalls() {
            var open = new LinkedHashSet<Integer>();
            LogQuery calls = run.entries()
                    .ofTypes(Event.DebugCallInput.class, Event.DebugCallOutput.class, Event.DebugCallError.class);
            log.forEach(calls, 64, entry -> {
                switch (entry.as(Event.class)) {
                    case Event.DebugCallInput input -> open.add(input.callNumber());
                    case Event.DebugCallOutput output -> open.remove(output.callNumber());
                    case Event.DebugCallError error -> open.remove(error.callNumber());
                    default -> {}
                }
            });
            return List.copyOf(open);
        }

        /** The tool call that launched the run, or else the run that did. */
        private @Nullable String launcher() {
            String parentId = run.parent();
            if (parentId == null) {
                return null;
            }
            Run parent = runs.get(parentId);
            return latest(
                            parent,
                            end.seq(),
                            Event.Launch.class,
                            launch -> launch.childRun().equals(run.id()))
                    .flatMap(launch -> toolStart(
                            parent, launch.seq(), launch.as(Event.Launch.class).callId()))
                    .map(WorkReader::idOf)
                    .orElse(parentId);
        }
    }

    private Work.Model model(String name) {
        var unknown = new Work.Model(UNKNOWN, UNKNOWN, UNKNOWN);
        try {
            return models.models().models().stream()
                    .filter(model -> model.name().equals(name))
                    .map(model -> new Work.Model(name, model.modelId(), model.provider()))
                    .findFirst()
                    .orElse(unknown);
        } catch (ProblemException settingsAreBroken) {
            return unknown;
        }
    }

    private Optional<Entry> toolStart(Run run, long before, @Nullable String callId) {
        return latest(
                run, before, Event.ToolStart.class, start -> start.callId().equals(callId));
    }

    /** Reads backwards in small pages, since the entry sought is nearly always among the last. */
    private <E extends Event> Optional<Entry> latest(Run run, long before, Class<E> type, Predicate<E> sought) {
        long bound = before;
        while (true) {
            List<Entry> page = log.last(run.entries().ofTypes(type).before(bound), PAGE);
            Optional<Entry> found = page.reversed().stream()
                    .filter(entry -> sought.test(entry.as(type)))
                    .findFirst();
            if (found.isPresent() || page.size() < PAGE) {
                return found;
            }
            bound = page.getFirst().seq();
        }
    }

    private static String idOf(Entry start) {
        return start.origin().run() + "/" + start.seq();
    }
}
