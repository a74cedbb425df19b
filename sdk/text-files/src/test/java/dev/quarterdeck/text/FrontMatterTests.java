package dev.quarterdeck.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrontMatterTests {

    private static FrontMatter parse(String fields) throws MalformedFileException {
        return FrontMatter.parse("---\n" + fields + "\n---\nBody");
    }

    private static void assertRefused(String fields, int line, String cause) {
        assertThatThrownBy(() -> parse(fields).text("label"))
                .hasMessageStartingWith("Line " + line + ":")
                .hasMessageContaining(cause);
    }

    @Test
    void aListIsReadHoweverItIsTyped() throws MalformedFileException {
        for (String tools : List.of(
                "tools: [read, notes__*]",
                "tools: read, notes__*,",
                "Tools: read notes__*",
                "tools:\n- read\n- 'notes__*'",
                "tools:\n\t- read\n\t- notes__*",
                "tools:[read,notes__*]")) {
            assertThat(parse(tools).words("tools")).as(tools).contains(List.of("read", "notes__*"));
        }
        assertThat(parse("tools: *").words("tools")).contains(List.of("*"));
        assertThat(parse("tools:").words("tools")).contains(List.of());
    }

    @Test
    void textStaysAsItWasTyped() throws MalformedFileException {
        for (String label : List.of("No", "1.10", "2026-01-02", "Use when: it's late", "C# helper")) {
            assertThat(parse("label: " + label).text("label")).contains(label);
        }
    }

    @Test
    void aFaultIsNamedWithItsLine() {
        assertRefused("a: b\nlabel: [", 3, "never closed");
        assertRefused("label: \"open\na: b\nc: d", 2, "not valid YAML");
        assertRefused("label: a\nb: c\nLabel: d", 4, "also on line 2");
        assertRefused("a: b\nlabel: [x]", 3, "must be text");
        assertRefused("just words", 2, "name: value");
        assertThatThrownBy(() -> FrontMatter.parse("\n---\nlabel: a\nBody")).hasMessageContaining("never ends");
    }

    @Test
    void aDamagedCharacterIsAWarningAtItsLine(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.md"), "éééé\n");
        Files.write(file, new byte[] {(byte) 0xEB, '!'}, StandardOpenOption.APPEND);

        assertThat(MarkdownFile.read(file).warnings()).extracting(Flaw::line).containsExactly(2);
    }

    @Test
    void yamlMakesNoObjectsAndHasLimits() {
        assertRefused("label: !!java.lang.StringBuilder [x]", 2, "tag");
        assertRefused("label: " + "[".repeat(5000), 2, "Nesting");
        assertRefused("a: &a [x]\nb: [" + "*a,".repeat(100) + "]", 2, "aliases");
        assertRefused("label: " + "x".repeat(70_000), 1, "over 64000");
    }
}
