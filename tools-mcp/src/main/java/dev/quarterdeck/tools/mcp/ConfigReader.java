package dev.quarterdeck.tools.mcp;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.tools.mcp.ServerConfig.Address;
import dev.quarterdeck.tools.mcp.ServerConfig.Program;
import dev.quarterdeck.tools.mcp.ServerConfig.Remote;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Reads one server's entry in any of the spellings that MCP clients use. No refusal quotes a value. */
final class ConfigReader {

    private static final Duration START_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration CALL_TIMEOUT = Duration.ofMinutes(5);
    /** Clients disagree on the unit of {@code timeout}. Those that count seconds allow an hour at most. */
    private static final int MOST_SECONDS = 3_600;

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^{}]*)}");
    private static final Pattern REFERENCE = Pattern.compile("(?:env:)?([A-Za-z_]\\w*)(?::-(.*))?", Pattern.DOTALL);
    private static final List<String> URL_KEYS = List.of("url", "serverUrl", "httpUrl");
    private static final Set<String> HTTP_TYPES = Set.of("http", "streamablehttp", "remote");
    private static final Set<String> STDIO_TYPES = Set.of("stdio", "local");

    private final JsonNode entry;
    private final UnaryOperator<String> variables;
    private final Set<String> keysRead = new HashSet<>(Set.of("disabled", "enabled", "name", "description"));
    private final ServerSecrets.Collector secrets = new ServerSecrets.Collector();

    private ConfigReader(JsonNode entry, UnaryOperator<String> variables) {
        this.entry = entry;
        this.variables = variables;
    }

    /**
     * Reads an entry.
     *
     * @param variables gives the value of an environment variable, or "" if it has none
     * @throws ProblemException saying what is wrong or not supported
     */
    static ServerConfig read(JsonNode entry, UnaryOperator<String> variables) {
        if (!entry.isObject()) {
            throw ProblemException.invalid("Its entry must be an object with a \"command\" or a \"url\".");
        }
        return new ConfigReader(entry, variables).config();
    }

    static boolean isDisabled(JsonNode entry) {
        return entry.path("disabled").asBoolean(false) || !entry.path("enabled").asBoolean(true);
    }

    /** Whether this is one server's entry, as opposed to an object of entries. */
    static boolean isEntry(JsonNode node) {
        return node.path("command").isString()
                || node.path("command").isArray()
                || URL_KEYS.stream().anyMatch(key -> node.path(key).isString());
    }

    private ServerConfig config() {
        Address address = address();
        Optional<Duration> timeout = timeout();
        return new ServerConfig(
                address,
                timeout.orElse(START_TIMEOUT),
                timeout.orElse(CALL_TIMEOUT),
                secrets.collected(),
                entry.propertyNames().stream()
                        .filter(key -> !keysRead.contains(key))
                        .toList());
    }

    private Address address() {
        if (entry.hasNonNull("envFile")) {
            throw ProblemException.invalid("\"envFile\" is not supported. Put the variables in \"env\".");
        }
        String type = text("type", "transport", "transportType")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[-_]", "");
        if (type.equals("sse")) {
            throw ProblemException.invalid("The HTTP+SSE transport (\"type\": \"sse\") is not supported. Use the"
                    + " server's Streamable HTTP address, which often ends in /mcp, with \"type\": \"http\".");
        }
        boolean hasUrl = URL_KEYS.stream().anyMatch(entry::hasNonNull);
        if (type.isEmpty() && hasUrl == entry.hasNonNull("command")) {
            throw ProblemException.invalid("Give either a \"command\" to start or a \"url\" to connect to.");
        }
        if (HTTP_TYPES.contains(type) || (type.isEmpty() && hasUrl)) {
            return remote();
        }
        if (STDIO_TYPES.contains(type) || type.isEmpty()) {
            return program();
        }
        throw ProblemException.invalid("Its \"type\" is not supported. It can be \"stdio\" or \"http\".");
    }

    private Program program() {
        var words = new ArrayList<>(
                value("command").isArray()
                        ? list("command")
                        : List.of(text("command").strip()));
        if (words.isEmpty() || words.getFirst().isEmpty()) {
            throw ProblemException.invalid("Its \"command\" is missing.");
        }
        List<String> args = list("args");
        // A whole command line, unless it could be a path with spaces or needs a shell to read it.
        if (words.size() == 1 && args.isEmpty() && words.getFirst().matches("[\\w.-]+ [^\"'\\\\|&;<>]+")) {
            words.addAll(List.of(words.removeFirst().split(" +")));
        }
        words.addAll(args);
        secrets.addArguments(words);
        return new Program(
                withHome(words.getFirst()),
                words.stream().skip(1).map(ConfigReader::withHome).toList(),
                pairs(entry.has("environment") ? "environment" : "env"),
                withHome(text("cwd")));
    }

    private Remote remote() {
        URI url;
        try {
            url = new URI(text(URL_KEYS.toArray(String[]::new)).strip());
            HttpRequest.newBuilder(url);
        } catch (URISyntaxException | IllegalArgumentException e) {
            throw ProblemException.invalid("Its \"url\" must be a whole address that starts with http:// or https://.");
        }
        if (url.getRawUserInfo() != null) {
            throw ProblemException.invalid(
                    "A login inside \"url\" is not supported. Send it as Authorization in \"headers\".");
        }
        secrets.addUrl(url);
        Map<String, String> headers = pairs("headers");
        headers.forEach((name, value) -> {
            try {
                HttpRequest.newBuilder().header(name, value);
            } catch (IllegalArgumentException e) {
                throw ProblemException.invalid("One of its \"headers\" cannot be sent: HTTP reserves the name, or"
                        + " the name or the value holds a line break or another character that is not allowed.");
            }
        });
        return new Remote(url, headers);
    }

    private Optional<Duration> timeout() {
        JsonNode given = value("timeout");
        if (given.isMissingNode()) {
            return Optional.empty();
        }
        double amount = given.asDouble(0);
        double millis = amount > MOST_SECONDS ? amount : amount * 1_000;
        if (!(millis >= 1 && millis <= Duration.ofDays(1).toMillis())) {
            throw ProblemException.invalid("Its \"timeout\" must be a number of seconds above 0, and a day at most.");
        }
        return Optional.of(Duration.ofMillis((long) millis));
    }

    /** The value of the first of these keys that has one. */
    private JsonNode value(String... keys) {
        keysRead.addAll(List.of(keys));
        return Stream.of(keys)
                .filter(entry::hasNonNull)
                .map(entry::path)
                .findFirst()
                .orElseGet(Json.MAPPER::missingNode);
    }

    private String text(String... keys) {
        JsonNode value = value(keys);
        return value.isMissingNode() ? "" : expand(value, keys[0]);
    }

    private List<String> list(String key) {
        JsonNode value = value(key);
        if (!value.isArray() && !value.isMissingNode()) {
            throw ProblemException.invalid("Its \"" + key + "\" must be a list, as in [\"-y\", \"name\"].");
        }
        return value.valueStream().map(item -> expand(item, key)).toList();
    }

    private Map<String, String> pairs(String key) {
        JsonNode value = value(key);
        if (!value.isObject() && !value.isMissingNode()) {
            throw ProblemException.invalid("Its \"" + key + "\" must be an object, as in {\"NAME\": \"value\"}.");
        }
        var pairs = new HashMap<String, String>();
        value.forEachEntry((name, given) -> {
            if (!given.isNull()) {
                String text = expand(given, key);
                pairs.put(name, text);
                secrets.add(name, text);
            }
        });
        return Map.copyOf(pairs);
    }

    private String expand(JsonNode value, String key) {
        if (value.isContainer()) {
            throw ProblemException.invalid("Its \"" + key + "\" holds a list or an object where a text belongs.");
        }
        return VARIABLE.matcher(value.asString(""))
                .replaceAll(found -> Matcher.quoteReplacement(fill(found.group(1), key)));
    }

    private String fill(String reference, String key) {
        if (reference.equals("userHome")) {
            return System.getProperty("user.home");
        }
        Matcher parts = REFERENCE.matcher(reference);
        if (!parts.matches() || reference.startsWith("workspace")) {
            throw ProblemException.invalid("Its \"" + key + "\" uses a placeholder that is not supported, such as"
                    + " ${input:…} or ${workspaceFolder}. Write the value itself, ${VAR} or ${VAR:-default}.");
        }
        String name = parts.group(1);
        String value = variables.apply(name);
        if (!value.isEmpty()) {
            // The path in ${HOME}/notes is no secret, and errors are of little use without it.
            if (!value.startsWith("/") || key.equals("headers")) {
                secrets.add(name, value);
            }
            return value;
        }
        if (parts.group(2) == null) {
            throw ProblemException.invalid("Its \"" + key + "\" needs the environment variable " + name
                    + ", which is not set. Set it and restart Quarterdeck, or write ${" + name + ":-default}.");
        }
        return parts.group(2);
    }

    private static String withHome(String path) {
        return path.equals("~") || path.startsWith("~/") ? System.getProperty("user.home") + path.substring(1) : path;
    }
}
