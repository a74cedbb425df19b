package dev.quarterdeck.center.settings;

import dev.quarterdeck.center.json.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Finds secrets by their names and shapes, so that those in sections of unknown modules are found too. */
final class Secrets {

    static final JsonNode MASK = Json.MAPPER.stringNode("********");

    private static final String WORDS =
            "(token|api.?keys?|[_.-]key|password|passwd|passphrase|secrets?|credentials?|authorization|cookie)";
    private static final Pattern NAME = Pattern.compile(
            "(?i:" + WORDS + "|(^|_)(headers|env|environment|key|pass|pwd|auth)|^--?(pass|pwd|auth|pat))$|[a-z]Key$");
    /** A password in a URL, a key in a query or a flag, a bearer token, or a header line that names no variable. */
    private static final Pattern INSIDE_TEXT = Pattern.compile(
            "://[^/@:\\s]*+:[^/@\\s]++@|(" + WORDS
                    + "|([?&]|^--?)(key|sig|signature|auth|pass|pwd|pat))=.|^(authorization: *)?bearer \\S+$"
                    + "|^[\\w-]*" + WORDS + ": *+(?!.*\\$\\{)\\S",
            Pattern.CASE_INSENSITIVE);
    /** Hosted MCP servers put the key in the path. Other endpoints have harmless ids there, so only these count. */
    private static final Pattern KEY_IN_PATH =
            Pattern.compile("^https?://(?=\\S*(mcp|/sse))[^/\\s]++[^?\\s]*/(?=[\\w=-]*\\d)[\\w=-]{24,}+([/?]|$)");

    private Secrets() {}

    /** A copy with every secret masked. An empty one stays empty, so that a form can tell whether it is set. */
    static JsonNode mask(JsonNode document) {
        return replace(document, false, unused -> MASK);
    }

    /** The text without any of the document's secrets. */
    static String redact(String text, JsonNode document) {
        var found = new ArrayList<String>();
        replace(document, false, secret -> {
            found.add(secret.asString());
            return secret;
        });
        return found.stream()
                // Taking out every "1" or "on" would only garble the message.
                .filter(secret -> secret.length() > 3)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .reduce(text, (rest, secret) -> rest.replace(secret, MASK.asString()));
    }

    private static JsonNode replace(JsonNode node, boolean secret, UnaryOperator<JsonNode> replacement) {
        if (node.isObject()) {
            ObjectNode copy = Json.MAPPER.createObjectNode();
            node.forEachEntry((name, value) ->
                    copy.set(name, replace(value, secret || NAME.matcher(name).find(), replacement)));
            return copy;
        }
        if (node.isArray()) {
            ArrayNode copy = Json.MAPPER.createArrayNode();
            for (int i = 0; i < node.size(); i++) {
                copy.add(replace(node.get(i), secret || isSecretFlag(node.path(i - 1)), replacement));
            }
            return copy;
        }
        boolean filled =
                node.isNumber() || (node.isString() && !node.stringValue().isEmpty());
        return filled && (secret || holdsSecret(node.asString())) ? replacement.apply(node) : node;
    }

    private static boolean holdsSecret(String text) {
        return INSIDE_TEXT.matcher(text).find() || KEY_IN_PATH.matcher(text).find();
    }

    private static boolean isSecretFlag(JsonNode argument) {
        return argument.isString()
                && argument.stringValue().startsWith("-")
                && NAME.matcher(argument.stringValue()).find();
    }
}
