package dev.quarterdeck.testkit;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.testkit.RecordedRun.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Stops or rejects the runs that were stopped or rejected, each once it has come as far as it had then. The steps that
 * were cut off wait for that in {@link Playback}.
 */
final class Stops {

    private final Stage stage;
    private final RecordedUser user;

    /** The runs that are still to be stopped, less those that their parent's stop takes along. */
    private final List<RecordedRun> due = new ArrayList<>();

    private final Map<RecordedRun, List<Event>> seen = new HashMap<>();

    Stops(Stage stage, RecordedUser user, RecordedRun root) {
        this.stage = stage;
        this.user = user;
        root.tree().stream().filter(RecordedRun::wasStopped).forEach(due::add);
        root.tree().forEach(run -> due.removeAll(takenAlong(run)));
    }

    void note(RecordedRun run, Event event) {
        seen.computeIfAbsent(run, key -> new ArrayList<>()).add(event);
        for (RecordedRun stopped : List.copyOf(due)) {
            if (hasCaughtUp(stopped)) {
                due.remove(stopped);
                stop(stopped);
            }
        }
    }

    private static List<RecordedRun> takenAlong(RecordedRun run) {
        return run.children.stream()
                .filter(child -> run.wasStopped() && child.wasStopped() && !run.outlived(child))
                .toList();
    }

    private boolean hasCaughtUp(RecordedRun run) {
        return seen.containsKey(run)
                && count(run, event -> event instanceof Event.DebugCallInput) >= run.calls.size()
                && count(run, event -> event instanceof Event.DebugCallOutput || event instanceof Event.DebugCallError)
                        >= run.calls.stream().filter(call -> call.end() != null).count()
                && count(run, event -> event instanceof Event.ToolStart) >= run.tools.size()
                && count(run, event -> event instanceof Event.ToolEnd)
                        >= run.tools.stream()
                                .filter(tool -> !run.wasCutOff(tool))
                                .count()
                && run.questions.stream().allMatch(stage::isTaken)
                && takenAlong(run).stream().allMatch(this::hasCaughtUp);
    }

    private long count(RecordedRun run, Predicate<Event> kind) {
        return seen.getOrDefault(run, List.of()).stream().filter(kind).count();
    }

    private void stop(RecordedRun run) {
        for (Step recorded : run.questions) {
            Row closing = recorded.end();
            Optional<Event.Question> asked = seen.getOrDefault(run, List.of()).reversed().stream()
                    .filter(Event.Question.class::isInstance)
                    .map(Event.Question.class::cast)
                    .filter(question -> user.compare(recorded, question).isEmpty())
                    .findFirst();
            if (closing != null && RecordedRun.isRejected(recorded) && asked.isPresent()) {
                user.respond(asked.get(), closing.as(Event.QuestionClosed.class));
                return;
            }
        }
        stage.stop(run);
    }
}
