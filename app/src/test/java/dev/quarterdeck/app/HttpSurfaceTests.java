package dev.quarterdeck.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class HttpSurfaceTests {

    @AutoClose
    private static final TestServer SERVER = TestServer.start();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Origin: http://site.example", "Origin: null", "Origin: http://localhost:1",
                        "Origin: http://127.0.0.1.site.example:PORT",
                "Host: site.example:PORT", "Host: localhost.site.example", "Sec-Fetch-Site: cross-site",
                        "Sec-Fetch-Site: same-site"
            })
    void otherWebsitesAreRefused(String header) throws IOException {
        assertThat(raw("GET /api/settings", header)).startsWith("HTTP/1.1 403").contains("\"detail\"");
        assertThat(raw("POST /api/sessions", header)).startsWith("HTTP/1.1 403");
        assertThat(raw("GET /ws/chat/one", header, "Upgrade: websocket", "Connection: Upgrade"))
                .startsWith("HTTP/1.1 403");
    }

    @Test
    void theOwnPageATunnelAndALinkToThePagePass() throws IOException {
        assertThat(raw("GET /api/status", "Origin: http://127.0.0.1:PORT", "Sec-Fetch-Site: same-origin"))
                .startsWith("HTTP/1.1 200");
        assertThat(raw("GET /api/status", "Host: localhost:9000", "Origin: http://localhost:9000"))
                .startsWith("HTTP/1.1 200");
        assertThat(raw("GET /api/status", "Host: [::1]:PORT", "Origin: http://[::1]:PORT"))
                .startsWith("HTTP/1.1 200");
        assertThat(raw("GET /", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Mode: navigate"))
                .startsWith("HTTP/1.1 200");
        assertThat(raw("GET /api/status", "Sec-Fetch-Site: cross-site", "Sec-Fetch-Mode: navigate"))
                .startsWith("HTTP/1.1 403");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET    | /api/nothing.json       | application/json |                      | 404 | no route
            GET    | /nothing.js             | application/json |                      | 404 | no route
            DELETE | /api/settings           | application/json |                      | 405 | PUT
            GET    | /api/sessions?limit=few | application/json |                      | 400 | whole number
            PUT    | /api/settings           | text/plain       | {}                   | 415 | application/json
            PUT    | /api/settings           | application/json |                      | 400 | JSON object
            PUT    | /api/settings           | application/json | []                   | 400 | JSON object
            PUT    | /api/settings           | application/json | {"token": canary}    | 400 | line 1
            POST   | /api/sessions           | application/json | {"agent_type": [1]}  | 400 | "agent_type" must be text
            POST   | /api/sessions/a/files   | application/json | {}                   | 415 | multipart/form-data
            """)
    void everyRefusalIsAProblemThatSaysWhy(
            String method, String route, String type, String body, int status, String said) {
        HttpReply reply = SERVER.send(HttpRequest.newBuilder(SERVER.uri(route))
                .header("Content-Type", type)
                .method(method, HttpRequest.BodyPublishers.ofString(requireNonNullElse(body, ""))));

        assertThat(reply.problem(status))
                .contains(said)
                .doesNotContain("canary")
                .isEqualTo(reply.expect(status).path("error").asString());
        assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "GET /api/a|b",
                "GET /api/%zz",
                "GET /../../file",
                "GET /api/sessions?q=%ff%zz",
                "GET /api/sessions/a/files/%00"
            })
    void aMalformedUrlIsAProblemToo(String requestLine) throws IOException {
        assertThat(raw(requestLine)).startsWith("HTTP/1.1 400").contains("application/problem+json", "\"detail\"");
    }

    @Test
    void bodiesPastTheLimitsAreRefusedWithThoseLimits() {
        byte[] huge = ("{\"name\": \"" + "x".repeat(17 << 20) + "\"}").getBytes(UTF_8);

        assertThat(put(HttpRequest.BodyPublishers.ofByteArray(huge)).problem(413))
                .contains("16 MB");
        assertThat(put(HttpRequest.BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(huge)))
                        .problem(413))
                .contains("16 MB");
        assertThat(put(HttpRequest.BodyPublishers.ofString("[".repeat(100_000))).problem(400))
                .contains("500 levels");
    }

    @Test
    void thePageIsServedUnderItsPolicyWithAssetsCompressedAndCached() {
        HttpReply page = SERVER.get("/");
        String script = Pattern.compile("/assets/[^\"]+\\.js")
                .matcher(page.text())
                .results()
                .findFirst()
                .orElseThrow()
                .group();
        HttpReply asset = SERVER.send(HttpRequest.newBuilder(SERVER.uri(script)).header("Accept-Encoding", "gzip"));

        assertThat(page.header("Content-Security-Policy")).contains("script-src 'self';", "frame-ancestors 'none'");
        assertThat(page.header("Cache-Control")).isEqualTo("no-cache");
        assertThat(asset.header("Content-Encoding")).isEqualTo("gzip");
        assertThat(asset.header("Cache-Control")).contains("immutable");
    }

    @Test
    void aClientThatHangsUpLeavesNoStackTrace() throws IOException {
        TestSession session = SERVER.session("command");
        Files.write(session.folder().resolve("data/big"), new byte[32 << 20]);
        try (var socket =
                new Socket(InetAddress.getLoopbackAddress(), SERVER.uri("").getPort())) {
            socket.getOutputStream()
                    .write(("GET " + session.path() + "/files/big HTTP/1.1\r\nHost: localhost\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(socket.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 200");
        }
        Path log = SERVER.workspaceDir().resolve("logs/quarterdeck.log");

        await().untilAsserted(() -> assertThat(log).content().contains("hung up on " + session.path()));
        assertThat(log).content().doesNotContain("\tat ");
    }

    @Test
    void readinessFailsWithoutTheSessionsFolder() throws IOException {
        Path sessions = SERVER.workspaceDir().resolve("sessions");
        Path away = Files.move(sessions, sessions.resolveSibling("away"));
        HttpReply without = SERVER.get("/health/ready");
        Files.move(away, sessions);

        assertThat(without.expect(503).at("/checks/workspace").asBoolean()).isFalse();
        assertThat(SERVER.get("/health/ready").expect(200).path("ready").asBoolean())
                .isTrue();
    }

    @Test
    void theStatusReportsABrokenSettingsFileUntilItIsMended() throws IOException {
        Path file = SERVER.configDir().resolve("settings.json");
        String good = Files.readString(file);
        Files.writeString(file, good + "\n}");
        JsonNode broken = SERVER.get("/api/status").expect(200);
        HttpReply saving = SERVER.request("PUT", "/api/settings", Map.of());
        Files.writeString(file, good);

        assertThat(broken.path("settings_problem").asString())
                .contains("line 2")
                .isEqualTo(saving.problem(409));
        assertThat(SERVER.get("/api/status")
                        .expect(200)
                        .path("model_configured")
                        .asBoolean())
                .isTrue();
        assertThat(SERVER.get("/api/settings").text()).contains("********").doesNotContain(TestServer.MODEL_KEY);
        assertThat(SERVER.get("/api/settings/sections")
                        .expect(200)
                        .at("/sections/0/defaults/max_steps")
                        .asInt())
                .isEqualTo(30);
    }

    @Test
    void aUsersThemeGetsTheLightSurfacesAndABrokenOneIsListedWithItsCause() throws IOException {
        Path folder = Files.createDirectories(SERVER.configDir().resolve("themes"));
        String plum = "\uFEFF{\"name\": \"Plum\",\r\n\"accent\": \"#6a1b9a\", \"hoverBg\": \"#e1bee7\"}";
        Files.writeString(folder.resolve("plum.json"), plum);
        Files.writeString(folder.resolve("wide.JSON"), plum, StandardCharsets.UTF_16LE);
        Files.writeString(folder.resolve("notepad.json.txt"), plum);
        Files.writeString(folder.resolve("cut.json"), "{\"accent\": ");
        Files.writeString(folder.resolve("remote.json"), "{\"bg\": \"url(//site.example/a.png)\"}");

        JsonNode reply = SERVER.get("/api/themes").expect(200);

        Map<String, JsonNode> themes = reply.path("themes")
                .valueStream()
                .collect(Collectors.toMap(theme -> theme.path("name").asString(), theme -> theme.path("variables")));
        assertThat(themes.values()).hasSizeGreaterThan(10).allMatch(variables -> variables.size() == 16);
        assertThat(themes).doesNotContainKeys("cut", "remote");
        assertThat(Stream.of("plum", "wide").map(themes::get))
                .allSatisfy(variables -> assertThat(Json.toMap(variables))
                        .containsEntry("--theme-hover-bg", "#e1bee7")
                        .containsEntry("--theme-accent-rgb", "106, 27, 154")
                        .containsEntry("--bg-primary", "#ffffff"));
        assertThat(reply.path("problems").toString())
                .containsSubsequence("cut.json", "never closed", "notepad.json.txt", "rename", "remote.json", "colour");
        assertThat(SERVER.workspaceDir().resolve("logs/quarterdeck.log"))
                .content()
                .contains("cut.json", "never closed");
    }

    private static HttpReply put(HttpRequest.BodyPublisher body) {
        return SERVER.send(HttpRequest.newBuilder(SERVER.uri("/api/settings"))
                .header("Content-Type", "application/json")
                .PUT(body));
    }

    private static String raw(String requestLine, String... headers) throws IOException {
        URI server = SERVER.uri("");
        return RawHttp.send(
                server,
                requestLine,
                Stream.of(headers)
                        .map(header -> header.replace("PORT", "" + server.getPort()))
                        .toArray(String[]::new));
    }
}
