package dev.quarterdeck.center.run;

import dev.quarterdeck.center.log.LogTransaction;
import org.springframework.context.SmartLifecycle;

/**
 * Decides which node runs each tree of launches, and resumes those that no node runs. It starts last, so that a server
 * which fails to start has cut off no step, and it stops first.
 */
interface Placement extends SmartLifecycle {

    /** Has a new tree run once the transaction that creates its root is committed. */
    void place(LogTransaction transaction, Run root);
}
