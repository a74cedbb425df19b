package dev.quarterdeck.center.identity;

/**
 * The user who made a request.
 *
 * @param id never changes, unlike the name
 */
public record Caller(String id, String name, boolean administrator) {}
