package dev.quarterdeck.tools.mcp;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import java.util.List;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Finds the servers' entries in a configuration copied from another client or from a README. */
final class ConfigText {

    private static final int MAX_CHARACTERS = 200_000;
    private static final List<String> WRAPPERS = List.of("mcpServers", "servers", "context_servers", "mcp");
    private static final JsonMapper LENIENT = JsonMapper.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_YAML_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_SINGLE_QUOTES,
                    JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private ConfigText() {}

    /**
     * The entries by name, as they are written.
     *
     * @throws ProblemException naming the line. It never quotes the text, which may hold keys
     */
    static ObjectNode parse(String pasted) {
        if (pasted.length() > MAX_CHARACTERS) {
            throw ProblemException.tooLarge("The text is over 200,000 characters. Paste only its mcpServers part.");
        }
        // Web pages add code fences, and indent with spaces that do not break.
        String text = Pattern.compile("(?m)^[\\h\\uFEFF]+")
                .matcher(pasted)
                .replaceAll(indent -> " ".repeat(indent.group().length()))
                .replaceAll("(?m)^ *```\\w* *$", "");
        JsonNode servers = unwrap(read(text));
        if (ConfigReader.isEntry(servers)) {
            String name = Json.text(servers, "name");
            if (name.isBlank()) {
                throw ProblemException.invalid("The server needs a name. Put one before it, as in \"notes\": { … }.");
            }
            return Json.MAPPER.createObjectNode().set(name, servers);
        }
        if (servers instanceof ObjectNode entries && !entries.isEmpty()) {
            return entries;
        }
        throw ProblemException.invalid(
                "The text names no server. It should look like {\"mcpServers\": {\"notes\": {\"command\": \"…\"}}}.");
    }

    /** The object of entries, inside whichever wrappers it has. */
    static JsonNode unwrap(JsonNode document) {
        return WRAPPERS.stream()
                .map(document::path)
                .filter(inner -> inner.isObject() && !ConfigReader.isEntry(inner))
                .findFirst()
                .map(ConfigText::unwrap)
                .orElse(document);
    }

    private static JsonNode read(String text) {
        // A part cut out of a larger file has no braces around it.
        boolean fragment = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.matches("(//|/\\*|\\*|#).*"))
                .findFirst()
                .filter(line -> line.matches("[\"'\\w].*"))
                .isPresent();
        try {
            return LENIENT.readTree(fragment ? "{" + text + "\n}" : text);
        } catch (JacksonException e) {
            int line =
                    requireNonNullElse(e.getLocation(), TokenStreamLocation.NA).getLineNr();
            String hint = String.valueOf(e.getOriginalMessage()).startsWith("Duplicate")
                    ? "A name appears twice."
                    : "Look for a missing comma, quote or bracket, curly quotes, or a single backslash.";
            throw ProblemException.invalid(
                    "This is not valid JSON" + (line > 0 ? " at line " + line : "") + ". " + hint);
        }
    }
}
