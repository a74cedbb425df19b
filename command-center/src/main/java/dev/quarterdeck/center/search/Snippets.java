package dev.quarterdeck.center.search;

import dev.quarterdeck.internal.Phrases;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds folded words in a text as it was written, and cuts out the place. */
final class Snippets {

    /** A piece of a text, which either is a word searched for or lies between them. */
    record TextSpan(String text, boolean matched) {}

    private static final Pattern CHARACTER = Pattern.compile("\\X");
    private static final int WINDOW = 2 * SearchWords.MAX_CHARS;

    /** Little enough that the word is on the first line of a narrow list, in wide scripts too. */
    private static final int CHARS_BEFORE = 16;

    private static final int CHARS_AFTER = 120;

    private Snippets() {}

    /** The whole of a short text. */
    static List<TextSpan> marked(String text, SearchWords words) {
        return spans(text, matches(text, words), 0, text.length());
    }

    /** The surroundings of the first match in that part of a text which has the most words. */
    static List<TextSpan> around(String text, SearchWords words) {
        String line = Phrases.oneLine(text);
        int window = bestWindow(line, words);
        int offset = Math.max(0, window - 2 * CHARS_BEFORE);
        String part = line.substring(offset, Math.min(line.length(), window + WINDOW + 2 * CHARS_AFTER));
        BitSet matched = matches(part, words);
        int first = Math.max(0, matched.nextSetBit(0));
        int start = boundary(part, first - CHARS_BEFORE);
        int gap = part.indexOf(' ', start, first);
        if (start > 0 && gap >= 0) {
            start = gap + 1;
        }
        int end = boundary(part, first + CHARS_AFTER);

        var spans = new ArrayList<TextSpan>();
        if (offset + start > 0) {
            spans.add(new TextSpan("…", false));
        }
        spans.addAll(spans(part, matched, start, end));
        if (offset + end < line.length()) {
            spans.add(new TextSpan("…", false));
        }
        return spans;
    }

    /** Folding a window at once is far quicker than by character. They overlap by the longest search. */
    private static int bestWindow(String line, SearchWords words) {
        int best = 0;
        long most = 0;
        for (int start = 0; start < line.length() && most < words.all().size(); start += WINDOW / 2) {
            String folded = SearchWords.fold(line.substring(start, Math.min(line.length(), start + WINDOW)));
            long held = words.all().stream().filter(folded::contains).count();
            if (held > most) {
                best = start;
                most = held;
            }
        }
        return best;
    }

    /** Folding changes lengths (ß, ﬁ, ｶﾞ), so each character is folded alone and remembers where it came from. */
    private static BitSet matches(String text, SearchWords words) {
        var folded = new StringBuilder();
        var sources = new ArrayList<MatchResult>();
        CHARACTER.matcher(text).results().forEach(character -> {
            String piece = SearchWords.fold(character.group());
            folded.append(piece);
            sources.addAll(Collections.nCopies(piece.length(), character));
        });
        var matched = new BitSet();
        for (String word : words.all()) {
            for (int at = folded.indexOf(word); at >= 0; at = folded.indexOf(word, at + word.length())) {
                matched.set(
                        sources.get(at).start(),
                        sources.get(at + word.length() - 1).end());
            }
        }
        return matched;
    }

    /** The first place at or after an index that splits no character. */
    private static int boundary(String text, int index) {
        return CHARACTER
                .matcher(text)
                .results()
                .mapToInt(MatchResult::start)
                .filter(start -> start >= index)
                .findFirst()
                .orElse(text.length());
    }

    private static List<TextSpan> spans(String text, BitSet matched, int start, int end) {
        var spans = new ArrayList<TextSpan>();
        int at = start;
        while (at < end) {
            int change = matched.get(at) ? matched.nextClearBit(at) : matched.nextSetBit(at);
            int next = change < 0 ? end : Math.min(change, end);
            spans.add(new TextSpan(text.substring(at, next), matched.get(at)));
            at = next;
        }
        return spans;
    }
}
