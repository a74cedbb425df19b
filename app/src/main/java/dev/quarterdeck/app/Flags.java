package dev.quarterdeck.app;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A command line split into the flags that a command knows and the words between them. */
record Flags(Map<String, List<String>> values, List<String> words) {

    /** A command line that cannot be understood. It is shown with the usage. */
    static final class UsageException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        UsageException(String message) {
            super(message);
        }
    }

    /** Reads {@code --flag value} and {@code --flag=value}. {@code --} ends the flags. */
    static Flags parse(List<String> arguments, Set<String> switches, Set<String> valued) {
        var values = new HashMap<String, List<String>>();
        var words = new ArrayList<String>();
        var rest = new ArrayDeque<>(arguments);
        while (!rest.isEmpty()) {
            String argument = rest.remove();
            String[] parts = argument.split("=", 2);
            String name = parts[0];
            if (argument.equals("--")) {
                words.addAll(rest);
                rest.clear();
            } else if (switches.contains(name)) {
                if (parts.length > 1) {
                    throw new UsageException(name + " takes no value.");
                }
                values.put(name, List.of());
            } else if (valued.contains(name)) {
                String value = parts.length > 1
                        ? parts[1]
                        : rest.isEmpty() || rest.element().startsWith("--") ? "" : rest.remove();
                if (value.isBlank()) {
                    throw new UsageException(name + " needs a value.");
                }
                values.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
            } else if (name.matches("--?[A-Za-z]\\S*")) {
                throw new UsageException("Unknown flag " + name + ".");
            } else {
                words.add(argument);
            }
        }
        return new Flags(values, words);
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    /** The last value of a flag. */
    Optional<String> get(String name) {
        return Optional.ofNullable(values.get(name)).map(List::getLast);
    }

    /** All values of a flag that may be repeated, or given a list with commas. */
    List<String> all(String name) {
        return values.getOrDefault(name, List.of()).stream()
                .flatMap(value -> Arrays.stream(value.split(",")))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .toList();
    }

    int port() {
        String port = get("--port").orElse("8765");
        if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 65535) {
            throw new UsageException("--port must be a number from 0 to 65535, not \"" + port + "\".");
        }
        return Integer.parseInt(port);
    }
}
