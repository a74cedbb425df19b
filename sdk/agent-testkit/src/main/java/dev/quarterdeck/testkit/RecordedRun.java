package dev.quarterdeck.testkit;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.center.run.StandIn;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One run of a recording, as the steps that a replay of it should take. */
final class RecordedRun {

    /**
     * A step's first row and, unless it was cut off, its last.
     *
     * @param end null if the recording has none
     */
    record Step(Row start, @Nullable Row end) {
        String name() {
            return start.step();
        }

        boolean holds(Row row) {
            return row.step().startsWith(name() + "/")
                    && row.seq() > start.seq()
                    && (end == null || row.seq() < end.seq());
        }
    }

    final String id;
    final String tab;
    final List<Row> rows;
    final List<RecordedRun> children = new ArrayList<>();

    /** The steps that a replay takes: none from inside a tool that answers from the recording. */
    final List<Step> calls;

    final List<Step> tools;
    final List<Step> questions;
    final List<Row> values;

    private final Set<String> running;
    private final boolean stopped;
    private final long lastCall;

    RecordedRun(String id, String tab, List<Row> rows, Set<String> running) {
        this.id = id;
        this.tab = tab;
        this.rows = rows;
        this.running = running;
        this.stopped = status() == RunStatus.ABORTED;
        this.lastCall = last(Event.DebugCallInput.class).map(Row::seq).orElse(0L);
        this.tools = steps(Event.ToolStart.class, row -> row.is(Event.ToolEnd.class));
        List<Step> played = tools.stream().filter(tool -> !runsForReal(tool)).toList();
        Predicate<Row> happens = row -> played.stream().noneMatch(tool -> tool.holds(row));
        this.calls = steps(
                        Event.DebugCallInput.class,
                        row -> row.is(Event.DebugCallOutput.class) || row.is(Event.DebugCallError.class))
                .stream()
                .filter(call -> happens.test(call.start()))
                .toList();
        // A rejection ends the run with words that its parent reads, so it is put again even from a recorded tool.
        this.questions = steps(Event.Question.class, row -> row.is(Event.QuestionClosed.class)).stream()
                .filter(question -> happens.test(question.start()) || isRejected(question))
                .toList();
        this.values = rows.stream()
                .filter(row -> row.isInternal("value") || row.isInternal("failure"))
                .filter(row -> tools.stream().noneMatch(tool -> tool.holds(row)))
                .toList();
    }

    static boolean isRejected(Step question) {
        return question.end() != null && question.end().text("action").equals("reject");
    }

    /** A run that was under way at the export counts as stopped there. */
    RunStatus status() {
        return last(Event.Done.class)
                .map(row -> row.as(Event.Done.class).status())
                .orElse(RunStatus.ABORTED);
    }

    boolean wasStopped() {
        return stopped;
    }

    long endSeq() {
        return rows.getLast().seq();
    }

    /** Whether a replay comes by this row, which it does not inside a tool that answers from the recording. */
    boolean reaches(Row row) {
        return tools.stream().noneMatch(tool -> tool.holds(row) && !runsForReal(tool));
    }

    boolean runsForReal(Step tool) {
        return isLaunch(tool) || (running.contains(tool.start().text("tool")) && !wasCutOff(tool));
    }

    /** Whether the run's stop came during this tool call. The log has no mark for that moment, only what followed. */
    boolean wasCutOff(Step tool) {
        if (tool.end() == null) {
            return true;
        }
        if (!stopped || lastCall > tool.end().seq()) {
            return false;
        }
        var result = tool.end().as(Event.ToolEnd.class).result();
        return result.content().equals(StandIn.STOPPED)
                || (isLaunch(tool) ? result.isError() : tool.equals(tools.getLast()));
    }

    /** Whether this run went on with a model call after another had ended. */
    boolean outlived(RecordedRun other) {
        return lastCall > other.endSeq();
    }

    Optional<Row> last(Class<? extends Event> type) {
        return rows.reversed().stream().filter(row -> row.is(type)).findFirst();
    }

    Optional<Row> setup() {
        return rows.stream().filter(row -> row.isInternal("setup")).findFirst();
    }

    /** This run and all that it launched. */
    List<RecordedRun> tree() {
        var all = new ArrayList<>(List.of(this));
        children.forEach(child -> all.addAll(child.tree()));
        return all;
    }

    private static boolean isLaunch(Step tool) {
        return tool.start().text("tool").matches("launch_.+_agent");
    }

    /** A name can come again in a later pass, so a start's end is the next one of that name. */
    private List<Step> steps(Class<? extends Event> start, Predicate<Row> ends) {
        var steps = new ArrayList<Step>();
        for (int i = 0; i < rows.size(); i++) {
            Row first = rows.get(i);
            if (first.is(start)) {
                Row end = rows.subList(i, rows.size()).stream()
                        .filter(row -> row.step().equals(first.step()) && ends.test(row))
                        .findFirst()
                        .orElse(null);
                steps.add(new Step(first, end));
            }
        }
        return steps;
    }
}
