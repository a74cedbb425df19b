package dev.quarterdeck.app.rounds;

import static dev.quarterdeck.app.rounds.Client.cell;
import static dev.quarterdeck.app.rounds.Client.plan;
import static dev.quarterdeck.app.rounds.Client.texts;
import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static dev.quarterdeck.scripted.ScriptedReply.think;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.TestServer;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import tools.jackson.databind.JsonNode;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RoundsTests {
    @AutoClose
    private static final TestServer SERVER = TestServer.start();

    private static final String SVG =
            "from IPython.display import SVG, display\ndisplay(SVG('<svg xmlns=\"http://www.w3.org/2000/svg\"/>'))";

    private static Client waiting;
    private static Heard joined;

    /** The first heartbeat takes ten seconds, which pass while the other tests run. */
    @BeforeAll
    static void leaveARunWaitingAndJoinIt() throws Exception {
        waiting = Client.start(SERVER, "plan_only", plan("Wait"));
        try (HttpClient http = HttpClient.newHttpClient()) {
            http.send(waiting.chatRequest("go"), HttpResponse.BodyHandlers.ofInputStream())
                    .body()
                    .close();
        }
        pending(waiting, 1);
        joined = waiting.stream("still there?");
    }

    @Test
    void aStreamTellsEachRoundInOrderAndTheHistoryRepeatsIt() {
        var client = Client.start(
                SERVER,
                "none",
                plan("Add"),
                think("Easy.")
                        .thenSay("Adding.")
                        .thenCall(
                                "execute_code",
                                Map.of("code", "import sys\nprint(42)\nprint('careful', file=sys.stderr)"))
                        .thenCall("execute_code", Map.of("code", SVG)),
                call("list_files", Map.of()).thenCall("read_file", Map.of("path", "missing.txt")),
                say("void").thenCut(),
                say("<result>42</result>"));

        Heard heard = client.stream("add");
        heard.await("closed");

        assertThat(heard.order().replace("heartbeat ", ""))
                .matches(
                        "thinking llm_response plan round_complete"
                                + " thinking llm_response (code_executing code_result round_complete ){2}"
                                + "thinking llm_response (tool_\\w+ ){4}round_complete thinking llm_response round_complete done closed");
        List<JsonNode> rounds = heard.all("round_complete");
        assertThat(client.get("/turns").path("turns")).containsExactlyElementsOf(rounds);
        assertThat(texts(rounds, "/content")).containsExactly("", "Adding.", "", "", "42");
        assertThat(texts(rounds, "/user_message")).containsExactly("add", "-", "-", "-", "-");
        assertThat(texts(rounds, "/is_complete")).containsExactly("false", "false", "false", "false", "true");
        assertThat(texts(rounds, "/plan/raw_text")).containsOnly("1. [ ] Add");
        assertThat(rounds.get(1).path("thinking").asString()).isEqualTo("Easy.");
        assertThat(rounds.get(1).path("execution_result").toString())
                .isEqualTo(
                        "{\"stdout\":\"42\\n\",\"stderr\":\"careful\\n\",\"error\":null,\"images\":[],\"success\":true}");
        JsonNode image = rounds.get(2).at("/execution_result/images/0");
        assertThat(image.path("format").asString()).isEqualTo("svg");
        assertThat(new String(image.path("data").binaryValue(), UTF_8)).contains("<svg");
        assertThat(heard.await("tool_success").path("tool_name").asString()).isEqualTo("list_files");
        assertThat(heard.await("tool_failed").path("error").asString()).contains("missing.txt");
        assertThat(texts(client.get("/messages").path("messages"), "/role"))
                .containsExactly("user", "assistant", "assistant", "execution", "execution", "assistant", "assistant");
    }

    @Test
    void theHistoryPagesAndFiltersAndReadingItOpensNoTab() {
        var client = Client.start(SERVER, "none", say("a"), say("b"), say("c"));
        assertThat(client.get("/turns").path("turns")).isEmpty();
        assertThat(client.get("/messages").path("messages")).isEmpty();
        assertThat(client.get("/hitl/status").path("enabled").asBoolean()).isFalse();
        assertThat(client.post("/hitl/approve").problem(409)).contains("Nothing is pending");
        assertThat(client.post("/chat", "message", " ").problem(400)).contains("message");
        assertThat(client.get("/tabs").path("tabs")).hasSize(1);

        List.of("1", "2", "3")
                .forEach(message -> client.post("/chat", "message", message).expect(200));

        JsonNode middle = client.get("/turns?limit=1&offset=1");
        assertThat(texts(middle.path("turns"), "/answer")).containsExactly("b");
        assertThat(middle.toString()).endsWith("\"total\":3,\"has_more\":true}");
        JsonNode users = client.get("/messages?role=user&limit=2&offset=1");
        assertThat(texts(users.path("messages"), "/content")).containsExactly("2", "3");
        assertThat(users.toString()).endsWith("\"total\":3,\"has_more\":false}");
        for (String bad : List.of("/turns?limit=201", "/turns?offset=-1", "/messages?limit=0", "/messages?role=bot")) {
            SERVER.get(client.session().path() + bad).expect(400);
        }
        SERVER.get("/api/sessions/unknown/turns").expect(404);
    }

    @Test
    void aSummaryIsNoRound() {
        var client = Client.start(
                SERVER,
                "none",
                say("first"),
                ScriptedReply.status(
                        400,
                        "{\"error\": {\"code\": \"context_length_exceeded\", \"message\": \"This model's maximum context length is 8192 tokens.\"}}"),
                say("notes"),
                say("second"));

        client.post("/chat", "message", "one").expect(200);
        client.post("/chat", "message", "two").expect(200);

        assertThat(client.session().log().all(Event.Compaction.class)).hasSize(1);
        assertThat(texts(client.get("/turns").path("turns"), "/content")).containsExactly("first", "second");
    }

    @Test
    void theSynchronousChatWaitsAcrossApprovalsAndReturnsTheLastRound() {
        var client = Client.start(SERVER, "plan_and_answer", plan("Add"), say("draft"), say("better"));
        var chat =
                CompletableFuture.supplyAsync(() -> client.post("/chat", "message", "add"), Thread::startVirtualThread);

        assertThat(pending(client, 1).at("/pending_plan/steps/0/description").asString())
                .isEqualTo("Add");
        assertThat(client.post("/hitl/respond", "action", "dance").problem(400)).contains("dance");
        client.post("/hitl/respond", "action", "modify", "modified_plan", "1. [ ] Subtract")
                .expect(200);
        assertThat(pending(client, 2).path("pending_answer").asString()).isEqualTo("draft");
        client.post("/hitl/respond", "action", "feedback", "message", "more").expect(200);
        pending(client, 3);
        assertThat(client.post("/hitl/approve").text()).isEqualTo("{\"success\":true,\"message\":\"Approved\"}");

        JsonNode last = chat.join().expect(200);
        assertThat(last.at("/plan/raw_text").asString()).isEqualTo("1. [ ] Subtract");
        assertThat(client.get("/turns").path("turns")).last().isEqualTo(last);
        assertThat(texts(client.get("/turns").path("turns"), "/answer")).containsExactly("-", "-", "better");
    }

    @Test
    void retrySkipAndRejectReachAFailedCellAndARejectionEndsTheStream() {
        var client = Client.start(SERVER, "on_error", cell("1 / 0"), cell("2 / 0"));
        Heard heard = client.stream("divide");

        assertThat(heard.await("hitl_request").path("error").asString()).contains("ZeroDivisionError");
        client.post("/hitl/respond", "action", "retry").expect(200);
        heard.await("hitl_request", 2);
        client.post("/hitl/respond", "action", "skip").expect(200);
        heard.await("hitl_request", 3);
        client.post("/hitl/reject").expect(200);
        heard.await("closed");

        assertThat(heard.order()).endsWith("round_complete done closed");
        assertThat(texts(heard.all("round_complete"), "/code")).containsExactly("1 / 0", "1 / 0", "2 / 0", "-");
        assertThat(heard.await("round_complete", 4).path("error").asString()).contains("Rejected");
    }

    @Test
    void aFailedRunIsAnErrorOnBothRoutesAndKeepsItsMessage() {
        var client = Client.start(SERVER, "none", ScriptedReply.status(401, "{}"), ScriptedReply.status(401, "{}"));

        Heard heard = client.stream("one");
        heard.await("closed");

        assertThat(heard.order()).isEqualTo("thinking round_complete error done closed");
        assertThat(heard.await("error").path("error").asString()).contains("401");
        assertThat(client.post("/chat", "message", "two").problem(503)).contains("401");
        assertThat(texts(client.get("/turns").path("turns"), "/user_message")).containsExactly("one", "two");
    }

    @Test
    void aQuestionInWordsTakesTheNextMessageOrAButton() {
        var client = Client.start(
                SERVER,
                "none",
                call("ask_user", Map.of("question", "Which year?")),
                call("ask_user", Map.of("question", "Sure?")),
                say("ok"));

        assertThat(client.post("/chat", "message", "sum")
                        .expect(200)
                        .path("content")
                        .asString())
                .isEqualTo("Which year?");
        Heard heard = client.stream("1999");
        assertThat(heard.await("hitl_request").path("answer").asString()).isEqualTo("Sure?");
        client.post("/hitl/approve").expect(200);
        heard.await("done");

        assertThat(String.join("|", SERVER.model().requests().getLast().toolResults()))
                .containsSubsequence("1999", "Go ahead");
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void aRunOutlivesItsClientAndItsStreamHasHeartbeatsWhileItWaits() {
        joined.await("heartbeat");
        SERVER.request("DELETE", waiting.session().path(), null).expect(204);
        joined.await("closed");

        assertThat(joined.order()).startsWith("hitl_request heartbeat").endsWith("done closed");
    }

    @Test
    @Order(Order.DEFAULT + 2)
    void theHistoryOutlivesARestartAndACellThatItCutOffHasFailed() {
        var client = Client.start(
                SERVER,
                "none",
                plan("Sleep"),
                cell("print('zz', flush=True)\nimport time\ntime.sleep(600)"),
                say("woke"));
        JsonNode streamed = client.stream("go").await("round_complete");
        client.session().await(Event.CodeOutput.class);

        SERVER.restart();
        client.session().await(Event.Done.class);

        JsonNode turns = client.get("/turns").path("turns");
        assertThat(turns).hasSize(3).first().isEqualTo(streamed);
        assertThat(turns.at("/1/execution_result/stdout").asString()).startsWith("zz");
        assertThat(turns.at("/1/execution_result/error").asString()).contains("interrupted");
    }

    private static JsonNode pending(Client client, int number) {
        client.session().awaitLog(log -> log.all(Event.Question.class).size() == number);
        return client.get("/hitl/status");
    }
}
