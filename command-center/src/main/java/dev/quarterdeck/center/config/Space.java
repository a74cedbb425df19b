package dev.quarterdeck.center.config;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A Hugging Face Space, which tells its container about itself in variables. */
public final class Space {

    private Space() {}

    /** The Space's host names, custom domains among them. Empty anywhere else. */
    public static List<String> hosts(Map<String, String> environment) {
        if (environment.getOrDefault("SPACE_ID", "").isBlank()) {
            return List.of();
        }
        return Stream.of(environment.getOrDefault("SPACE_HOST", "").split(","))
                .map(String::strip)
                .filter(host -> !host.isEmpty())
                .toList();
    }
}
