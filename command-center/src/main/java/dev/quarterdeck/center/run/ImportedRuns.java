package dev.quarterdeck.center.run;

import dev.quarterdeck.center.log.Entry;
import dev.quarterdeck.center.log.LogTransaction;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** What an import needs of the engine: to know its records, and to end runs that it will never execute. */
@Component
public final class ImportedRuns {
    /** The record without which a run cannot be ended. */
    public static final String MESSAGES = Entry.typeOf(Recorded.Messages.class);

    private final RunStore runs;
    private final RunEndings endings;

    ImportedRuns(RunStore runs, RunEndings endings) {
        this.runs = runs;
        this.endings = endings;
    }

    /** The class of an internal record that may be read after its run has ended. Others only serve to resume one. */
    public static Optional<Class<?>> recordClass(String type) {
        return Stream.<Class<?>>of(Recorded.class.getPermittedSubclasses())
                .filter(known -> Entry.typeOf(known).equals(type))
                .findFirst();
    }

    public static String newId() {
        return Run.newId();
    }

    /** Ends a run as a stop does: its questions are withdrawn, its tool calls get results, and nothing is executed. */
    public void stop(LogTransaction transaction, String runId, String reason) {
        Run run = runs.get(runId);
        runs.requestStop(run, reason);
        endings.endPass(transaction, run, new RunEndings.Ending.GivenUp(reason));
    }
}
