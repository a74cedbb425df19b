package dev.quarterdeck.center.account;

/**
 * The user who made a request.
 *
 * @param id never changes, unlike the name
 */
public record Caller(String id, String name, boolean administrator) {}
