package dev.quarterdeck.center.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SavedTextTests {

    @Property(seed = "7", tries = 300)
    void anUnchangedTextKeepsItsBytesAndAnEditReadsBackAsTyped(
            @ForAll @Chars({'a', 'é', '\r', '\n'}) @StringLength(max = 20) String saved,
            @ForAll @Chars({'a', 'é', '\n'}) @StringLength(max = 20) String edited) {
        var text = new SavedText(saved.getBytes(UTF_8));

        assertThat(text.encode(text.text())).isEqualTo(saved.getBytes(UTF_8));
        assertThat(new SavedText(text.encode(edited)).text()).isEqualTo(edited);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void anEditKeepsTheEncodingTheMarkAndEachLinesEnd(Charset charset, boolean marked) {
        String mark = marked ? "\uFEFF" : "";
        var text = new SavedText((mark + "Café\r\nmixed\nthree\r\nend").getBytes(charset));

        assertThat(text.text()).isEqualTo("Café\nmixed\nthree\nend");
        assertThat(text.encode("Café\n5 €\nmixed\nthree\nend"))
                .isEqualTo((mark + "Café\r\n5 €\r\nmixed\nthree\r\nend").getBytes(charset));
    }

    @Test
    void aCharacterThatTheEncodingLacksIsNamed() {
        var text = new SavedText("Café au lait".getBytes(StandardCharsets.ISO_8859_1));

        assertThatThrownBy(() -> text.encode("Café\n→")).hasMessageContainingAll("windows-1252", "U+2192", "line 2");
    }
}
