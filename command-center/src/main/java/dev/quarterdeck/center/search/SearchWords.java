package dev.quarterdeck.center.search;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.internal.Phrases;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The words of a search, folded. Each may occur anywhere, also inside a word, so no script needs spaces. */
public record SearchWords(List<String> all) {

    static final int MAX_CHARS = 1_000;
    private static final int MAX_WORDS = 100;

    /** Follows a column in SQL, and takes one of {@link #patterns}. */
    public static final String HOLDS = " LIKE ? ESCAPE '!'";

    /** Only on Latin and Greek letters: elsewhere a mark makes another letter, as in й. */
    private static final Pattern ACCENTS =
            Pattern.compile("[\\u0300-\\u036f](?<=[\\p{IsLatin}\\p{IsGreek}].)[\\u0300-\\u036f]*");

    public static SearchWords of(String query) {
        if (query.length() > MAX_CHARS) {
            throw ProblemException.invalid("q is longer than " + MAX_CHARS + " characters. Search for fewer words.");
        }
        // The longest first: it is likely the rarest, and a session that lacks it is not searched for the others.
        List<String> words = Stream.of(searchable(query).split(" ", -1))
                .filter(word -> !word.isEmpty())
                .distinct()
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
        if (words.size() > MAX_WORDS) {
            throw ProblemException.invalid("q has more than " + MAX_WORDS + " words. Search for fewer.");
        }
        return new SearchWords(words);
    }

    /** A text as it is stored for searching. SQLite itself knows case in ASCII only. */
    public static String searchable(String text) {
        return Phrases.oneLine(fold(text));
    }

    /** Evens out accents too. Composing again afterwards keeps は from finding ば, and 하 from finding 한. */
    static String fold(String text) {
        String apart = Normalizer.normalize(text, Normalizer.Form.NFKD);
        return Phrases.caseless(ACCENTS.matcher(apart).replaceAll(""))
                .replace('Ø', 'O')
                .replace('Ł', 'L')
                .replace('Đ', 'D')
                .replace('Ё', 'Е')
                .replace("Æ", "AE")
                .replace("Œ", "OE");
    }

    public List<String> patterns() {
        return all.stream()
                .map(word -> "%" + word.replaceAll("[!%_]", "!$0") + "%")
                .toList();
    }
}
