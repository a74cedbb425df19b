package dev.quarterdeck.center.theme;

import dev.quarterdeck.api.ProblemException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** A named set of CSS variables. */
record Theme(String name, Map<String, String> variables) {

    private static final List<String> ACCENT_KEYS = List.of("accent", "accentRgb", "bg", "hoverBg", "border");
    private static final List<String> OTHER_KEYS = List.of(
            "bgPrimary",
            "bgSecondary",
            "bgTertiary",
            "bgInput",
            "bgHover",
            "bgCard",
            "textPrimary",
            "textSecondary",
            "textMuted",
            "borderPrimary",
            "borderSubtle",
            "success",
            "warning",
            "danger",
            "syntaxKeyword",
            "syntaxString",
            "syntaxNumber",
            "syntaxName");
    /** JSON has no comments, so people describe a theme in keys like these. */
    private static final Set<String> NOTES = Set.of("name", "description", "author", "$schema");

    private static final String ACCENT_CHANNELS = "--theme-accent-rgb";

    /** Reads a theme file's object, in which {@code bgPrimary} stands for {@code --bg-primary}. */
    static Theme read(String name, JsonNode file) {
        var variables = new LinkedHashMap<String, String>();
        file.forEachEntry((key, value) -> {
            if (!NOTES.contains(key)) {
                variables.put(variable(key), value(key, value.stringValue("").strip()));
            }
        });
        if (variables.isEmpty()) {
            throw ProblemException.invalid("it sets no colour; start with {\"accent\": \"#6a1b9a\"}");
        }
        Optional.ofNullable(variables.get("--theme-accent"))
                .flatMap(Colours::channelsOf)
                .ifPresent(channels -> variables.putIfAbsent(ACCENT_CHANNELS, channels));
        return new Theme(name, variables);
    }

    private static String variable(String key) {
        if (!ACCENT_KEYS.contains(key) && !OTHER_KEYS.contains(key)) {
            throw ProblemException.invalid("\"%.40s\" is not a theme's key; use %s, %s"
                    .formatted(key, String.join(", ", ACCENT_KEYS), String.join(", ", OTHER_KEYS)));
        }
        return (ACCENT_KEYS.contains(key) ? "--theme-" : "--")
                + key.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
    }

    private static String value(String key, String text) {
        if (key.equals("accentRgb")) {
            return Colours.channels(text)
                    .orElseThrow(() -> ProblemException.invalid(
                            "accentRgb must be three numbers up to 255 in double quotes, such as \"106, 27, 154\""));
        }
        if (!Colours.isColour(text)) {
            throw ProblemException.invalid(key + " must be a CSS colour in double quotes, such as \"#6a1b9a\"");
        }
        return text;
    }

    /** A CSS rule that gives the page these colours. */
    String rule() {
        return variables.entrySet().stream()
                .map(variable -> variable.getKey() + ":" + variable.getValue())
                .collect(Collectors.joining(";", ":root{", "}"));
    }

    /** This theme, with the other's values for the variables that it leaves out. */
    Theme over(Theme base) {
        var merged = new LinkedHashMap<>(base.variables());
        merged.putAll(variables);
        return new Theme(name, Collections.unmodifiableMap(merged));
    }
}
