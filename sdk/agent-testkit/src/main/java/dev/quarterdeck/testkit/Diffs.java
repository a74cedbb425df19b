package dev.quarterdeck.testkit;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Finds the first place where two JSON values differ, and shows it in a few lines. */
final class Diffs {

    private static final int WIDTH = 110;
    private static final int LEAD_IN = 30;
    private static final int CONTEXT_LINES = 2;
    private static final int CHANGED_LINES = 5;

    private Diffs() {}

    /** Lines that begin with the path of the difference; empty if the values are equal. */
    static Optional<String> between(JsonNode expected, JsonNode actual) {
        return at("", expected, actual);
    }

    /** The start of a text, on one line. */
    static String excerpt(String text) {
        return window(text, 0);
    }

    private static Optional<String> at(String path, JsonNode expected, JsonNode actual) {
        Optional<String> found = Optional.empty();
        if (expected.isObject() && actual.isObject()) {
            // The replay's keys first: an export that was saved again may have its own in any order.
            var keys = new LinkedHashSet<>(actual.propertyNames());
            keys.addAll(expected.propertyNames());
            for (String key : keys) {
                found = found.or(
                        () -> at(path.isEmpty() ? key : path + "." + key, expected.path(key), actual.path(key)));
            }
        } else if (expected.isArray() && actual.isArray()) {
            for (int i = 0; found.isEmpty() && i < Math.max(expected.size(), actual.size()); i++) {
                found = at(path + "[" + i + "]", expected.path(i), actual.path(i));
            }
        } else if (!same(expected, actual)) {
            boolean texts = expected.isString() && actual.isString();
            String sides =
                    texts ? ofTexts(expected.asString(), actual.asString()) : pair(shown(expected), shown(actual));
            found = Optional.of("at " + path + sides);
        }
        return found;
    }

    /** Programs that save JSON again write 1.0 as 1. */
    private static boolean same(JsonNode expected, JsonNode actual) {
        if (expected.isNumber() && actual.isNumber()) {
            return expected.decimalValue().compareTo(actual.decimalValue()) == 0;
        }
        return expected.equals(actual);
    }

    private static String shown(JsonNode value) {
        return value.isMissingNode() ? "nothing" : excerpt(value.toString());
    }

    private static String pair(String expected, String actual) {
        return "\n  expected: " + expected + "\n  actual:   " + actual;
    }

    private static String ofTexts(String expected, String actual) {
        List<String> was = List.of(expected.split("\n", -1));
        List<String> is = List.of(actual.split("\n", -1));
        int shorter = Math.min(was.size(), is.size());
        int head = 0;
        while (head < shorter && was.get(head).equals(is.get(head))) {
            head++;
        }
        int column = head < shorter ? commonStart(was.get(head), is.get(head)) : 0;
        if (was.size() == 1 && is.size() == 1) {
            return pair('"' + window(expected, column) + '"', '"' + window(actual, column) + '"');
        }
        int tail = 0;
        while (tail < shorter - head
                && was.reversed().get(tail).equals(is.reversed().get(tail))) {
            tail++;
        }
        var lines = new ArrayList<>(List.of(", line " + (head + 1) + " (- expected, + actual)"));
        add(lines, "    ", was.subList(Math.max(0, head - CONTEXT_LINES), head), 0);
        add(lines, "  - ", was.subList(head, was.size() - tail), column);
        add(lines, "  + ", is.subList(head, is.size() - tail), column);
        add(lines, "    ", was.subList(was.size() - tail, was.size() - tail + Math.min(tail, CONTEXT_LINES)), 0);
        return String.join("\n", lines);
    }

    private static void add(List<String> lines, String mark, List<String> texts, int firstColumn) {
        for (int i = 0; i < Math.min(texts.size(), CHANGED_LINES); i++) {
            lines.add(mark + window(texts.get(i), i == 0 ? firstColumn : 0).replaceFirst(" $", "␠"));
        }
        if (texts.size() > CHANGED_LINES) {
            lines.add(mark + "… and " + (texts.size() - CHANGED_LINES) + " more lines");
        }
    }

    private static int commonStart(String one, String other) {
        int length = 0;
        while (length < Math.min(one.length(), other.length()) && one.charAt(length) == other.charAt(length)) {
            length++;
        }
        return length;
    }

    /** The part of a line around a column, with the characters that would not show spelt out. */
    private static String window(String line, int column) {
        int start = column < WIDTH - LEAD_IN ? 0 : column - LEAD_IN;
        int end = Math.min(line.length(), start + WIDTH);
        return (start > 0 ? "…" : "")
                + line.substring(start, end)
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                        .replace("\t", "\\t")
                + (end < line.length() ? "…" : "");
    }
}
