package dev.quarterdeck.center.cluster;

/**
 * This server process.
 *
 * @param id letters and digits, new at every start
 * @param clustered whether other nodes may share its database and workspace, as they may on PostgreSQL
 */
public record Node(String id, boolean clustered) {}
