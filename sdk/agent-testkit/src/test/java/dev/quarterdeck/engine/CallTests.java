package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.agent;
import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.isCommand;
import static dev.quarterdeck.engine.Fixtures.launch;
import static dev.quarterdeck.engine.Fixtures.tabValues;
import static dev.quarterdeck.engine.Fixtures.tool;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.engine.Fixtures.worker;
import static dev.quarterdeck.scripted.ScriptedReply.calls;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static dev.quarterdeck.scripted.ScriptedReply.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class CallTests extends EngineTests {

    @Override
    Object[] beans() {
        return new Object[] {
            worker(),
            tool("echo", (text, context) -> text),
            agent(
                    "critic",
                    run -> "Verdict: "
                            + run.llm("judge", ModelRequest.of("Judge.", run.input()))
                                    .content())
        };
    }

    @Test
    void everyCallShowsTheBodyThatTheProviderGotAndNoKey() {
        var session = session(
                "worker",
                Script.inTurn(
                        calls(use("echo", "\"quoted\" é\u0000")),
                        status(503, "busy").withHeader("Retry-After", "0"),
                        say("Done.")));

        session.ask("go");

        assertThat(detail(session, "main", 1).path("request"))
                .isEqualTo(requests().get(0).body());
        JsonNode second = detail(session, "main", 2);
        assertThat(second.path("request").toString())
                .isEqualTo(requests().get(2).body().toString());
        assertThat(second.at("/response/content").asString()).isEqualTo("Done.");
        assertThat(second.at("/usage/total_tokens").asInt()).isEqualTo(120);
        assertThat(second.path("retries")).hasSize(1);
        String full = server.get(session.path() + "/events?follow=false").text();
        assertThat(full).contains("\"messages\":" + requests().get(2).body().path("messages"));
        assertThat(full + second).doesNotContain(TestServer.MODEL_KEY);
        assertThat(server.get(session.path() + "/events?follow=false&debug=brief")
                        .text())
                .contains("debug_call_input", "debug_call_output")
                .doesNotContain("\"messages\"", "\"response\"");
    }

    @Test
    void usageSumsFollowTheLogAsItGrowsAndIsCleared() {
        var session = session("worker", request -> say("Done."));
        session.ask("one");
        assertThat(tokensOf(session, "")).isEqualTo(120);

        session.ask("two");
        assertThat(tokensOf(session, "")).isEqualTo(240);
        assertThat(tokensOf(session, "?before=2")).isZero();

        server.request("POST", session.path() + "/clear", Map.of()).expect(200);
        session.ask("three");
        assertThat(tokensOf(session, "")).isEqualTo(120);
    }

    private long tokensOf(TestSession session, String query) {
        return server.get(session.path() + "/usage" + query)
                .expect(200)
                .at("/tabs/main/total_tokens")
                .asLong(0);
    }

    @Test
    void aForkRunsOnFromAnEditedCallAndLeavesTheOriginal() {
        var session = session(
                "worker",
                request -> callThenReport(
                        request, use("echo", request.userMessages().getLast())));
        session.ask("red");
        Transcript before = session.log();
        ArrayNode messages =
                (ArrayNode) requests().getFirst().body().path("messages").deepCopy();
        ((ObjectNode) messages.get(0)).put("content", "Another prompt.");
        ((ObjectNode) messages.get(1)).put("content", "blue");

        JsonNode tab = fork(session, "main", 1, Map.of("messages", messages)).expect(201);

        assertThat(session.awaitEnd(tab.path("run").asString()).result()).isEqualTo("blue");
        assertThat(requests().get(2).body().path("messages")).isEqualTo(messages);
        assertThat(tab.path("forked_from").toString()).isEqualTo("{\"tab\":\"main\",\"call_number\":1}");
        assertThat(session.log().inTab("main")).isEqualTo(before);
        session.awaitEnd(session.send(tab.path("id").asString(), "more"));
        assertThat(requests().getLast().userMessages()).containsExactly("blue", "more");
    }

    @Test
    void aForkRepeatsNoEarlierToolAndCanChangeTheModel() {
        var session = session("worker", request -> callThenReport(request, use("echo", "once")));
        session.ask("go");

        JsonNode tab = fork(session, "main", 2, Map.of("model", "other-id")).expect(201);

        Transcript run = session.awaitEnd(tab.path("run").asString());
        assertThat(run.result()).isEqualTo("once");
        assertThat(run.all(Event.ToolStart.class)).isEmpty();
        assertThat(requests().getLast().body().path("model").asString()).isEqualTo("other-id");
        assertThat(requests().getLast().body().path("messages"))
                .isEqualTo(requests().get(1).body().path("messages"));
    }

    @Test
    void aForkInheritsNoTaskIds() {
        var session = session(
                "command",
                request -> isCommand(request)
                        ? callThenReport(request, launch("job"))
                        : say("<result>heard " + request.userMessages().size() + "</result>"));
        session.ask("go");

        JsonNode tab = fork(session, "main", 1, Map.of()).expect(201);

        assertThat(session.awaitEnd(tab.path("run").asString()).result()).isEqualTo("heard 1");
        assertThat(tabValues(server, session, "parent"))
                .containsExactly("", "main", "", tab.path("id").asString());
    }

    @Test
    void aCallOutsideTheConversationIsOnlyMadeAgain() {
        var session = session("critic", Script.inTurn(say("good"), say("bad")));
        assertThat(session.ask("my poem").result()).isEqualTo("Verdict: good");

        JsonNode tab = fork(session, "main", 1, Map.of()).expect(201);

        assertThat(session.awaitEnd(tab.path("run").asString()).result()).isEqualTo("bad");
        assertThat(requests().get(1).body()).isEqualTo(requests().get(0).body());
    }

    @Test
    void aBadForkIsRefusedAndOpensNoTab() {
        var session = session("worker", request -> say("ok"));
        session.ask("go");

        assertThat(fork(session, "main", 7, Map.of()).problem(404)).contains("no call 7");
        assertThat(fork(session, "main", 1, Map.of("messages", List.of())).problem(400))
                .contains("at least one");
        assertThat(fork(session, "main", 1, Map.of("messages", List.of(Map.of("role", "wizard"))))
                        .problem(400))
                .contains("Message 1", "role");
        assertThat(tabValues(server, session, "id")).containsExactly("main");
    }

    private JsonNode detail(TestSession session, String tab, int call) {
        return server.get(session.path() + "/tabs/" + tab + "/calls/" + call).expect(200);
    }

    private HttpReply fork(TestSession session, String tab, int call, Map<String, ?> body) {
        return server.request("POST", session.path() + "/tabs/" + tab + "/calls/" + call + "/fork", body);
    }
}
