package dev.quarterdeck.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class SettingsRoutesTests {

    @AutoClose
    private static final TestServer SERVER = TestServer.start();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'providers': [{'name': 'a', 'endpoint': 'here'}]}                     | providers[0].endpoint        | must be a URL
            {'limits': {'max_steps': 0}}                                           | limits.max_steps             | must be 1 or more
            {'limits': {'budget_cost': 'much'}}                                    | limits.budget_cost           | string found
            {'limits': 3}                                                          | limits                       | must be an object
            {'image': {'hub_endpoint': 'here'}}                                    | image.hub_endpoint           | must be a base URL
            {'web': {'allow_hosts': ['http://a']}}                                 | web.allow_hosts              | has
            {'search': {'providers': [{'type': 'brave'}, {'type': 'searxng'}]}}    | search.providers[1].endpoint | SearXNG needs
            {'search': {'providers': [{'type': 'brave'}, {'type': 'other'}]}}      | search.providers[1].type     | does not have
            {'search': {'providers': [{}]}}                                        | search.providers[0].type     | required
            """)
    void aRefusalNamesItsKeyAndTheCheckForetellsIt(String settings, String key, String cause) {
        JsonNode document = Json.MAPPER.readTree(settings.replace('\'', '"'));

        JsonNode refusal = SERVER.request("PUT", "/api/settings", document).expect(400);
        JsonNode check = SERVER.request("POST", "/api/settings/check", document).expect(200);

        assertThat(refusal.path("detail").asString()).startsWith("The settings were not saved");
        assertThat(check.path("problems")).hasSize(1);
        assertThat(List.of(refusal, check.at("/problems/0"))).allSatisfy(problem -> {
            assertThat(problem.path("key").asString()).isEqualTo(key);
            assertThat(problem.path("cause").asString()).startsWith(cause);
        });
    }

    @Test
    void aSaveFromBeforeAHandEditIsRefusedAndLeavesTheFile() throws IOException {
        Path file = SERVER.configDir().resolve("settings.json");
        String stale = tag();
        Files.writeString(file, "{\"theme\": \"kelp\"}");

        assertThat(saveIf(stale).problem(409)).contains("changed since");
        assertThat(SERVER.get("/api/themes/current.css").text())
                .contains("--bg-primary:#0f1915")
                .doesNotContain("@media");

        saveIf(tag()).expect(200);
        assertThat(SERVER.get("/api/themes/current.css").text()).contains("prefers-color-scheme:dark");
    }

    private static String tag() {
        return SERVER.get("/api/settings").header("ETag");
    }

    private static HttpReply saveIf(String tag) {
        return SERVER.send(HttpRequest.newBuilder(SERVER.uri("/api/settings"))
                .headers("Content-Type", "application/json", "If-Match", tag)
                .PUT(HttpRequest.BodyPublishers.ofString("{}")));
    }
}
