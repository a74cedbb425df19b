package dev.quarterdeck.center.log;

/** Keeps out the writes of a run that another node has taken over. */
@FunctionalInterface
public interface Fence {

    Fence NONE = transaction -> {};

    /** Throws if the work that comes next in this transaction must not be stored. */
    void require(LogTransaction transaction);
}
