package dev.quarterdeck.center.export;

import static dev.quarterdeck.center.export.ExportFile.quoted;
import static dev.quarterdeck.center.export.ExportFile.require;
import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.run.ImportedRuns;
import java.io.IOException;

/** Checks that an export's events make a log that the engine can go on with, and completes the outline from them. */
final class LogCheck {
    /** Leaves room to count on in JavaScript. */
    private static final long MAX_SEQ = 1L << 50;

    private static final int MAX_CALL_NUMBER = 1_000_000_000;

    private final Outline outline;
    private final EventBodies bodies;
    private long lastSeq;

    private LogCheck(Outline outline, EventBodies bodies) {
        this.outline = outline;
        this.bodies = bodies;
    }

    static void run(ExportFile file, Outline outline, EventBodies bodies) throws IOException {
        var check = new LogCheck(outline, bodies);
        file.each(Format.EVENTS, Format.EventItem.class, check::add);
        check.finish();
    }

    private void add(Format.EventItem item) {
        require(
                item.seq() > lastSeq && item.seq() < MAX_SEQ,
                "seq must be above that of the event before, and below 2^50");
        lastSeq = item.seq();
        outline.requireTab(item.tab());
        Outline.requireTime(item.time());
        Object body = bodies.read(item);
        if (item.run() == null) {
            require(
                    body instanceof Event.Emittable || body instanceof Event.TabOpened || body instanceof Event.Cleared,
                    "run is missing");
            return;
        }
        Outline.NewRun run = outline.run(item.run());
        require(run.item.tab().equals(item.tab()), "the run " + quoted(item.run()) + " belongs to another tab");
        require(!run.ended, "the run " + quoted(item.run()) + " has already ended");
        run.firstSeq = run.firstSeq == 0 ? item.seq() : run.firstSeq;
        run.hasMessages |= item.type().equals(ImportedRuns.MESSAGES);
        switch (body) {
            case Event.Done done -> {
                run.ended = true;
                outline.outcomes.put(item.tab(), done.status());
            }
            case Event.DebugCallInput call -> addCall(new Event.CallRef(item.tab(), call.callNumber()), item.seq());
            case Event.Question question -> {
                require(item.step() != null, "step is missing");
                require(
                        outline.questions.size() < Format.MAX_ITEMS,
                        "there are more than " + Format.MAX_ITEMS + " questions");
                require(question.token().length() <= 128, "token is longer than 128 characters");
                require(
                        outline.questions.put(question.token(), new Outline.NewQuestion(run, item.seq())) == null,
                        "the question's token appears twice");
            }
            case Event.QuestionClosed closed -> {
                Outline.NewQuestion asked = outline.questions.get(closed.token());
                require(asked != null && asked.closedBy == null, "no open question has this token");
                require(closed.action().length() <= 128, "action is longer than 128 characters");
                requireNonNull(asked).closedBy = closed.action();
            }
            default -> {}
        }
    }

    private void addCall(Event.CallRef call, long seq) {
        require(call.callNumber() > 0 && call.callNumber() < MAX_CALL_NUMBER, "call_number is out of range");
        require(outline.calls.size() < Format.MAX_ITEMS, "there are more than " + Format.MAX_ITEMS + " calls");
        require(outline.calls.put(call, seq) == null, "call " + call.callNumber() + " of its tab begins twice");
    }

    private void finish() {
        for (Outline.NewRun run : outline.runs.values()) {
            if (!run.hasMessages) {
                throw ExportFile.refusal("the run " + quoted(run.item.id()) + " has no event " + ImportedRuns.MESSAGES);
            }
        }
        if (outline.questions.values().stream().anyMatch(asked -> asked.closedBy == null && asked.run.ended)) {
            throw ExportFile.refusal("a question is still open in a run that has ended");
        }
        for (Format.TabItem tab : outline.tabs.values()) {
            if (tab.readThrough() < 0 || tab.readThrough() > lastSeq) {
                throw ExportFile.refusal("read_through of the tab " + quoted(tab.id()) + " is outside the log");
            }
            if (tab.forkedFrom() != null && !outline.calls.containsKey(tab.forkedFrom())) {
                throw ExportFile.refusal("the tab " + quoted(tab.id()) + " is forked from an unknown call");
            }
        }
    }
}
