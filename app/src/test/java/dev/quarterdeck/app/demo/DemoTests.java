package dev.quarterdeck.app.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedModel;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class DemoTests {

    @TempDir
    private static Path folder;

    private static ConfigurableApplicationContext server;
    private static HttpClient client;

    @BeforeAll
    static void start() {
        var variables = new HashMap<>(pythonVariables());
        variables.put("QUARTERDECK_METRICS", "true");
        server = Demo.start(
                new ServerOptions("127.0.0.1", 0, folder, folder.resolve("workspace"), true, variables), Duration.ZERO);
        client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    }

    @AfterAll
    static void stop() {
        client.shutdownNow();
        server.close();
    }

    @Test
    void theAnswerComesFromTheTableAndChangesWithIt() throws Exception {
        JsonNode session = send("POST", "/api/sessions", Map.of());
        JsonNode sample = ask(session, DemoScript.INSTRUCTION);
        String revenue = String.format(Locale.ROOT, "Revenue came to $%,.0f.", revenueIn(table(session)));
        assertThat(sample.path("content").asString()).contains(revenue).doesNotContain("failed");
        assertThat(sample.path("figures")).hasSize(3);

        Files.writeString(table(session), """
                date,region,product,units,unit_price,discount
                2025-01-05,Harbour,Oar,10,10,0
                2025-02-05,Island,Oar,40,10,0.5
                """);

        assertThat(ask(session, DemoScript.INSTRUCTION).path("content").asString())
                .contains("came to $300", "peaked in February", "Island leads with $200", "+300%", "<figure_6>");
    }

    @Test
    void aFailedCellIsReportedWithItsError() throws Exception {
        JsonNode session = send("POST", "/api/sessions", Map.of());
        Files.writeString(table(session), "date,region\n2025-01-05,Harbour\n");

        assertThat(ask(session, "analyze the sales table three ways.")
                        .path("content")
                        .asString())
                .contains("A cell failed", "KeyError: 'units'")
                .doesNotContain("<figure");
    }

    @Test
    void anyOtherMessageIsToldOfTheScriptWhateverSettingsSay() throws Exception {
        assertThat(send("GET", "/api/status", Map.of()).path("model_configured").asBoolean())
                .isTrue();
        ObjectNode settings = (ObjectNode) send("GET", "/api/settings", Map.of());
        try (var other = ScriptedModel.start(Script.inTurn())) {
            settings.withArrayProperty("providers")
                    .addObject()
                    .put("name", "mine")
                    .put("endpoint", other.endpoint());
            settings.withArrayProperty("models")
                    .addObject()
                    .put("name", "m")
                    .put("provider", "mine")
                    .put("model_id", "m");
            send("PUT", "/api/settings", settings);

            JsonNode result = ask(send("POST", "/api/sessions", Map.of()), "What is the capital of Peru?");

            assertThat(result.path("content").asString()).contains("script", "--demo", "Settings");
            assertThat(folder.resolve("settings.json"))
                    .content()
                    .contains("mine")
                    .doesNotContain("scripted");
        }
    }

    /** Here, because only this server has the demo's routes. */
    @Test
    void theCommittedOpenApiDocumentDescribesTheWholeServer() throws Exception {
        var api = new PublishedApi(send("GET", "/openapi.json", Map.of()));

        api.assertHasEveryRouteOf(server);
        api.assertIsTheCommittedOne();
    }

    /** What decides where the sandbox's Python is, and nothing else of this machine's environment. */
    private static Map<String, String> pythonVariables() {
        var variables = new HashMap<>(System.getenv());
        variables.keySet().retainAll(Set.of("PATH", "HOME", "XDG_CACHE_HOME", "QUARTERDECK_PYTHON"));
        return variables;
    }

    private static double revenueIn(Path table) throws IOException {
        return Files.readAllLines(table).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .mapToDouble(row ->
                        Double.parseDouble(row[3]) * Double.parseDouble(row[4]) * (1 - Double.parseDouble(row[5])))
                .sum();
    }

    private static Path table(JsonNode session) {
        return Path.of(session.path("workspace_path").asString(), "data", "sales.csv");
    }

    /** The result event of the run that the message starts. */
    private static JsonNode ask(JsonNode session, String message) throws Exception {
        String path = "/api/sessions/" + session.path("id").asString();
        JsonNode run = send("POST", path + "/tabs/main/messages", Map.of("message", message))
                .path("run");
        try (Stream<String> lines = client.send(request(path + "/events").build(), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            List<JsonNode> events = lines.filter(line -> line.startsWith("data: "))
                    .map(line -> Json.MAPPER.readTree(line.substring("data: ".length())))
                    .filter(event -> event.path("run").equals(run))
                    .takeWhile(event -> !event.path("type").asString().equals("done"))
                    .toList();
            assertThat(events.getLast().path("type").asString())
                    .as(events::toString)
                    .isEqualTo("result");
            return events.getLast();
        }
    }

    private static JsonNode send(String method, String path, Object body) throws Exception {
        HttpResponse<String> response = client.send(
                request(path)
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(Json.write(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isBetween(200, 202);
        return Json.MAPPER.readTree(response.body());
    }

    private static HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port") + path));
    }
}
