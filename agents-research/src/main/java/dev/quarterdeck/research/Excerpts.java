package dev.quarterdeck.research;

import dev.quarterdeck.api.model.Tokens;
import dev.quarterdeck.internal.Phrases;
import dev.quarterdeck.internal.Surrogates;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Cuts text to what a model can take. */
final class Excerpts {
    private static final Pattern KEYWORD = Pattern.compile("[\\p{IsHan}\\p{IsKatakana}]{2}|[\\p{L}\\p{N}]{4,}+");
    private static final int MAX_KEYWORDS = 100;

    private Excerpts() {}

    static String oneLine(String text, int chars) {
        return Phrases.shorten(Phrases.oneLine(text), chars);
    }

    /** The start of a text, in about so many tokens. */
    static String fit(String text, long tokens) {
        return text.substring(0, endOfPart(text, 0, tokens));
    }

    /** The whole text, in parts of at most about so many tokens. */
    static List<String> split(String text, int tokens) {
        var parts = new ArrayList<String>();
        int start = 0;
        while (start < text.length()) {
            int end = endOfPart(text, start, tokens);
            parts.add(text.substring(start, end));
            start = end;
        }
        return parts;
    }

    /** The parts that have the most words of a topic, in their own order. A word that few parts have counts for more. */
    static List<String> mostRelevant(List<String> parts, String topic, long count) {
        List<String> lowered =
                parts.stream().map(part -> part.toLowerCase(Locale.ROOT)).toList();
        double[] scores = new double[parts.size()];
        KEYWORD.matcher(topic.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .distinct()
                .limit(MAX_KEYWORDS)
                .forEach(word -> {
                    int[] having = IntStream.range(0, scores.length)
                            .filter(i -> lowered.get(i).contains(word))
                            .toArray();
                    for (int i : having) {
                        scores[i] += 1.0 / having.length;
                    }
                });
        return IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -scores[i]))
                .limit(count)
                .sorted()
                .map(parts::get)
                .toList();
    }

    /** At the end of a line or a sentence, if there is one in the part's second half. */
    private static int endOfPart(String text, int start, long tokens) {
        // No character is less than a quarter of a token.
        String ahead = text.substring(start, (int) Math.min(text.length(), start + 4 * tokens + 4));
        int length = Math.min(ahead.length(), Math.max(2, Tokens.charsFor(tokens, ahead)));
        if (start + length == text.length()) {
            return text.length();
        }
        for (String pause : List.of("\n", ". ", "。", " ")) {
            int at = ahead.lastIndexOf(pause, length - 1);
            if (at > length / 2) {
                return start + at + 1;
            }
        }
        return Surrogates.cutAt(text, start + length);
    }
}
