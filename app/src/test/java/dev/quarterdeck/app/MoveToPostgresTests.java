package dev.quarterdeck.app;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestPostgres;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.Reader;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One workspace's way from a laptop to two nodes. */
class MoveToPostgresTests {

    private static final String HEAD = "---\ncapabilities: Verse.\ntools: ask_user\n---\n";

    private final String url = TestPostgres.shared().newDatabase();

    @TempDir
    Path copy;

    @Test
    void aWorkspaceIsMovedWholeAndItsConfigurationIsThenSharedByNodes() throws IOException {
        try (var server = TestDeployments.startOnSqlite()) {
            Path config = server.configDir();
            Files.writeString(
                    Files.createDirectories(config.resolve("agents")).resolve("Poet.MD"),
                    HEAD + "Réponds en vers.",
                    UTF_16);
            await().until(() -> server.get("/api/agents").text().contains("poet"));
            saveTheme(server, "plum.json", "{\"accent\": \"plum\"}", 204);
            server.script(
                    call("launch_poet_agent", Map.of("task", "Rhyme", "task_id", "a\0b")),
                    call("ask_user", Map.of("question", "On what?")),
                    say("<result>Verse.</result>"),
                    say("Done."));
            TestSession session = server.session("command").withFile("data/a.csv", "a\n1\n");
            String run = session.send("Où est 東京?");
            Event.Question question = session.await(Event.Question.class);
            List<String> routes = List.of(
                    "/api/sessions?q=OU",
                    "/api/pending",
                    "/api/settings",
                    "/api/themes",
                    "/api/agent-files/poet",
                    session.path() + "/tabs",
                    session.path() + "/tabs/main/calls/1",
                    session.path() + "/files/a.csv",
                    session.path() + "/events?follow=false");
            List<String> before = read(server, routes);

            String[] folders = {
                "--config-dir",
                config.toString(),
                "--workspace-dir",
                server.workspaceDir().toString()
            };
            assertThat(command(Exit.FAILED, "move-to-postgresql", folders)).contains("in use");
            TestDeployments.restartOn(
                    server,
                    url,
                    () -> assertThat(command(Exit.OK, "move-to-postgresql", folders))
                            .contains("1  sessions", "agents/Poet.MD", "Moved."));

            assertThat(read(server, routes)).isEqualTo(before);
            assertThat(server.get(session.path() + "/tabs").expect(200).findValuesAsString("task_id"))
                    .contains("a\0b");
            session.answer(question, "Harbours");
            assertThat(session.awaitEnd(run).result()).isEqualTo("Done.");
            server.get("/api/sessions?q=%00&project=%00").expect(200);

            try (var other = TestDeployments.startNode(server)) {
                changesReachTheOtherNode(server, other);
                brokenSettingsAreMendedFromTheCommandLine(other);
            }
            readinessFollowsAnOutage(server);
            try (Stream<Path> logs = Files.list(server.workspaceDir().resolve("logs"))) {
                assertThat(logs.filter(Files::isRegularFile))
                        .isNotEmpty()
                        .allSatisfy(log -> assertThat(log).content().doesNotContain(TestPostgres.PASSWORD));
            }
        }
    }

    private static void changesReachTheOtherNode(TestServer server, TestServer other) {
        other.useSettings(Map.of("theme", "ink"));
        saveTheme(other, "ink.json", "{\"accent\": \"#010203\"}", 204);
        assertThat(saveTheme(other, "ink.json", "{\"accent\": \"inky\"}", 400)).contains("CSS colour");
        saveTheme(other, ".hidden.json", "{\"accent\": \"red\"}", 400);
        other.request("DELETE", "/api/theme-files/plum.json", null).expect(204);
        other.request("DELETE", "/api/theme-files/plum.json", null).expect(404);

        String version = server.get("/api/agent-files/poet")
                .expect(200)
                .findValue("version")
                .asString();
        other.request("PUT", "/api/agent-files/poet", Map.of("version", version, "text", HEAD + "Prose."))
                .expect(200);
        server.request("PUT", "/api/agent-files/poet", Map.of("version", version, "text", HEAD + "Late."))
                .expect(409);
        other.request("PUT", "/api/agent-files/critic", Map.of("text", HEAD + "Judge."))
                .expect(200);
        soon(() -> {
            assertThat(server.get("/api/themes/current.css").text()).contains("#010203");
            assertThat(server.get("/api/themes").text()).doesNotContain("\"name\":\"plum\"");
            assertThat(server.get("/api/agents").expect(200).findValuesAsString("key"))
                    .contains("critic");
        });
        assertThat(other.configDir().resolve("agents")).doesNotExist();
    }

    private void brokenSettingsAreMendedFromTheCommandLine(TestServer node) throws IOException {
        String[] folder = {"--config-dir", copy.toString()};
        assertThat(command(Exit.OK, "pull-config", folder)).contains("agents/critic.md", "themes/ink.json");
        Path settings = copy.resolve("settings.json");
        String good = Files.readString(settings);
        Files.writeString(settings, "{,}");
        assertThat(command(Exit.FAILED, "pull-config", folder)).contains("another settings.json");
        command(Exit.OK, "push-config", folder);
        soon(() -> assertThat(node.get("/api/status").text()).contains("line 1", "push-config"));
        Files.writeString(settings, good);
        command(Exit.OK, "push-config", folder);
        assertThat(node.get("/api/settings").expect(200).path("theme").asString())
                .isEqualTo("ink");
    }

    private static void readinessFollowsAnOutage(TestServer server) {
        TestPostgres.shared().restartAfter(() -> {
            assertThat(server.get("/health/ready")
                            .expect(503)
                            .at("/checks/database")
                            .asBoolean())
                    .isFalse();
            server.get("/health").expect(200);
        });
        soon(() -> server.get("/health/ready").expect(200));
    }

    private static void soon(ThrowingRunnable assertion) {
        await().atMost(Duration.ofSeconds(30)).untilAsserted(assertion);
    }

    private static List<String> read(TestServer server, List<String> routes) {
        return routes.stream()
                .map(server::get)
                .map(reply -> {
                    assertThat(reply.status()).as(reply.text()).isEqualTo(200);
                    return reply.text();
                })
                .toList();
    }

    private static String saveTheme(TestServer server, String file, String text, int status) {
        var reply = server.send(HttpRequest.newBuilder(server.uri("/api/theme-files/" + file))
                .PUT(HttpRequest.BodyPublishers.ofString(text)));
        assertThat(reply.status()).as(reply.text()).isEqualTo(status);
        return reply.text();
    }

    private String command(Exit expected, String name, String... flags) {
        var output = new ByteArrayOutputStream();
        var stream = new PrintStream(output, true, UTF_8);
        Exit exit = Main.run(
                Stream.concat(Stream.of(name, "--database-url", url), Stream.of(flags))
                        .toList(),
                Map.of(),
                new Terminal(new BufferedReader(Reader.nullReader()), stream, stream));
        assertThat(exit).as(output.toString(UTF_8)).isEqualTo(expected);
        assertThat(output.toString(UTF_8)).doesNotContain(TestPostgres.PASSWORD);
        return output.toString(UTF_8);
    }
}
