package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.askTool;
import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.isCommand;
import static dev.quarterdeck.engine.Fixtures.launch;
import static dev.quarterdeck.engine.Fixtures.tabValues;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.engine.Fixtures.worker;
import static dev.quarterdeck.scripted.ScriptedReply.calls;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.testkit.TestDatabases;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ClearAndDeleteTests extends EngineTests {

    @Override
    Object[] beans() {
        return new Object[] {worker(), askTool()};
    }

    @Test
    void clearingStopsRunsAndForgetsTheConversationButNotTheNameTheFilesOrTheSeq() throws IOException {
        var session = session(
                "command",
                request -> isCommand(request) ? calls(launch("one")) : say("hm").thenHang());
        Path file = Files.writeString(session.folder().resolve("data/kept.txt"), "kept");
        session.send("Walruses");
        session.send("A secret");
        long seen = session.awaitLog(log -> !log.all(Event.Content.class).isEmpty())
                .entries()
                .getLast()
                .seq();

        JsonNode cleared =
                server.request("POST", session.path() + "/clear", null).expect(200);

        await().until(() -> requests().getLast().hungUp());
        assertThat(cleared.path("message_count").asInt()).isZero();
        assertThat(file).hasContent("kept");
        assertThat(tabValues(server, session, "id")).containsExactly("main");
        assertThat(session.log().entries()).singleElement().satisfies(entry -> {
            assertThat(entry.event()).isEqualTo(new Event.Cleared());
            assertThat(entry.seq()).isGreaterThan(seen);
        });
        assertThat(found("secret")).isZero();
        assertThat(found("walruses")).isOne();
        server.get(session.path() + "/tabs/main/calls/1").problem(404);

        server.model().script(request -> say(String.join("+", request.userMessages())));
        Transcript next = session.ask("Afresh");
        assertThat(next.result()).isEqualTo("Afresh");
        assertThat(next.last(Event.Content.class).callNumber()).isOne();
    }

    @Test
    void aDeletedSessionIsHiddenEverywhereAndComesBackWholeAfterARestartUnlessItsTimeIsUp() throws IOException {
        var session = session("worker", request -> callThenReport(request, use("ask", "Which?")));
        Files.writeString(session.folder().resolve("data/kept.txt"), "kept");
        session.send("Narwhals");
        Event.Question question = session.await(Event.Question.class);
        var expired = server.session("worker");
        Path expiredFolder = expired.folder();

        server.request("DELETE", session.path(), null).expect(204);
        server.request("DELETE", expired.path(), null).expect(204);

        for (String route : List.of("", "/tabs", "/events", "/files", "/files/kept.txt", "/export", "/turns")) {
            assertThat(server.get(session.path() + route).problem(404)).contains("no session");
        }
        server.request("DELETE", session.path(), null).problem(404);
        server.request("POST", session.path() + "/clear", null).problem(404);
        session.respond(question, Map.of("answer", "Late")).problem(404);
        assertThat(found("narwhals")).isZero();
        assertThat(server.get("/api/pending").expect(200).path("pending")).isEmpty();

        server.restartAfter(() -> backdate(expired, Duration.ofDays(7)), beans());

        await().until(() -> Files.notExists(expiredFolder));
        assertThat(server.request("POST", expired.path() + "/restore", null).problem(404))
                .contains("7 days");
        assertThat(server.get("/api/trash").expect(200).findValuesAsString("name"))
                .containsExactly("Narwhals");
        server.request("POST", session.path() + "/restore", null).expect(200);
        assertThat(session.log().last(Event.Aborted.class).content()).contains("deleted");
        assertThat(server.get(session.path() + "/files/kept.txt").text()).isEqualTo("kept");
        assertThat(found("narwhals")).isOne();
    }

    @Test
    void theTrashGivesUpOneSessionOrAllAtOnce() {
        List<TestSession> sessions = List.of(server.session("worker"), server.session("worker"));
        List<Path> folders = sessions.stream().map(TestSession::folder).toList();
        Path bystander = server.session("worker").folder();
        sessions.forEach(
                session -> server.request("DELETE", session.path(), null).expect(204));

        server.request("DELETE", sessions.getFirst().path() + "?permanent=true", null)
                .expect(204);
        assertThat(folders).map(Files::exists).containsExactly(false, true);
        server.request("DELETE", sessions.getFirst().path() + "?permanent=true", null)
                .problem(404);

        server.request("DELETE", "/api/trash", null).expect(204);
        assertThat(folders).noneMatch(Files::exists);
        assertThat(bystander).exists();
        server.request("POST", sessions.getLast().path() + "/restore", null).problem(404);
    }

    private int found(String word) {
        return server.get("/api/sessions?q=" + word).expect(200).path("total").asInt();
    }

    private void backdate(TestSession session, Duration age) {
        try (Connection database = TestDatabases.of(server).getConnection();
                PreparedStatement update =
                        database.prepareStatement("UPDATE sessions SET deleted_at = deleted_at - ? WHERE id = ?")) {
            update.setLong(1, age.toMillis());
            update.setString(2, session.id());
            assertThat(update.executeUpdate()).isOne();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
