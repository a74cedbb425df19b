package dev.quarterdeck.center.run;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.session.TabStore;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Ends a pass in one transaction: ties up what it left open, then ends the run or begins its next pass. */
@Component
final class RunEndings {

    /** How a pass ended, if it was not stopped. */
    sealed interface Ending {
        record Answered(String text, Map<String, Object> details) implements Ending {}

        /** Another pass may yet succeed, so one follows if a message is unread. */
        record Failed(String message) implements Ending {}

        /** No further pass may be tried. */
        record GivenUp(String message) implements Ending {}
    }

    private final RunStore runs;
    private final TabStore tabs;
    private final SessionStore sessions;
    private final Mailbox mailbox;
    private final FigureStore figures;
    private final LooseEnds looseEnds;
    private final List<RunEndListener> listeners;

    RunEndings(
            RunStore runs,
            TabStore tabs,
            SessionStore sessions,
            Mailbox mailbox,
            FigureStore figures,
            LooseEnds looseEnds,
            List<RunEndListener> listeners) {
        this.runs = runs;
        this.tabs = tabs;
        this.sessions = sessions;
        this.mailbox = mailbox;
        this.figures = figures;
        this.looseEnds = looseEnds;
        this.listeners = listeners;
    }

    /** Returns whether the run is over. A stop that was asked for outranks the ending. */
    boolean endPass(LogTransaction transaction, Run run, Ending ending) {
        String stopReason = runs.get(run.id()).stopReason();
        if (stopReason != null) {
            looseEnds.tieUp(transaction, run, ToolSteps.STOPPED, null);
            transaction.append(run.origin(), new Event.Aborted(stopReason));
            return endRun(transaction, run, RunStatus.ABORTED, stopReason);
        }
        boolean goesOn = !(ending instanceof Ending.GivenUp) && mailbox.hasUnread(run);
        RunStatus status = switch (ending) {
            case Ending.Answered answer -> answer(transaction, run, answer, goesOn);
            case Ending.Failed(String message) -> fail(transaction, run, message);
            case Ending.GivenUp(String message) -> fail(transaction, run, message);
        };
        if (goesOn) {
            mailbox.read(transaction, run, Recorded.INPUT_STEP);
            return false;
        }
        return endRun(transaction, run, status, failureOf(ending));
    }

    private RunStatus answer(LogTransaction transaction, Run run, Ending.Answered answer, boolean goesOn) {
        String text = answer.text();
        looseEnds.tieUp(transaction, run, "The agent answered without finishing this call.", text);
        List<Figure> shown = figures.shownIn(run.sessionId(), text);
        if (goesOn || run.parent() != null) {
            transaction.append(run.origin(), new Event.ResultPreview(text, shown, answer.details()));
        }
        if (!goesOn) {
            Entry result = transaction.append(run.origin(), new Event.Result(text, shown, answer.details()));
            sessions.noteMessage(transaction, result, text);
        }
        return RunStatus.COMPLETED;
    }

    private RunStatus fail(LogTransaction transaction, Run run, String message) {
        looseEnds.tieUp(
                transaction, run, "This call was interrupted when the run failed. Its outcome is unknown.", null);
        transaction.append(run.origin(), new Event.Failure(message));
        return RunStatus.FAILED;
    }

    private static @Nullable String failureOf(Ending ending) {
        return switch (ending) {
            case Ending.Answered answer -> null;
            case Ending.Failed(String message) -> message;
            case Ending.GivenUp(String message) -> message;
        };
    }

    private boolean endRun(LogTransaction transaction, Run run, RunStatus status, @Nullable String reason) {
        Usage usage = runs.usage(run);
        if (run.parent() != null) {
            runs.addUsage(run.parent(), usage);
        }
        runs.markEnded(run);
        tabs.setIdle(transaction, run.origin(), status);
        if (run.parent() == null) {
            sessions.noteEnd(transaction, run.origin(), status);
            listeners.forEach(listener -> listener.ended(transaction, run, status, usage, reason));
        }
        transaction.append(run.origin(), new Event.Done(status, usage));
        return true;
    }
}
