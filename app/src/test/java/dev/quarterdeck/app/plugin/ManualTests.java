package dev.quarterdeck.app.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTests {

    private static final Path EXAMPLES = Path.of("../examples");

    @Test
    void theManualsCodeIsThatOfTheExamples() throws IOException {
        var sources = new ArrayList<String>();
        try (Stream<Path> files = Files.walk(EXAMPLES)) {
            for (Path file : files.filter(f -> f.toString().endsWith(".java")).toList()) {
                sources.add(Files.readString(file).replaceFirst("\\A(?:(?:package .*|import .*|)\n)+", ""));
            }
        }

        assertThat(blocks("java")).isNotEmpty().containsExactlyInAnyOrderElementsOf(sources);
        assertThat(blocks("json")).contains(Files.readString(EXAMPLES.resolve("themes/plum.json")));
    }

    @Test
    void theExampleAgentHasUnderFortyLines() throws IOException {
        assertThat(Files.readAllLines(EXAMPLES.resolve("haiku/src/main/java/example/haiku/HaikuAgent.java")))
                .hasSizeLessThan(40);
    }

    private static List<String> blocks(String language) throws IOException {
        return Pattern.compile("```" + language + "\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../docs/extending.md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
