package dev.quarterdeck.app.transfer;

import static dev.quarterdeck.app.transfer.Transfers.addFile;
import static dev.quarterdeck.app.transfer.Transfers.event;
import static dev.quarterdeck.app.transfer.Transfers.withoutIds;
import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.center.store.Ids;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestDatabases;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TransferTests {
    @AutoClose
    private TestServer server;

    private Transfers transfers;
    private TestSession original;
    private ObjectNode export;
    private JsonNode lastRequest;

    TestServer start(Object... beans) {
        return TestServer.start(beans);
    }

    @BeforeAll
    void makeASession() throws IOException {
        server = start();
        transfers = new Transfers(server);
        original = transfers.richSession();
        lastRequest = server.model().requests().getLast().body();
        Files.createSymbolicLink(
                original.folder().resolve("artifacts/link.json"),
                server.configDir().resolve("settings.json"));
        Files.createSymbolicLink(original.folder().resolve("config"), server.configDir());
        export = transfers.export(original);
    }

    @Test
    void anExportHoldsTheFilesAndEachRequestButNoKeyAndNoLink() {
        assertThat(server.get(original.path() + "/export").header("Content-Disposition"))
                .isEqualTo("attachment; filename=\"" + original.id() + ".json\"");
        assertThat(export.toString())
                .doesNotContain(TestServer.MODEL_KEY, server.workspaceDir().toString());
        assertThat(export.path("files").findValuesAsString("path"))
                .containsExactly(".config/.env", "data/raw.bin", "data/東京 ü.csv", "empty");
        assertThat(server.get(original.path() + "/export?files=false")
                        .expect(200)
                        .path("files"))
                .isEmpty();

        JsonNode call = export.at("/calls/5");
        ObjectNode request = (ObjectNode) export.path("call_setups")
                .path(call.path("setup").asInt())
                .path("body")
                .deepCopy();
        for (String chain : List.of("last_message", "first_message")) {
            for (JsonNode id = call.path(chain);
                    id.isInt();
                    id = export.path("call_messages").path(id.asInt()).path("previous")) {
                request.withArrayProperty("messages")
                        .insert(0, export.path("call_messages").path(id.asInt()).path("message"));
            }
        }
        assertThat(request).isEqualTo(lastRequest);
    }

    @Test
    void anImportIsTheSameSessionUnderNewIdsAndCanBeTalkedToAndForked() {
        TestSession first = transfers.arrived(transfers.send(export));
        TestSession second = transfers.arrived(transfers.send(export));

        ObjectNode again = transfers.export(second);
        assertThat(withoutIds(again)).isEqualTo(withoutIds(export));
        assertThat(again.toString()).doesNotContain(original.id(), first.id()).doesNotContain(Transfers.ids(export));
        for (String route : List.of("/tabs", "/tabs/web-1/calls/2", "/figures/figure_1", "/files/raw.bin")) {
            assertThat(server.get(second.path() + route).bytes())
                    .as(route)
                    .isEqualTo(server.get(original.path() + route).bytes());
        }
        JsonNode listed = server.get(second.path()).expect(200);
        for (String field : List.of("name", "pinned", "project_id", "message_count", "updated_at")) {
            assertThat(listed.get(field))
                    .as(field)
                    .isNotNull()
                    .isEqualTo(server.get(original.path()).expect(200).get(field));
        }
        assertThat(server.get("/api/sessions?q=another+take").text()).contains(first.id(), second.id());

        server.model()
                .script(Script.inTurn(
                        call("show_html", Map.of("source", "<p>Two</p>")), say("<figure_2>"), say("Forked.")));
        assertThat(second.ask("And now?").last(Event.Result.class).figures()).hasSize(1);
        assertThat(server.model().requests().getLast().userMessages()).containsExactly("Où est 東京? ```", "And now?");
        server.request("POST", first.path() + "/tabs/main/calls/3/fork", Map.of())
                .expect(201);
        assertThat(first.awaitLog(log -> log.all(Event.Done.class).size() == 4)
                        .last(Event.Result.class)
                        .content())
                .isEqualTo("Forked.");
        assertThat(server.model().faults()).isEmpty();
    }

    @Test
    void aDuplicateOfAWaitingSessionIsStoppedWhileTheOriginalGoesOn() {
        TestSession waiting = server.session("command");
        server.model()
                .script(Script.inTurn(
                        call("launch_web_agent", Map.of("task", "Ask", "task_id", "ask")),
                        call("ask_user", Map.of("question", "Go on?")),
                        say("In the copy."),
                        say("<result>yes</result>"),
                        say("In the original.")));
        String run = waiting.send("Begin");
        Event.Question question = waiting.await(Event.Question.class);
        waiting.send("Queued");

        HttpReply reply = server.request("POST", waiting.path() + "/duplicate", null);

        TestSession copy = transfers.arrived(reply);
        assertThat(reply.text()).contains("Begin (copy)", "is stopped here", "\"activity\":\"idle\"");
        Transcript log = copy.log();
        assertThat(log.all(Event.Done.class))
                .extracting(Event.Done::status)
                .containsExactly(RunStatus.ABORTED, RunStatus.ABORTED);
        assertThat(log.all(Event.ToolEnd.class)).hasSize(2);
        assertThat(server.get("/api/pending").expect(200).findValuesAsString("token"))
                .containsExactly(question.token());
        assertThat(copy.respond(log.last(Event.Question.class), Map.of("answer", "no"))
                        .problem(409))
                .contains("withdrawn");
        assertThat(copy.ask("Again").result()).isEqualTo("In the copy.");
        assertThat(server.model().requests().getLast().userMessages()).containsExactly("Begin", "Queued", "Again");
        waiting.answer(question, "yes");
        assertThat(waiting.awaitEnd(run).last(Event.Result.class).content()).isEqualTo("In the original.");
        assertThat(server.model().faults()).isEmpty();
    }

    @Test
    void emptyAndClearedSessionsStoredTextsAndLostFiguresTravel() {
        TestSession empty = server.session("command");
        TestSession cleared = transfers.arrived(transfers.send(export));
        server.request("POST", cleared.path() + "/clear", Map.of()).expect(200);
        ObjectNode extended = export.deepCopy();
        String hash = Ids.hash("Eine Seite".getBytes(UTF_8));
        extended.withArrayProperty("texts").addObject().put("sha256", hash).put("text", "Eine Seite");
        ((ObjectNode) extended.at("/figures/0")).remove(List.of("data", "sha256"));

        for (ObjectNode file : List.of(transfers.export(empty), transfers.export(cleared), extended)) {
            TestSession imported = transfers.arrived(transfers.send(file));
            assertThat(withoutIds(transfers.export(imported))).isEqualTo(withoutIds(file));
            assertThat(server.get(imported.path() + "/texts/" + hash).status())
                    .isEqualTo(file.path("texts").isEmpty() ? 404 : 200);
        }
    }

    @Test
    void anExportMayBeLargerThanOtherRequests() {
        ObjectNode file = export.deepCopy();
        addFile(file, "large", new byte[13 << 20]);

        assertThat(transfers.arrived(transfers.send(file)).folder().resolve("large"))
                .hasSize(13 << 20);
    }

    @Test
    void aWorkspaceStaysBehindEvenWhenItIsGone(@TempDir Path folder) throws IOException {
        Path workspace = Files.createDirectory(folder.toRealPath().resolve("project"));
        Path theirs = Files.createFile(workspace.resolve("theirs.txt"));
        server.useSettings(Map.of("workspaces", Map.of("folders", List.of(workspace.toString()))));
        TestSession attached = server.session("command");
        Files.createFile(attached.folder().resolve("own.txt"));
        server.request("PUT", attached.path() + "/workspace", Map.of("path", workspace.toString()));
        assertThat(transfers.export(attached).path("files").findValuesAsString("path"))
                .containsExactly("own.txt");
        Files.delete(theirs);
        Files.delete(workspace);

        HttpReply reply = server.request("POST", attached.path() + "/duplicate", null);

        assertThat(reply.text()).contains("The original is attached to a workspace");
        assertThat(transfers.arrived(reply).folder().resolve("own.txt")).exists();
    }

    @Test
    void aSessionWhoseOwnFolderIsGoneIsStillExported(@TempDir Path elsewhere) throws IOException {
        TestSession session = server.session("command");
        Files.move(session.folder(), elsewhere.resolve("moved"));

        assertThat(transfers.export(session).path("files")).isEmpty();
    }

    @Test
    void clearingErasesTheFiguresAndNeverGivesTheirNamesOutAgain() {
        TestSession session = transfers.arrived(transfers.send(export));
        Path figures = server.workspaceDir().resolve("figures/" + session.id());
        assertThat(figures).isNotEmptyDirectory();

        server.request("POST", session.path() + "/clear", Map.of()).expect(200);

        assertThat(figures).doesNotExist();
        server.model().script(Script.inTurn(call("show_html", Map.of("source", "<p>New</p>")), say("Shown.")));
        session.ask("Show another");
        assertThat(transfers.export(session).path("figures").findValuesAsString("name"))
                .containsExactly("figure_2");
    }

    @Test
    void aFaultyExportIsRefusedWithItsCauseAndChangesNothing() throws IOException {
        List<String> before = transfers.state();

        refused("format version 2", file -> file.put("format_version", 2).put("events", "another layout"));
        refused("not an export", file -> file.remove("format"));
        refused(
                "time is missing or has a wrong value",
                file -> event(file, "done").put("time", "2026-01-02 10:00"));
        refused("calls is not a list", file -> file.put("calls", 7));
        refused("the list files is missing", file -> file.remove("files"));
        for (String path : List.of("../x", "/x", "data/../../x", "data\\..\\..\\x")) {
            refused("leaves the session's folder", file -> addFile(file, path, new byte[1]));
        }
        for (String path : List.of("data//raw.bin", "data/./raw.bin", "./.packages/x.py")) {
            refused("empty, a lone dot", file -> addFile(file, path, new byte[1]));
        }
        refused("among installed packages", file -> addFile(file, ".Packages/x.py", new byte[1]));
        refused("\"empty\" appears twice", file -> addFile(file, "empty", new byte[1]));
        refused("both a file and a folder", file -> addFile(file, "empty/x", new byte[1]));
        refused("files[0], data is not valid base64", file -> ((ObjectNode) file.at("/files/0")).put("data", "a*b="));
        refused("figures[0], data does not match", file -> ((ObjectNode) file.at("/figures/0")).put("data", "AAAA"));
        refused(
                "text does not match",
                file -> file.withArrayProperty("texts")
                        .addObject()
                        .put("sha256", "0")
                        .put("text", ""));
        refused("\"figure_1\" is unknown", file -> file.putArray("figures"));
        refused("is missing from calls", file -> file.withArrayProperty("calls").remove(0));
        refused("unknown, or comes later", file -> ((ObjectNode) file.at("/call_messages/0")).put("previous", 0));
        refused("id must be \"main\"", file -> ((ObjectNode) file.at("/tabs/0")).put("id", "a\"\n"));
        refused("the run \"gone\" is unknown", file -> event(file, "done").put("run", "gone"));
        refused("seq must be above", file -> event(file, "done").put("seq", 1));
        refused("\"new\" is unknown", file -> event(file, "done").put("type", "new"));
        refused(
                "content is missing",
                file -> event(file, "user_message").withObjectProperty("body").remove("content"));
        refused(
                "must not have a field tab",
                file -> event(file, "result").withObjectProperty("body").put("tab", "x"));
        for (String url : List.of("javascript:alert(1)", "/api/settings", "/api/sessions/other/figures/figure_1")) {
            refused(
                    "is not that of the session's own",
                    file -> ((ObjectNode) event(file, "tool_result").at("/body/result/figures/0")).put("url", url));
        }
        String text = export.toString();
        Map.of(
                        "the file is empty", "",
                        "not valid JSON at line 1", "name,price\n1,2",
                        "cut off", text.substring(0, text.length() / 2),
                        "more text after", text + text,
                        "a key appears twice", "{\"files\":[]," + text.substring(1),
                        "nests deeper", "{\"events\":" + "[".repeat(1000),
                        "over the limit", "{\"events\":[[" + "0,".repeat(1_000_000) + "0]]}")
                .forEach((cause, file) -> assertThat(
                                transfers.send(file.getBytes(UTF_8)).problem(400))
                        .contains(cause));
        assertThat(transfers
                        .send((text.substring(0, text.length() - 1) + ",}").getBytes(UTF_8))
                        .problem(400))
                .contains("not valid JSON at line 1");
        assertThat(transfers.send(text.getBytes(StandardCharsets.ISO_8859_1)).problem(400))
                .contains("legacy encoding");

        assertThat(transfers.state()).isEqualTo(before);
    }

    @Test
    void whatACrashLeavesOfAnImportIsRemovedAtTheNextStart() throws IOException {
        List<String> sessions = server.get("/api/sessions").expect(200).findValuesAsString("id");
        TestSession half = transfers.arrived(transfers.send(export));
        Path folder = half.folder();

        server.restartAfter(() -> {
            // Begun long ago, because on PostgreSQL a recent one may be another node's, still under way.
            try (Connection database = TestDatabases.of(server).getConnection();
                    var hide = database.prepareStatement(
                            "UPDATE sessions SET deleted_at = -1, created_at = 1 WHERE id = ?")) {
                hide.setString(1, half.id());
                hide.executeUpdate();
            } catch (SQLException e) {
                throw new IllegalStateException(e);
            }
        });

        assertThat(server.get("/api/sessions").expect(200).findValuesAsString("id"))
                .isEqualTo(sessions);
        await().until(() ->
                Files.notExists(folder) && Files.notExists(server.workspaceDir().resolve("figures/" + half.id())));
    }

    @Test
    void markdownTellsEveryTabOnceAndKeepsTextInItsPlace() {
        assertThat(server.get(original.path() + "/markdown").text())
                .startsWith("# Où est 東京? \\`\\`\\`\n\n## Command")
                .containsSubsequence(
                        "**User**\n\n> Où est 東京? ```\n\n",
                        "**Tool show\\_html**",
                        "**Launched web-1**",
                        "**Answer**\n\n> It is Köln. *(figure\\_1, text/html",
                        "## city (web-1)",
                        "**Question**\n\n> Which city?\n\n**Reply (answer)**\n\n> Köln\n\n**Answer**\n\n> Köln\n\n## Fork of",
                        "Forked from call 3 of main.",
                        "> Another take.")
                .containsOnlyOnce("It is Köln.");
    }

    private void refused(String cause, Consumer<ObjectNode> damage) {
        ObjectNode file = export.deepCopy();
        damage.accept(file);
        assertThat(transfers.send(file).problem(400))
                .startsWith("Nothing was imported")
                .contains(cause);
    }
}
