package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.askTool;
import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.engine.Fixtures.worker;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestSession;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

class SessionListTests extends EngineTests {

    @Override
    Object[] beans() {
        return new Object[] {worker(), askTool()};
    }

    @BeforeEach
    void startWithNoSessions() {
        server.get("/api/sessions")
                .expect(200)
                .path("sessions")
                .forEach(session -> server.request(
                                "DELETE", "/api/sessions/" + session.path("id").asString(), null)
                        .expect(204));
    }

    @Test
    void pinnedSessionsComeFirstAndFilingOneDoesNotMakeItRecent() {
        TestSession old = named("Old");
        TestSession shelved = named("Shelved");
        named("New");
        JsonNode before = server.get(old.path()).expect(200);

        assertThat(put(old.path(), Map.of("pinned", true)).expect(200).path("updated_at"))
                .isEqualTo(before.path("updated_at"));
        server.request("POST", shelved.path() + "/archive", null).expect(200);

        assertThat(names("archived=false")).containsExactly("Old", "New");
        assertThat(names("archived=false&offset=1")).containsExactly("New");
        assertThat(names("archived=true")).containsExactly("Shelved");
        assertThat(names("ids=" + shelved.id() + ",nowhere," + old.id())).containsExactly("Old", "Shelved");

        put(shelved.path(), Map.of("status", "active")).expect(200);
        assertThat(names("")).containsExactly("Old", "New", "Shelved");
    }

    @Test
    void aProjectFiltersTheListAndItsSessionsOutliveIt() {
        TestSession filed = named("Filed");
        named("Loose");
        String id = server.request("POST", "/api/projects", Map.of("name", " Étude\n1 "))
                .expect(201)
                .path("id")
                .asString();
        String project = "/api/projects/" + id;
        put(filed.path(), Map.of("project_id", id)).expect(200);

        assertThat(names("project=" + id)).containsExactly("Filed");
        assertThat(put(project, Map.of("color", "pink"))
                        .expect(200)
                        .path("name")
                        .asString())
                .isEqualTo("Étude 1");
        assertThat(put(project, Map.of("name", "ÉTUDE 1"))
                        .expect(200)
                        .path("color")
                        .asString())
                .isEqualTo("pink");
        JsonNode unaccented = server.request("POST", "/api/projects", Map.of("name", "Etude 1"))
                .expect(201);
        assertThat(server.request(
                                "DELETE",
                                "/api/projects/" + unaccented.path("id").asString(),
                                null)
                        .status())
                .isLessThan(300);
        assertThat(server.request("POST", "/api/projects", Map.of("name", "étude １"))
                        .problem(409))
                .contains("already");
        assertThat(put(project, Map.of("name", " ")).problem(400)).contains("blank");
        assertThat(put(project, Map.of("color", "plaid")).problem(400)).contains("purple");

        server.request("DELETE", project, null).expect(204);
        assertThat(server.get(filed.path()).expect(200).path("project_id").isNull())
                .isTrue();
        assertThat(put(filed.path(), Map.of("project_id", id, "name", "Lost")).problem(400))
                .contains("no project");
        assertThat(names("")).containsExactlyInAnyOrder("Filed", "Loose");
    }

    @Test
    void aSearchFindsWordsInAnyOrderAndShowsThemAsTheyWereWritten() {
        var session = session("worker", request -> say("Noted."));
        session.ask("Holiday plans");
        String tab = server.request("POST", session.path() + "/tabs", Map.of("agent_type", "worker"))
                .expect(201)
                .path("id")
                .asString();
        session.awaitEnd(session.send(
                tab, "filler ".repeat(900) + "Große ＡＰＩ\nｶﾞｲﾄﾞ für 東京の天気, İzmir, 100% café Łódź 한국 かばん мой"));
        named("100 other things");

        assertThat(marked("api GROSSE")).containsExactly("Große", "ＡＰＩ");
        assertThat(marked("ガイド")).containsExactly("ｶﾞｲﾄﾞ");
        assertThat(marked("天気　京")).containsExactly("京", "天気");
        assertThat(marked("izmir")).containsExactly("İzmir");
        assertThat(marked("100%")).containsExactly("100%");
        assertThat(marked("cafe LODZ fúr")).containsExactly("für", "café", "Łódź");
        assertThat(marked("한 ば мой")).containsExactly("한", "ば", "мой");
        for (String otherLetters : List.of("하", "かは", "カイト", "мои")) {
            assertThat(search(otherLetters).path("total").asInt())
                    .as(otherLetters)
                    .isZero();
        }
        assertThat(search("東京 大阪").path("total").asInt()).isZero();
        assertThat(search("plans noted 東京").path("total").asInt()).isOne();
        JsonNode message = search("東京").at("/matches/0/message");
        assertThat(message.path("tab").asString()).isEqualTo(tab);
        assertThat(message.path("seq").asLong())
                .isEqualTo(session.log().entries().stream()
                        .filter(entry -> entry.event() instanceof Event.UserMessage)
                        .toList()
                        .getLast()
                        .seq());
        assertThat(search("other").at("/matches/0/message").isNull()).isTrue();
        assertThat(search("other").at("/matches/0/name/1/text").asString()).isEqualTo("other");
    }

    @Test
    void aSessionCountsAsWaitingThenAsUnseenUntilItIsMarked() {
        var session = session("worker", request -> callThenReport(request, use("ask", "Which?")));
        String run = session.send("go");
        Event.Question question = session.await(Event.Question.class);
        assertThat(activity()).isEqualTo("{\"waiting\":1,\"running\":0,\"unseen\":0}");

        session.answer(question, "This");
        session.awaitEnd(run);
        assertThat(activity()).isEqualTo("{\"waiting\":0,\"running\":0,\"unseen\":1}");
        assertThat(server.get(session.path()).expect(200).path("unseen").asString())
                .isEqualTo("completed");

        server.request("POST", session.path() + "/seen", null).expect(204);
        assertThat(server.get(session.path()).expect(200).path("unseen").isNull())
                .isTrue();

        session("worker", request -> say("Done.")).ask("go");
        assertThat(activity()).contains("\"unseen\":1");
        server.request("POST", "/api/activity/seen", null).expect(204);
        assertThat(activity()).isEqualTo("{\"waiting\":0,\"running\":0,\"unseen\":0}");
    }

    @Test
    void aRequestPastALimitIsRefusedWithTheLimit() {
        String manyWords =
                IntStream.rangeClosed(0, 100).mapToObj(Integer::toString).collect(joining("+"));

        assertThat(server.get("/api/sessions?q=" + "a".repeat(1001)).problem(400))
                .contains("1000 characters");
        assertThat(server.get("/api/sessions?q=" + manyWords).problem(400)).contains("100 words");
        assertThat(server.get("/api/sessions?ids=" + manyWords.replace('+', ','))
                        .problem(400))
                .contains("100 sessions");
        assertThat(server.get("/api/trash?limit=101").problem(400)).contains("1 to 100");
        assertThat(server.request("POST", "/api/projects", Map.of("name", "a".repeat(201)))
                        .problem(400))
                .contains("200 characters");
    }

    @Test
    void aSessionWhoseFolderIsGoneIsStillListedAndCanBeDeleted() throws IOException {
        TestSession lost = named("Lost");
        named("Sound");
        FileSystemUtils.deleteRecursively(lost.folder());

        assertThat(names("")).containsExactlyInAnyOrder("Lost", "Sound");
        assertThat(server.get(lost.path()).expect(200).path("workspace_path").asString())
                .isEmpty();
        server.request("DELETE", lost.path(), null).expect(204);
        server.request("DELETE", lost.path() + "?permanent=true", null).expect(204);
        assertThat(names("")).containsExactly("Sound");
    }

    private String activity() {
        return server.get("/api/activity").expect(200).toString();
    }

    private TestSession named(String name) {
        return server.existingSession(server.request("POST", "/api/sessions", Map.of("name", name))
                .expect(201)
                .path("id")
                .asString());
    }

    private HttpReply put(String path, Object body) {
        return server.request("PUT", path, body);
    }

    private List<String> names(String query) {
        return server.get("/api/sessions?" + query).expect(200).findValuesAsString("name");
    }

    private JsonNode search(String words) {
        return server.get("/api/sessions?q=" + URLEncoder.encode(words, UTF_8)).expect(200);
    }

    private List<String> marked(String words) {
        JsonNode found = search(words);
        assertThat(found.path("total").asInt()).isOne();
        return found.at("/matches/0/message/snippet")
                .valueStream()
                .filter(span -> span.path("matched").asBoolean())
                .map(span -> span.path("text").asString())
                .toList();
    }
}
