package dev.quarterdeck.testkit;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import tools.jackson.databind.JsonNode;

/** The part of an exported session that is to be replayed: the runs that the user began, with all that they launched. */
final class Recording {

    /** Strings are empty where the tab was not launched. */
    record Tab(String id, String agent, String parent, String taskId) {}

    final Map<String, Tab> tabs = new LinkedHashMap<>();
    final List<RecordedRun> roots = new ArrayList<>();
    final List<Instant> times = new ArrayList<>();

    private final ExportedSession export;
    private final Set<String> running;
    private final Map<String, List<Row>> rowsByRun = new HashMap<>();

    Recording(ExportedSession export, Set<String> running, int messages) {
        this.export = export;
        this.running = running;
        for (JsonNode tab : export.list("tabs")) {
            String id = tab.path("id").asString();
            tabs.put(
                    id,
                    new Tab(
                            id,
                            tab.path("agent_type").asString(),
                            tab.path("parent").stringValue(""),
                            tab.path("task_id").stringValue("")));
        }
        for (JsonNode event : export.list("events")) {
            times.add(Instant.parse(event.path("time").asString()));
            rowsByRun
                    .computeIfAbsent(event.path("run").stringValue(""), run -> new ArrayList<>())
                    .add(Row.of(event));
        }
        export.list("runs").stream()
                .filter(run -> !run.path("parent").isString())
                .sorted(Comparator.comparingLong(
                        run -> rowsOf(run.path("id").asString()).getFirst().seq()))
                .limit(messages)
                .forEachOrdered(run -> roots.add(root(run)));
        if (roots.isEmpty()) {
            throw export.refusal("no message was sent in this session.");
        }
        requireCallsOfRunningTools();
    }

    List<RecordedRun> runs() {
        return roots.stream().flatMap(root -> root.tree().stream()).toList();
    }

    /** A tab's runs, in order. */
    List<RecordedRun> runsIn(String tab) {
        return runs().stream()
                .filter(run -> run.tab.equals(tab))
                .sorted(Comparator.comparingLong(RecordedRun::endSeq))
                .toList();
    }

    Tab tabOf(RecordedRun run) {
        return requireNonNull(tabs.get(run.tab));
    }

    private RecordedRun root(JsonNode item) {
        RecordedRun run = run(item.path("id").asString(), item.path("tab").asString());
        if (run.rows.stream().anyMatch(row -> row.isInternal("fork"))
                || run.last(Event.UserMessage.class).isEmpty()) {
            throw export.refusal("its tab " + run.tab + " is a fork, which begins with an edited call and no message."
                    + (roots.isEmpty() ? "" : " Replay what came before it with firstMessages(" + roots.size() + ")."));
        }
        return run;
    }

    /** Takes the run's rows, so that a damaged file whose launches go round in a circle comes to an end. */
    private RecordedRun run(String id, String tab) {
        var run = new RecordedRun(id, tab, rowsOf(id), running);
        rowsByRun.remove(id);
        run.rows.stream()
                .filter(row -> row.is(Event.Launch.class) && run.reaches(row))
                .forEach(launch -> run.children.add(run(launch.text("child_run"), launch.text("child_tab"))));
        return run;
    }

    private List<Row> rowsOf(String run) {
        List<Row> rows = rowsByRun.get(run);
        if (rows == null) {
            throw export.refusal("the run " + run + " has no events of its own. Export the session again.");
        }
        return rows;
    }

    /** A misspelt name would otherwise leave a tool untested without a word. */
    private void requireCallsOfRunningTools() {
        var called = new TreeSet<String>();
        runs().forEach(run -> run.tools.forEach(tool -> called.add(tool.start().text("tool"))));
        for (String tool : running) {
            if (!called.contains(tool)) {
                throw export.refusal(
                        "it has no call of '" + tool + "' to run. The tools that it calls are " + called + ".");
            }
        }
    }
}
