package dev.quarterdeck.testkit;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.testkit.RecordedRun.Step;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Finds the differences that show only when a run has ended: in its outcome, and in the steps that it left out. */
final class Endings {

    private final Stage stage;

    /** The last result or error of each run so far. */
    private final Map<RecordedRun, String> lastWords = new HashMap<>();

    Endings(Stage stage) {
        this.stage = stage;
    }

    void note(RecordedRun run, Event event) {
        switch (event) {
            case Event.Result result -> lastWords.put(run, result.content());
            case Event.Failure failure -> lastWords.put(run, failure.content());
            case Event.Done done -> compareEndings(run, done.status());
            default -> {}
        }
    }

    private void compareEndings(RecordedRun run, RunStatus status) {
        String words = lastWords.getOrDefault(run, "");
        if (status == RunStatus.FAILED
                && run.status() != RunStatus.FAILED
                && stage.findings().first().isEmpty()) {
            // The failure is why steps are missing, so it goes ahead of them.
            stage.findings()
                    .add(
                            stage.reached(run),
                            stage.where(run) + ": the run failed, which it did not in the recording: " + words);
            return;
        }
        String recorded = run.last(run.status() == RunStatus.FAILED ? Event.Failure.class : Event.Result.class)
                .map(row -> row.text("content"))
                .orElse("");
        stage.diff(Map.of("status", run.status()), Map.of("status", status))
                .or(() -> run.wasStopped()
                        ? Optional.empty()
                        : stage.diff(Map.of("result", recorded), Map.of("result", words)))
                .ifPresent(diff ->
                        stage.findings().add(run.endSeq(), stage.where(run) + ": the run ends differently " + diff));
    }

    void noteWhatIsMissing(RecordedRun run) {
        run.calls.forEach(call -> noteIfMissing(call, stage.where(run, call) + ": this model call was never made."));
        run.tools.forEach(tool -> noteIfMissing(
                tool, stage.where(run) + ": a call of " + tool.start().text("tool") + " was never made."));
        run.questions.forEach(question -> noteIfMissing(
                question,
                stage.where(run) + ": this question was never asked: "
                        + Diffs.excerpt(question.start().text("prompt"))));
    }

    private void noteIfMissing(Step step, String description) {
        if (!stage.isTaken(step)) {
            stage.findings().add(step.start().seq(), description);
        }
    }
}
