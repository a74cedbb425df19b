package dev.quarterdeck.center.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.center.search.Snippets.TextSpan;
import dev.quarterdeck.internal.Phrases;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class SnippetPropertyTests {

    @Property(tries = 150, seed = "7")
    void aSnippetIsAPieceOfTheTextWithTheWordMarked(
            @ForAll("texts") String before,
            @ForAll @IntRange(max = 200) int repeats,
            @ForAll("words") String word,
            @ForAll("texts") String after) {
        String text = before.repeat(repeats) + word + after;

        List<TextSpan> spans = Snippets.around(text, SearchWords.of(word.toUpperCase(Locale.ROOT)));

        assertThat(spans).filteredOn(TextSpan::matched).map(TextSpan::text).containsExactly(word);
        String shown =
                spans.stream().map(TextSpan::text).collect(Collectors.joining()).replace("…", "");
        assertThat(Phrases.oneLine(text)).contains(shown);
        assertThat(UTF_8.newEncoder().canEncode(shown)).isTrue();
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of("a", " ", "\r\n", "ß", "ﬁ", "ｶﾞ", "e\u0301", "😀", "👩‍👩‍👧", "日本", "㌀", "İ", "ﷺ")
                .list()
                .ofMaxSize(40)
                .map(pieces -> String.join("", pieces));
    }

    @Provide
    Arbitrary<String> words() {
        return Arbitraries.of("猫", "Maß", "ﾊﾟﾝ", "οδός", "ｘ％", "𠮷", "cafe\u0301");
    }
}
