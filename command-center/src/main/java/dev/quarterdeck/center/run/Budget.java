package dev.quarterdeck.center.run;

/** What one run may use, with all that it launches. It is stored with the run, and holds beside the limits in settings. */
public record Budget(long tokens, double cost) {}
