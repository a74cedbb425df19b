package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.askTool;
import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.isCommand;
import static dev.quarterdeck.engine.Fixtures.launch;
import static dev.quarterdeck.engine.Fixtures.tabValues;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.engine.Fixtures.worker;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static dev.quarterdeck.scripted.ScriptedReply.status;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.Transcript;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class QuestionTests extends EngineTests {

    @Override
    Object[] beans() {
        return new Object[] {worker(), askTool()};
    }

    @Test
    void theOneShotApiWalksThroughTheQuestionsOfAWholeTree() {
        server.model()
                .script(request -> isCommand(request)
                        ? callThenReport(request, launch("translate"))
                        : callThenReport(request, use("ask", "Which language?"), use("ask", "Formal?")));

        JsonNode asked = server.request("POST", "/api/chat", Map.of("instruction", "Translate"))
                .expect(200);
        JsonNode next =
                respond(asked.path("awaiting").asString(), "Basque").expect(200).path("result");
        JsonNode last = respond(next.path("awaiting").asString(), "yes").expect(200);

        assertThat(asked.path("prompt").asString()).isEqualTo("Which language?");
        assertThat(next.path("prompt").asString()).isEqualTo("Formal?");
        assertThat(last.path("result").asString()).isEqualTo("Basque|yes");
        assertThat(last.path("session_id")).isEqualTo(asked.path("session_id"));
    }

    @Test
    void theOneShotApiTakesAProfile() {
        server.model().script(request -> say(request.system().contains("Be curt.") ? "Yes." : "Gladly."));
        server.request("POST", "/api/profiles", Map.of("name", "Curt", "instructions", "Be curt."))
                .expect(201);

        JsonNode reply = server.request("POST", "/api/chat", Map.of("instruction", "Well?", "profile", "curt"))
                .expect(200);

        assertThat(reply.path("answer").asString()).isEqualTo("Yes.");
        assertThat(server.request("POST", "/api/chat", Map.of("instruction", "Well?", "profile", "Kind"))
                        .problem(400))
                .contains("no profile Kind");
    }

    @Test
    void theOneShotApiGivesAnAnswerOrAnError() {
        server.model().script(Script.inTurn(say("Four."), status(401, "{\"error\":\"bad key\"}")));

        JsonNode answered = server.request("POST", "/api/chat", Map.of("instruction", "2+2"))
                .expect(200);
        JsonNode failed = server.request("POST", "/api/chat", Map.of("instruction", "2+2"))
                .expect(200);

        assertThat(answered.propertyNames()).containsExactly("session_id", "answer");
        assertThat(answered.path("answer").asString()).isEqualTo("Four.");
        assertThat(failed.path("error").asString()).contains("bad key");
        assertThat(server.request("POST", "/api/chat", Map.of()).problem(400)).contains("instruction");
    }

    @Test
    void questionsOfParallelAgentsAreAnsweredApartInAnyOrder() {
        var session = session(
                "command",
                request -> isCommand(request)
                        ? callThenReport(request, launch("a"), launch("b"))
                        : callThenReport(
                                request, use("ask", request.userMessages().getFirst())));
        String run = session.send("go");
        List<Event.Question> questions = session.awaitLog(
                        log -> log.all(Event.Question.class).size() == 2)
                .all(Event.Question.class);

        assertThat(tabValues(server, session, "status")).containsExactly("running", "waiting", "waiting");
        assertThat(server.get(session.path()).expect(200).path("activity").asString())
                .isEqualTo("waiting");
        assertThat(pendingTokens())
                .containsAll(questions.stream().map(Event.Question::token).toList());
        questions.reversed().forEach(question -> session.answer(question, question.prompt() + "!"));

        assertThat(session.awaitEnd(run).result()).isEqualTo("a!|b!");
    }

    @Test
    void ofAnswersThatRaceExactlyOneCounts() {
        var session = session("worker", request -> callThenReport(request, use("ask", "Who?")));
        String run = session.send("go");
        String token = session.await(Event.Question.class).token();

        List<CompletableFuture<Integer>> statuses = IntStream.range(0, 8)
                .mapToObj(n -> CompletableFuture.supplyAsync(
                        () -> respond(token, "answer " + n).status(), Thread::startVirtualThread))
                .toList();

        List<Integer> seen = statuses.stream().map(CompletableFuture::join).toList();
        assertThat(seen).containsOnlyOnce(200).containsOnly(200, 409);
        assertThat(session.awaitEnd(run).result()).isEqualTo("answer " + seen.indexOf(200));
    }

    @Test
    void aBadAnswerLeavesTheQuestionOpenAndAStopWithdrawsIt() {
        var session = session("worker", request -> callThenReport(request, use("ask", "Who?")));
        String run = session.send("go");
        String token = session.await(Event.Question.class).token();

        assertThat(respond(token, " ").problem(400)).contains("answer");
        assertThat(respond("unknown", "me").problem(404)).contains("/api/pending");
        assertThat(pendingTokens()).contains(token);
        session.stop("main");

        assertThat(session.awaitEnd(run).last(Event.QuestionClosed.class).action())
                .isEqualTo("cancelled");
        assertThat(pendingTokens()).doesNotContain(token);
        assertThat(respond(token, "me").problem(409)).contains("withdrawn");
    }

    @Test
    void aQuestionExpiresAndItsRunGoesOn() {
        server.useSettings(Map.of("limits", Map.of("question_timeout_seconds", 1)));

        Transcript run = session("worker", request -> callThenReport(request, use("ask", "Who?")))
                .ask("go");

        assertThat(run.result()).isEqualTo("no answer");
        assertThat(run.last(Event.QuestionClosed.class).action()).isEqualTo("expired");
        assertThat(respond(run.last(Event.Question.class).token(), "me").problem(409))
                .contains("expired");
    }

    private HttpReply respond(String token, String answer) {
        return server.request("POST", "/api/respond/" + token, Map.of("answer", answer));
    }

    private List<String> pendingTokens() {
        return server.get("/api/pending").expect(200).findValuesAsString("token");
    }
}
