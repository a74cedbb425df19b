package dev.quarterdeck.center.project;

/** A named group of sessions. A session is in one at most. */
public record Project(String id, String name, ProjectColor color) {}
