package dev.quarterdeck.center.settings;

/** Why the value at a path such as {@code providers[0].endpoint} is refused. */
record SettingProblem(String key, String cause) {}
