package dev.quarterdeck.center.cluster;

import dev.quarterdeck.api.host.SessionListener;

/** A listener whose state all nodes share. Only the node that makes a change calls it; others are called on every node. */
public interface OncePerCluster extends SessionListener {}
