package dev.quarterdeck.center.run;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.session.Activity;
import dev.quarterdeck.center.session.TabStore;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Resumes runs that were cut off, except those that seem to bring the server down. */
@Component
final class Recovery {

    private static final Logger LOG = LoggerFactory.getLogger(Recovery.class);

    /** How often a run resumes at the same point before it is taken for the reason that the server keeps dying. */
    private static final int MAX_RESUMES_WITHOUT_PROGRESS = 3;

    private final Supervisor supervisor;
    private final RunStore runs;
    private final TabStore tabs;
    private final LogReader reader;
    private final LogWriter writer;

    Recovery(Supervisor supervisor, RunStore runs, TabStore tabs, LogReader reader, LogWriter writer) {
        this.supervisor = supervisor;
        this.runs = runs;
        this.tabs = tabs;
        this.reader = reader;
        this.writer = writer;
    }

    void resume(List<Run> unfinished, Function<Run, Tenure> tenureOf) {
        Set<String> parents =
                unfinished.stream().map(Run::parent).filter(Objects::nonNull).collect(Collectors.toSet());
        // All are counted before any resumes, since the first to resume may bring the server down again.
        Map<Boolean, List<Run>> stuck = unfinished.stream()
                .collect(Collectors.partitioningBy(run -> !parents.contains(run.id()) && isStuck(run)));
        for (Run run : requireNonNull(stuck.get(true))) {
            supervisor.giveUp(
                    run,
                    tenureOf.apply(run),
                    "The server went down " + (MAX_RESUMES_WITHOUT_PROGRESS + 1) + " times at the same point of this"
                            + " run, so it was not resumed again. Look in the server's log for the cause, then send a"
                            + " message to go on.");
        }
        requireNonNull(stuck.get(false)).forEach(run -> supervisor.start(run, tenureOf.apply(run)));
    }

    /** A run that waits, for the user or (see above) for a child, makes no progress through no fault of its own. */
    private boolean isStuck(Run run) {
        if (tabs.get(run.sessionId(), run.tab()).status() == Activity.WAITING) {
            return false;
        }
        int steps = reader.all(run.entries().only(LogQuery.Scope.STEPS)).size();
        try {
            return writer.writeEssential(transaction -> runs.countRestart(run, steps)) > MAX_RESUMES_WITHOUT_PROGRESS;
        } catch (ProblemException e) {
            // The server must start on a full disk too, or no one could delete anything.
            LOG.warn("Could not count the restart of {}: {}", run.id(), e.getMessage());
            return false;
        }
    }
}
