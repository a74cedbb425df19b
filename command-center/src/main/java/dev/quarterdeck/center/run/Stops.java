package dev.quarterdeck.center.run;

import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.LogWriter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.function.Predicate;
import org.springframework.stereotype.Component;

/** Stores that runs are to stop, with all that they launched, and interrupts them on whichever node they are. */
@Component
final class Stops {

    private final LogWriter log;
    private final RunStore runs;
    private final RunOutcomes outcomes;
    private final Tenures tenures;

    Stops(LogWriter log, RunStore runs, RunOutcomes outcomes, Tenures tenures) {
        this.log = log;
        this.runs = runs;
        this.outcomes = outcomes;
        this.tenures = tenures;
    }

    void requestAndAwait(String sessionId, Predicate<Run> chosen, String reason) throws InterruptedException {
        if (runs.unfinishedIn(sessionId).stream().anyMatch(chosen)) {
            for (Run run : request(sessionId, chosen, reason)) {
                outcomes.await(run);
            }
        }
    }

    Collection<Run> request(String sessionId, Predicate<Run> chosen, String reason) {
        return log.writeEssential(transaction -> request(transaction, sessionId, chosen, reason));
    }

    Collection<Run> request(LogTransaction transaction, String sessionId, Predicate<Run> chosen, String reason) {
        var tree = new LinkedHashMap<String, Run>();
        for (Run run : runs.unfinishedIn(sessionId)) {
            if (chosen.test(run) || tree.containsKey(run.parent())) {
                tree.put(run.id(), run);
                runs.requestStop(run, reason);
                tenures.announceChange(run.root());
                transaction.afterCommit(() -> tenures.find(run.root()).ifPresent(tenure -> tenure.stop(run)));
            }
        }
        return tree.values();
    }
}
