package dev.quarterdeck.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class FrontMatterPropertyTests {

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(
                        "a", "label", "tools", "é", "报", "😀", " ", "  ", "\t", "\n", "\n", ":", ": ", "#", " #", "- ",
                        "---", "\n---\n", "...", "[", "]", "{", "}", ",", "'", "\"", "\\", "*", "&a ", "*a", "!!", "!",
                        "|", ">", "? ", "%", "null", "~", "No", "1.10", "<<", "\u2028", "\u0085", "\u0007", "\u00A0")
                .list()
                .ofMaxSize(14)
                .map(parts -> String.join("", parts));
    }

    @Provide
    Arbitrary<List<String>> names() {
        return Arbitraries.strings()
                .withChars("ab_*-1")
                .ofMinLength(1)
                .ofMaxLength(5)
                .list()
                .uniqueElements()
                .ofMaxSize(4);
    }

    @Property(seed = "1", tries = 500)
    void anyTextIsReadOrRefusedAtOneOfItsLines(@ForAll("texts") String first, @ForAll("texts") String second) {
        String text = "---\nlabel: " + first + "\n" + second + "\n---\nBody";
        try {
            FrontMatter file = FrontMatter.parse(text);
            file.text("label");
            file.words("tools");
            assertThat(file.body()).endsWith("Body");
        } catch (MalformedFileException e) {
            assertThat(e.flaw().line()).isBetween(2, (int) text.lines().count() - 2);
        }
    }

    @Property(seed = "1", tries = 500)
    void whatIsWrittenIsReadBackAndTheRestStays(
            @ForAll("texts") String label, @ForAll("names") List<String> tools, @ForAll("texts") String body)
            throws MalformedFileException {
        String saved = FrontMatter.parse("---\nlabel: >\n  Old\n  one\n# Mine\nother: kept\n---\n")
                .withText("label", label)
                .withWords("tools", tools)
                .withBody(body)
                .write();

        FrontMatter read = FrontMatter.parse(saved);

        assertThat(read.text("label").orElse("")).isEqualTo(label.strip());
        assertThat(read.words("tools")).contains(tools);
        assertThat(read.body()).isEqualTo(body.strip());
        assertThat(saved).contains("\n# Mine\nother: kept\n");
    }
}
