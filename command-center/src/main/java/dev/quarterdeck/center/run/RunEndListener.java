package dev.quarterdeck.center.run;

import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.log.LogTransaction;
import org.jspecify.annotations.Nullable;

/** Hears of the end of each run that no other launched, in the transaction that writes its {@code done}. */
public interface RunEndListener {

    /**
     * Must not throw, or the run could not end.
     *
     * @param usage of the run and all that it launched
     * @param reason why it failed or was stopped
     */
    void ended(LogTransaction transaction, Run run, RunStatus status, Usage usage, @Nullable String reason);
}
