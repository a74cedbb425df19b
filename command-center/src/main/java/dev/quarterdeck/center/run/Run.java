package dev.quarterdeck.center.run;

import dev.quarterdeck.center.log.LogQuery;
import dev.quarterdeck.center.log.Origin;
import dev.quarterdeck.center.store.Ids;
import org.jspecify.annotations.Nullable;

/**
 * An agent's work from a message to its {@code done}.
 *
 * @param parent the run that launched it
 * @param root the run at the top of its tree of launches, perhaps itself
 * @param afterSeq all its entries come after this one
 * @param stopReason set once it has been asked to stop
 */
public record Run(
        String id,
        String sessionId,
        String tab,
        @Nullable String parent,
        String root,
        int depth,
        long afterSeq,
        boolean ended,
        @Nullable String stopReason) {

    static String newId() {
        return "run_" + Ids.random(10);
    }

    Origin origin() {
        return new Origin(sessionId, tab, id);
    }

    public LogQuery entries() {
        return LogQuery.of(origin()).after(afterSeq);
    }
}
