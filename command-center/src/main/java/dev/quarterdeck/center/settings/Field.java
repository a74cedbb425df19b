package dev.quarterdeck.center.settings;

import dev.quarterdeck.api.ProblemException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A value in the settings with the key that leads to it, so that each refusal can name that key. */
record Field(String key, JsonNode value) {

    Field get(String name) {
        if (isSet() && !value.isObject()) {
            throw refuse("must be an object");
        }
        return new Field(key.isEmpty() ? name : key + "." + name, value.path(name));
    }

    boolean isSet() {
        return !value.isMissingNode() && !value.isNull();
    }

    List<Field> items() {
        if (isSet() && !value.isArray()) {
            throw refuse("must be a list");
        }
        return IntStream.range(0, value.size())
                .mapToObj(i -> new Field(key + "[" + i + "]", value.get(i)))
                .toList();
    }

    Map<String, Field> entries() {
        if (isSet() && !value.isObject()) {
            throw refuse("must be an object");
        }
        var entries = new LinkedHashMap<String, Field>();
        value.propertyNames().forEach(name -> entries.put(name, get(name)));
        return entries;
    }

    /** Empty if not set. Spaces around it go, also the invisible kinds that come along from web pages. */
    String text() {
        if (!isSet()) {
            return "";
        }
        if (!value.isString()) {
            throw refuse("must be text in double quotes");
        }
        return value.stringValue()
                .replaceAll("[\\u200B\\uFEFF]", "")
                .replace('\u00A0', ' ')
                .strip();
    }

    String requiredText() {
        if (text().isEmpty()) {
            throw refuse("must not be empty");
        }
        return text();
    }

    String headerValue() {
        if (!text().chars().allMatch(c -> c >= ' ' && c <= '~')) {
            throw refuse("holds a line break or another character that cannot go in an HTTP header; paste it again");
        }
        return text();
    }

    boolean flag() {
        if (isSet() && !value.isBoolean()) {
            throw refuse("must be true or false");
        }
        return isSet() && value.booleanValue();
    }

    double amount() {
        if (!isSet()) {
            return 0;
        }
        double amount = value.isNumber() ? value.numberValue().doubleValue() : -1;
        if (amount < 0 || Double.isInfinite(amount)) {
            throw refuse("must be a number, 0 or more");
        }
        return amount;
    }

    @Nullable
    Integer count() {
        if (!isSet()) {
            return null;
        }
        if (!value.isNumber() || !value.canConvertToInt() || value.intValue() < 1) {
            throw refuse("must be a whole number, 1 or more");
        }
        return value.intValue();
    }

    ProblemException refuse(String rule) {
        return RefusedKey.problem(key, rule, key + " " + rule);
    }
}
