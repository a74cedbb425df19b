package dev.quarterdeck.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.center.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StartUpTests {

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --colour               | Unknown flag --colour
            --port                 | --port needs a value
            --port --demo          | --port needs a value
            --port=70000           | 0 to 65535
            --demo=yes             | takes no value
            --log-format xml       | text or json
            serve                  | Unknown command
            ask                    | needs a task
            ask hi --url localhost | --url must be
            """)
    void aWrongCommandLineIsRefusedWithTheUsage(String line, String said) {
        Invocation refused = Invocation.of("", line.split(" "));

        assertThat(refused.exit()).isEqualTo(Exit.USAGE);
        assertThat(refused.err()).contains(said, "Usage:");
    }

    @Test
    void whatStandsInTheWayIsNamedInOneLine() throws IOException {
        String config = "--config-dir=" + folder;
        try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String port = "--port=" + taken.getLocalPort();
            assertFails("Port " + taken.getLocalPort() + " is already in use", config, port);
            assertFails(
                    "--workspace-dir",
                    config,
                    port,
                    "--workspace-dir=" + Files.createFile(folder.resolve("file")) + "/below");
        }
    }

    @Test
    void aRealProcessStartsInUnkindSurroundingsAndKeepsItsWorkspace() throws Exception {
        Files.writeString(folder.resolve("application.properties"), "server.servlet.context-path=/moved");
        Files.writeString(folder.resolve("settings.json"), "{\n,}");
        Path console = folder.resolve("console");
        var builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "--enable-native-access=ALL-UNNAMED",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "--no-browser",
                        "--port=0",
                        "--config-dir=.",
                        "--trust-proxy=127.0.0.1",
                        "--log-format=json")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(console.toFile());
        builder.environment()
                .putAll(Map.of(
                        "LC_ALL",
                        "C",
                        "SERVER_SERVLET_CONTEXT_PATH",
                        "/moved",
                        "SPRING_MAIN_WEB_APPLICATION_TYPE",
                        "none"));
        Process server = builder.start();
        try (HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> !server.isAlive() || Files.readString(console).contains("running at"));
            assertThat(Files.readAllLines(console))
                    .satisfiesExactly(
                            line -> assertThat(line).contains("settings.json", "line 2"),
                            line -> assertThat(line).contains("API key: qd_"),
                            line -> assertThat(line).contains("Sign in with it"),
                            line -> assertThat(line).contains("http://127.0.0.1:"));
            String url = Files.readAllLines(console).getLast().replaceAll(".*(http\\S+).*", "$1");
            String key = Files.readAllLines(console).get(1).replaceAll(".* ", "");

            Files.createDirectories(folder.resolve("workspace/sessions/one"));
            URI files = URI.create(url + "/api/sessions/one/files");
            var uploaded = client.send(
                    RawHttp.upload(files, "销售.csv", new byte[1])
                            .header("X-API-Key", key)
                            .build(),
                    HttpResponse.BodyHandlers.discarding());
            assertThat(RawHttp.send(files, "GET " + files.getPath(), "X-API-Key: " + key))
                    .contains("\"name\":\"销售.csv\"");
            assertThat(RawHttp.send(files, "GET " + files.getPath())).contains("needs a credential");

            String id = uploaded.headers().firstValue("X-Request-Id").orElseThrow();
            await().untilAsserted(() -> assertThat(Files.readAllLines(folder.resolve("workspace/logs/quarterdeck.log")))
                    .map(Json.MAPPER::readTree)
                    .anyMatch(line -> line.path("request_id").asString().equals(id)
                            && line.path("session_id").asString().equals("one")));
            assertThat(folder.resolve("workspace/logs/quarterdeck.log"))
                    .content()
                    .doesNotContain(key);

            assertFails("already in use", "--config-dir=" + folder, "--port=0", "--no-browser");
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    private static void assertFails(String said, String... arguments) {
        Invocation failed = Invocation.of("", arguments);
        assertThat(failed.exit()).isEqualTo(Exit.FAILED);
        assertThat(failed.err()).contains(said).hasLineCount(1);
    }
}
