package dev.quarterdeck.center.settings;

import dev.quarterdeck.api.ProblemException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * The key that a section's refusal is about. A module refuses a value in its record's constructor, in plain words. The
 * reader knows which record that was, and the first of the record's keys that the words name is taken for the field.
 */
record Blame(String key, String reason) {

    private static final Pattern WORD = Pattern.compile("\\w+");

    static Blame of(String section, JsonNode schema, String message, @Nullable Throwable cause) {
        // A value that does not fit the schema is reported as "providers/0/type must be ...".
        String firstWord = message.split(" ", 2)[0];
        List<String> steps = cause instanceof JacksonException reading
                ? reading.getPath().stream()
                        .map(step ->
                                Objects.requireNonNullElse(step.getPropertyName(), String.valueOf(step.getIndex())))
                        .toList()
                : List.of(firstWord.split("/", -1));
        var key = new StringBuilder(section);
        JsonNode place = schema;
        for (String step : steps) {
            if (place.has("items") && step.matches("\\d+")) {
                key.append('[').append(step).append(']');
                place = place.path("items");
            } else if (place.path("properties").has(step)) {
                key.append('.').append(step);
                place = place.path("properties").path(step);
            } else {
                break;
            }
        }
        Optional<String> named = WORD.matcher(message)
                .results()
                .map(MatchResult::group)
                .filter(place.path("properties")::has)
                .findFirst();
        named.ifPresent(name -> key.append('.').append(name));
        boolean opensWithKey = named.equals(Optional.of(firstWord))
                || (cause == null && schema.path("properties").has(steps.getFirst()));
        return new Blame(
                key.toString(),
                opensWithKey ? message.substring(firstWord.length()).strip() : message);
    }

    ProblemException problem(String message) {
        return RefusedKey.problem(key, reason, message);
    }
}
