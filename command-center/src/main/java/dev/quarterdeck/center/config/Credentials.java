package dev.quarterdeck.center.config;

import dev.quarterdeck.api.ProblemException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The owner's secrets from the environment, each empty if it is not set.
 *
 * @param exposed whether others can reach the server, so that it must never run open
 */
public record Credentials(String apiKey, String password, boolean exposed) {

    public static final String PASSWORD = "QUARTERDECK_PASSWORD";

    private static final List<String> KEYS = List.of("QUARTERDECK_API_KEY", "WEB_API_KEY", "DSAGENT_API_KEY");
    private static final String REQUIRE_KEY = "DSAGENT_REQUIRE_API_KEY";

    /** Throws a {@link ProblemException} if the variables contradict each other. */
    public static Credentials of(ServerOptions options) {
        String key = apiKeyIn(options.environment());
        if (requiresKey(options.variable(REQUIRE_KEY)) && key.isEmpty()) {
            throw ProblemException.invalid(
                    REQUIRE_KEY + " is on, but there is no key. Set QUARTERDECK_API_KEY or DSAGENT_API_KEY.");
        }
        Deployment deployment = options.deployment();
        return new Credentials(
                key,
                options.variable(PASSWORD),
                !Loopback.isNamedBy(options.host())
                        || deployment.multiUser()
                        || !deployment.allowedHosts().isEmpty()
                        || !deployment.trustedProxies().isEmpty());
    }

    /** The value of the first of the key's variables that is set, or an empty text. */
    public static String apiKeyIn(Map<String, String> environment) {
        for (String name : KEYS) {
            String key = environment.getOrDefault(name, "").strip();
            if (!key.matches("[ -~]*")) {
                throw ProblemException.invalid(
                        name + " holds characters that an HTTP header cannot carry. Use printable ASCII.");
            }
            if (!key.isEmpty()) {
                return key;
            }
        }
        return "";
    }

    /** The variables that modules may see, and hand on to other programs: all but those that open this server. */
    public static Map<String, String> withheldFrom(Map<String, String> environment) {
        var rest = new HashMap<>(environment);
        KEYS.forEach(rest::remove);
        rest.remove(PASSWORD);
        rest.remove("QUARTERDECK_OIDC_CLIENT_SECRET");
        rest.remove("QUARTERDECK_DATABASE_URL");
        rest.remove("QUARTERDECK_DATABASE_PASSWORD");
        return Map.copyOf(rest);
    }

    public boolean anySet() {
        return !apiKey.isEmpty() || !password.isEmpty();
    }

    @Override
    public String toString() {
        return "credentials";
    }

    private static boolean requiresKey(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "1", "yes", "on" -> true;
            case "", "false", "0", "no", "off" -> false;
            default -> throw ProblemException.invalid(REQUIRE_KEY + " must be true or false.");
        };
    }
}
