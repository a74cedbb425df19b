package dev.quarterdeck.app;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The variables that stand for flags in a container: {@code QUARTERDECK_BASE_PATH} for {@code --base-path}. */
final class FlagVariables {

    private static final List<String> SWITCHES = List.of("--multi-user", "--metrics");
    private static final List<String> VALUED = List.of(
            "--host",
            "--port",
            "--config-dir",
            "--workspace-dir",
            "--database-url",
            "--base-path",
            "--allow-origin",
            "--allow-host",
            "--trust-proxy");

    private FlagVariables() {}

    /** Adds what the variables say of flags that were not given. */
    static Flags fill(Flags flags, Map<String, String> environment) {
        var values = new HashMap<>(flags.values());
        for (String flag : VALUED) {
            if (!value(flag, environment).isEmpty()) {
                values.putIfAbsent(flag, List.of(value(flag, environment)));
            }
        }
        for (String flag : SWITCHES) {
            if (!flags.has(flag) && isOn(flag, environment)) {
                values.put(flag, List.of());
            }
        }
        return new Flags(values, flags.words());
    }

    /** A sentence to follow a flag's refusal, if the value may have come from its variable. */
    static String hint(String refusal, Map<String, String> environment) {
        return VALUED.stream()
                .filter(flag -> refusal.startsWith(flag + " ")
                        && !value(flag, environment).isEmpty())
                .map(flag -> " " + variable(flag) + " is set, and stands for that flag.")
                .collect(Collectors.joining());
    }

    private static boolean isOn(String flag, Map<String, String> environment) {
        String value = value(flag, environment);
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "1", "yes", "on" -> true;
            case "false", "0", "no", "off", "" -> false;
            default ->
                throw new Flags.UsageException(variable(flag) + " must be true or false, not \"" + value + "\".");
        };
    }

    private static String value(String flag, Map<String, String> environment) {
        return environment.getOrDefault(variable(flag), "").strip();
    }

    private static String variable(String flag) {
        return "QUARTERDECK" + flag.substring(1).replace('-', '_').toUpperCase(Locale.ROOT);
    }
}
