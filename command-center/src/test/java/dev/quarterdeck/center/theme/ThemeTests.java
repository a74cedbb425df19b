package dev.quarterdeck.center.theme;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.center.json.Json;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThemeTests {

    @ParameterizedTest
    @ValueSource(strings = {"#f80", "#FF8800", "#ff8800cc", "rgb(255, 136, 0)", " RGB(255 136 0) "})
    void theAccentsChannelsAreDerived(String accent) {
        assertThat(read("accent", accent).variables()).containsEntry("--theme-accent-rgb", "255, 136, 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Navy", "hsl(210deg 40% 20% / .5)", "rgba(0,0,0,0.5)", "oklch(0.7 0.1 200)"})
    void otherNotationsAreKept(String colour) {
        assertThat(read("bgCard", colour).rule()).isEqualTo(":root{--bg-card:" + colour + "}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "blu", "#12345", "rgb(1, 2", "red;color:blue", "image-set(a.png)", "var(--danger)"})
    void whatIsNoColourIsRefused(String value) {
        assertThatThrownBy(() -> read("bg", value)).hasMessageStartingWith("bg must be a CSS colour");
    }

    @Test
    void aMisspeltKeyIsNamedWithTheRightOnes() {
        assertThatThrownBy(() -> read("acent", "red")).hasMessageContainingAll("\"acent\"", "accent", "bgPrimary");
    }

    @Property(tries = 500, seed = "7")
    void noColourCanLeaveItsDeclaration(@ForAll("pieces") String before, @ForAll("pieces") String after) {
        for (String breaker : new String[] {";", "}", "url(a)", "/*", "\\", "\"", "\n", "!important"}) {
            assertThat(Colours.isColour(before + breaker + after)).isFalse();
        }
    }

    @Provide
    Arbitrary<String> pieces() {
        return Arbitraries.of("red", "#fff", "rgb(", "1 2 3", "1,2,3", ")", " ")
                .list()
                .ofMaxSize(3)
                .map(parts -> String.join("", parts));
    }

    private static Theme read(String key, String value) {
        return Theme.read("test", Json.MAPPER.valueToTree(Map.of(key, value)));
    }
}
