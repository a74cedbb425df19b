package dev.quarterdeck.image;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.internal.Phrases;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Turns what a service answered into a cause, a remedy and the service's own words. */
final class Failures {
    private static final int MAX_WORDS_CHARS = 500;
    private static final Pattern SPENT = Pattern.compile(
            "(?i)insufficient[_ ](quota|credit|balance|funds)|billing[_ ]hard[_ ]limit|exceeded your current quota"
                    + "|exhausted balance|included credits");
    private static final Pattern REFUSED =
            Pattern.compile("(?i)moderation|content[_ ](policy|filter|checker)|safety (system|checker|filter)|nsfw");

    private Failures() {}

    static ProblemException of(ServiceReply reply, Account account) {
        JsonNode json = reply.json();
        String words = json.isMissingNode() ? plainText(reply.body()) : wordsIn(json);
        String signs = words + " " + json.at("/error/code") + json.at("/error/type") + json.at("/detail/0/type");
        return ProblemException.unavailable(
                explain(reply, json, signs) + (words.isBlank() ? "" : " It said: \"" + excerpt(words, account) + "\""));
    }

    static ProblemException refused() {
        return ProblemException.unavailable("The image service withheld the image under its content rules.");
    }

    private static String explain(ServiceReply reply, JsonNode json, String signs) {
        int status = reply.status();
        if (status == 402 || SPENT.matcher(signs).find()) {
            return "The image service's credit is spent. Add credit there, or choose another service in Settings.";
        }
        if (REFUSED.matcher(signs).find()) {
            return "The image service refused this request under its content rules.";
        }
        if (status == 503 && (json.has("estimated_time") || signs.contains("loading"))) {
            return "The image model is still loading."
                    + when(json.path("estimated_time").asDouble(0));
        }
        String retryAfter = reply.header("Retry-After");
        return switch (status) {
            case 401 -> "The image service did not accept the key. Check it in Settings, under Images.";
            case 403 -> "The image service denied access. Check that the key is permitted to use this model.";
            case 404, 410 -> "The image service knows no such model or address. Check both in Settings, under Images.";
            case 429 ->
                "The image service's rate limit was reached."
                        + when(retryAfter.matches("\\d{1,6}") ? Integer.parseInt(retryAfter) : 0);
            default ->
                switch (status / 100) {
                    case 2 ->
                        "The image service's reply holds no " + Picture.KINDS
                                + " image. Check the endpoint and the model in Settings, under Images.";
                    case 3 -> "The image service has moved (HTTP " + status + "). Enter its new endpoint in Settings.";
                    case 4 -> "The image service rejected the request (HTTP " + status + ").";
                    default -> "The image service failed (HTTP " + status + "). Try again later.";
                };
        };
    }

    private static String when(double seconds) {
        return seconds > 0 ? " Try again in " + (long) Math.ceil(seconds) + " s." : " Try again later.";
    }

    /** Only the fields that hold a message: a validation error also echoes the input, image and all. */
    private static String wordsIn(JsonNode node) {
        if (node.isArray()) {
            return node.valueStream().map(Failures::wordsIn).collect(Collectors.joining(" "));
        }
        if (!node.isObject()) {
            return node.stringValue("");
        }
        return Stream.of("error", "detail", "message", "msg")
                .map(key -> wordsIn(node.path(key)))
                .filter(words -> !words.isBlank())
                .findFirst()
                .orElse("");
    }

    /** A gateway's page loses its tags. Binary content has no words. */
    private static String plainText(byte[] body) {
        String text = new String(body, 0, Math.min(body.length, 1 << 16), UTF_8);
        return text.indexOf('\0') >= 0 ? "" : text.replaceAll("<[^<>]*>", " ");
    }

    /** The key goes first, as a cut could leave half of it. */
    private static String excerpt(String words, Account account) {
        return Phrases.shorten(Phrases.oneLine(account.redact(words)), MAX_WORDS_CHARS);
    }
}
