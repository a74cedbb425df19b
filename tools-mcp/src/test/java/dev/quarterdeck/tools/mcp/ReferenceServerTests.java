package dev.quarterdeck.tools.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.ToolResult;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import tools.jackson.databind.JsonNode;

/** Against the protocol's own reference server. */
@ExtendWith(Rig.Shared.class)
class ReferenceServerTests {

    private static final String EVERYTHING =
            Rig.script("node_modules/@modelcontextprotocol/server-everything/dist/index.js");

    private final Rig rig;

    ReferenceServerTests(Rig rig) {
        this.rig = rig;
    }

    @Test
    void overStdioItGetsOnlyItsOwnEnvironment() {
        Map<String, String> env = Map.of("API_TOKEN", "${MAIL_KEY}", "FOLDER", "${NOT_SET:-notes}");
        rig.configure(Map.of("all", Map.of("command", "node", "args", List.of(EVERYTHING), "env", env)));
        toolsWork();

        JsonNode seen = Json.MAPPER.readTree(rig.call("all__get-env", Map.of()).content());
        assertThat(seen.propertyNames())
                .contains("PATH")
                .isSubsetOf(("API_TOKEN FOLDER PATH HOME USER LOGNAME SHELL TERM LANG LC_ALL TMPDIR TZ"
                                + " __CF_USER_TEXT_ENCODING")
                        .split(" "));
        assertThat(Json.text(seen, "FOLDER")).isEqualTo("notes");
        assertThat(Json.text(seen, "API_TOKEN")).isEqualTo("********");
    }

    @Test
    void overHttpItIsFoundAgainAfterItsRestart() throws Exception {
        Process first = listen("0");
        Process second = null;
        try {
            String port = portOf(first);
            rig.configure(Map.of("all", Map.of("url", "http://127.0.0.1:" + port + "/mcp?tenant=a")));
            toolsWork();

            first.destroyForcibly().waitFor();
            second = listen(port);
            portOf(second);
            assertThat(rig.call("all__echo", Map.of("message", "again")).content())
                    .isEqualTo("Echo: again");
            assertThat(rig.toolNames("/api/mcp-tools?refresh=true")).contains("all__echo");

            second.destroyForcibly().waitFor();
            assertThat(rig.call("all__echo", Map.of("message", "gone")).content())
                    .contains("Nothing answers at");
        } finally {
            rig.configure(Map.of());
            Stream.of(first, second).filter(Objects::nonNull).forEach(Process::destroyForcibly);
        }
    }

    private void toolsWork() {
        JsonNode view = rig.awaitState("all", "ready");
        assertThat(Json.text(view, "protocol")).isEqualTo("2025-11-25");
        JsonNode catalogue = rig.server.get("/api/tools").expect(200);
        assertThat(catalogue.path("left_out")).isEmpty();
        assertThat(catalogue
                        .path("tools")
                        .valueStream()
                        .filter(tool -> Json.text(tool, "source").equals("mcp")))
                .hasSize(view.path("tools").size())
                .allSatisfy(tool -> assertThat(tool.path("agents").toString()).isEqualTo("[\"command\"]"));

        assertThat(rig.call("all__echo", Map.of("message", "héllo\n世界")).content())
                .isEqualTo("Echo: héllo\n世界");
        assertThat(rig.call("all__get-sum", Map.of("a", 1, "b", "two")).content())
                .startsWith("Bad arguments");
        ToolResult image = rig.call("all__get-tiny-image", Map.of());
        assertThat(image.content()).contains("<figure_1>");
        assertThat(Figure.rasterType(
                        rig.server.get(image.figures().getFirst().url()).bytes()))
                .contains("image/png");
        ToolResult weather = rig.call("all__get-structured-content", Map.of("location", "Chicago"));
        assertThat(weather.content()).containsOnlyOnce("temperature");
        assertThat(weather.details().get("structured_content").toString()).contains("temperature");
    }

    private static Process listen(String port) throws IOException {
        var builder = new ProcessBuilder(
                        "node", "--require", Rig.script("src/test/node/loopback.cjs"), EVERYTHING, "streamableHttp")
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("PORT", port);
        return builder.start();
    }

    private static String portOf(Process server) {
        return server.inputReader(UTF_8)
                .lines()
                .map(line -> line.replaceAll("\\e\\[\\d+m", ""))
                .filter(line -> line.matches("\\d+"))
                .findFirst()
                .orElseThrow();
    }
}
