package dev.quarterdeck.center.home;

/**
 * One node's time as a session's home.
 *
 * @param tenure higher for each later one, so that a node that gets a session back knows that its kernels are stale
 */
record Home(String sessionId, String node, long tenure) {}
