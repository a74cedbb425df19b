package dev.quarterdeck.center.account;

/** Tells routes whom they serve. */
public interface Callers {

    /** Who made the request that this thread is serving. Throws on a thread that serves none. */
    Caller current();
}
