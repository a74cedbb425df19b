package dev.quarterdeck.tools.mcp;

import java.net.URI;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The values that a server was given and could repeat. Both lists have the longest first.
 *
 * @param all hidden in what a server says about a failure
 * @param keys those that look like credentials, hidden in results too. Hiding every setting there, such as a folder's
 *     name, would garble what tools return
 */
record ServerSecrets(List<String> all, List<String> keys) {

    private static final String MASK = "********";
    private static final int SHORTEST = 4;
    private static final Pattern KEY_NAME = Pattern.compile(
            "token|key|pass|secret|credential|auth(?!or(?!iz))|cookie|(^|[_-])(pat|pwd|dsn|sig)$",
            Pattern.CASE_INSENSITIVE);
    /** Settings about keys. Their values, such as 4096 or none, are common in results. */
    private static final Pattern ABOUT_KEYS = Pattern.compile(
            "^-+no-|max[_-]?\\w*tokens$|[_-](mode|type|method|file|path|dir|limit|ttl)$", Pattern.CASE_INSENSITIVE);

    private static final Pattern KEY_SHAPE = Pattern.compile("(?=.*\\d)[\\w+=-][\\w+=/.-]{15,}");
    private static final Pattern PASSWORD_IN_URL = Pattern.compile("://[^/@:\\s]*+:([^/@\\s]++)@");
    private static final Pattern AFTER_SCHEME = Pattern.compile("(?i)\\b(?:bearer|basic|token) +([^\\s\"]+)");

    /** Gathers secrets while an entry is read. */
    static final class Collector {
        private final Set<String> all = new HashSet<>();
        private final Set<String> keys = new HashSet<>();

        void add(String name, String value) {
            boolean isKey = namesKey(name) || KEY_SHAPE.matcher(value).matches();
            // By line too, since a server's output is read by line.
            Stream.concat(Stream.of(value), value.lines()).forEach(part -> keep(part, isKey));
            addEmbedded(value);
        }

        void addArguments(List<String> words) {
            for (int i = 0; i < words.size(); i++) {
                String word = words.get(i);
                addEmbedded(word);
                int equals = word.indexOf('=');
                if (equals > 0 && namesKey(word.substring(0, equals))) {
                    keep(word.substring(equals + 1), true);
                } else if (word.startsWith("-") && equals < 0 && namesKey(word) && i + 1 < words.size()) {
                    keep(words.get(i + 1), true);
                }
            }
        }

        void addUrl(URI url) {
            Stream.of(url.getRawQuery(), url.getQuery())
                    .filter(Objects::nonNull)
                    .flatMap(query -> Stream.of(query.split("&")))
                    .map(pair -> pair.split("=", 2))
                    .forEach(pair -> add(pair[0], pair[pair.length - 1]));
            Stream.of(url.getRawPath().split("/"))
                    .filter(KEY_SHAPE.asMatchPredicate())
                    .forEach(segment -> keep(segment, true));
        }

        ServerSecrets collected() {
            Comparator<String> longestFirst =
                    Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder());
            return new ServerSecrets(
                    all.stream().sorted(longestFirst).toList(),
                    keys.stream().sorted(longestFirst).toList());
        }

        private static boolean namesKey(String name) {
            return KEY_NAME.matcher(name).find() && !ABOUT_KEYS.matcher(name).find();
        }

        private void addEmbedded(String value) {
            Stream.of(PASSWORD_IN_URL, AFTER_SCHEME)
                    .flatMap(pattern -> pattern.matcher(value).results())
                    .forEach(found -> keep(found.group(1), true));
        }

        private void keep(String value, boolean isKey) {
            String secret = value.strip();
            if (secret.length() >= SHORTEST && !secret.equals("true") && !secret.equals("false")) {
                String quoted = Json.MAPPER.writeValueAsString(secret);
                List<String> forms = List.of(secret, quoted.substring(1, quoted.length() - 1));
                all.addAll(forms);
                if (isKey) {
                    keys.addAll(forms);
                }
            }
        }
    }

    String hideAll(String text) {
        return hide(text, all);
    }

    String hideKeys(String text) {
        return hide(text, keys);
    }

    JsonNode hideKeys(JsonNode node) {
        if (node.isObject()) {
            ObjectNode copy = Json.MAPPER.createObjectNode();
            node.forEachEntry((name, value) -> copy.set(hideKeys(name), hideKeys(value)));
            return copy;
        }
        if (node.isArray()) {
            return Json.MAPPER
                    .createArrayNode()
                    .addAll(node.valueStream().map(this::hideKeys).toList());
        }
        return node.isString() ? Json.MAPPER.stringNode(hideKeys(node.stringValue())) : node;
    }

    @Override
    public String toString() {
        return MASK;
    }

    private static String hide(String text, List<String> secrets) {
        String rest = text;
        for (String secret : secrets) {
            rest = rest.replace(secret, MASK);
        }
        return rest;
    }
}
