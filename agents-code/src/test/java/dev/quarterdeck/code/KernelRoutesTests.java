package dev.quarterdeck.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class KernelRoutesTests {
    private static final String NEW_KERNEL = "ran in a new kernel";
    private static final String ENDLESS = "import time\nprint('working')\ntime.sleep(120)";

    @AutoClose
    static final TestServer server = TestServer.start();

    private TestSession session = server.session("code");

    private JsonNode execute(String code) {
        return server.request("POST", session.path() + "/kernel/execute", Map.of("code", code))
                .expect(200);
    }

    private CompletableFuture<JsonNode> executeLater(String code) {
        return CompletableFuture.supplyAsync(() -> execute(code), Thread::startVirtualThread);
    }

    private JsonNode post(String action) {
        return server.request("POST", session.path() + "/kernel/" + action, null)
                .expect(200);
    }

    private JsonNode state() {
        return server.get(session.path() + "/kernel").expect(200);
    }

    private Map<String, String> previews() {
        return server.get(session.path() + "/kernel/variables")
                .expect(200)
                .valueStream()
                .collect(Collectors.toMap(
                        v -> v.path("name").asString(),
                        v -> v.path("value_preview").asString()));
    }

    private static void scriptCell(String code) {
        server.model()
                .script(Script.inTurn(
                        ScriptedReply.calls(new ScriptedReply.Call("execute_code", Map.of("code", code))),
                        ScriptedReply.say("Done.")));
    }

    private String modelRuns(String code) {
        scriptCell(code);
        session.ask("Go on.").result();
        return server.model().requests().getLast().toolResults().getLast();
    }

    @Test
    void aManualCellIsAnsweredLoggedAndShownInTheState() {
        JsonNode result = execute("""
                import sys, pandas as pd
                from collections import Counter
                frame = pd.DataFrame({'a': range(131072), 7: 0.5})
                frame.head(3).plot()
                print('careful', file=sys.stderr)
                frame.head(1)""");

        assertThat(result.path("success").asBoolean()).isTrue();
        assertThat(result.path("stderr").asString()).isEqualTo("careful\n");
        assertThat(result.at("/images/0/format").asString()).isEqualTo("png");
        assertThat(result.at("/images/0/data").binaryValue()).startsWith(0x89, 'P', 'N', 'G');
        Transcript log = session.log();
        Event.Code cell = log.last(Event.Code.class);
        assertThat(log.entries()).allMatch(entry -> entry.run() == null);
        assertThat(log.last(Event.CodeStart.class).callId()).isEqualTo(cell.callId());
        assertThat(cell.displays().getFirst().replaces())
                .contains("0.5")
                .isEqualTo(result.path("stdout").asString());
        assertThat(state().path("dataframes"))
                .hasToString("[{\"name\":\"frame\",\"shape\":[131072,2],\"columns\":[\"a\",\"7\"],"
                        + "\"dtypes\":{\"a\":\"int64\",\"7\":\"float64\"},\"memory_mb\":2.0}]");
        assertThat(state().path("imports")).hasToString("[\"collections\",\"pandas\",\"sys\"]");
        assertThat(previews()).containsOnlyKeys("frame");
        assertThat(state().path("sandbox").asString()).isEqualTo("bubblewrap");
    }

    @Test
    void previewsAreShortAndRunNoneOfTheCellsCode() {
        execute("""
                class Slow:
                    def __repr__(self):
                        while True: pass
                slow, nested, huge, text = Slow(), {'k': [Slow(), 1]}, 10 ** 100_000, '\\ud800' + 'x' * 10_000_000
                loop = list(range(1_000_000))
                loop[0] = loop
                globals().update({f'v{n}': n for n in range(2000)})""");

        assertThat(previews())
                .hasSize(500)
                .containsEntry("slow", "<Slow>")
                .containsEntry("nested", "{'k': [<Slow>, 1]}")
                .containsEntry("huge", "<int of 332193 bits>")
                .containsKeys("text", "loop")
                .allSatisfy((name, preview) -> assertThat(preview).hasSizeLessThanOrEqualTo(120));
        assertThat(state().path("variable_count").asInt()).isEqualTo(2006);
    }

    @Test
    void aManualCellQueuesBehindTheAgentsWhileTheStateStillAnswers() {
        execute("order = []");
        scriptCell(
                "import os, time\nprint('working')\nwhile not os.path.exists('go'): time.sleep(0.02)\norder.append('agent')");
        String run = session.send("Go on.");
        session.await(Event.CodeOutput.class);
        var dropped = executeLater("order.append('dropped')");
        session.awaitLog(log -> log.all(Event.CodeStart.class).size() == 3);

        assertThat(state().path("is_busy").asBoolean()).isTrue();
        assertThat(previews()).containsEntry("order", "[]");
        assertThat(post("interrupt").path("interrupted").asInt()).isEqualTo(1);
        assertThat(dropped.join().path("error").asString()).contains("stopped");

        var queued = executeLater("order + ['user']");
        session.awaitLog(log -> log.all(Event.CodeStart.class).size() == 4);
        assertThat(session.folder().resolve("go").toFile().mkdir()).isTrue();
        assertThat(queued.join().path("stdout").asString()).isEqualTo("['agent', 'user']\n");
        assertThat(session.awaitEnd(run).result()).isEqualTo("Done.");
    }

    @Test
    void interruptKeepsTheVariablesAndResetEndsTheCellWithThem() {
        var first = executeLater("kept = 5\n" + ENDLESS);
        session.await(Event.CodeOutput.class);
        post("interrupt");
        assertThat(first.join().path("error").asString()).contains("stopped", "variables are kept");
        assertThat(execute("kept").path("stdout").asString()).isEqualTo("5\n");

        var second = executeLater(ENDLESS.replace("working", "again"));
        session.awaitLog(log -> log.all(Event.CodeOutput.class).stream()
                .anyMatch(live -> live.text().contains("again")));
        assertThat(post("reset").path("variables")).isEmpty();
        assertThat(second.join().path("error").asString()).contains("The user reset the kernel.");
        assertThat(execute("kept").path("error").asString()).contains("NameError");
    }

    @Test
    void aCellThatWaitsWhenItsSessionIsClearedNeverRuns() {
        var running = executeLater(ENDLESS);
        session.await(Event.CodeOutput.class);
        var waiting = executeLater("open('late', 'w').close()");
        session.awaitLog(log -> log.all(Event.CodeStart.class).size() == 2);

        server.request("POST", session.path() + "/clear", null).expect(200);

        assertThat(running.join().path("success").asBoolean()).isFalse();
        assertThat(waiting.join().path("error").asString()).contains("stopped");
        assertThat(session.folder().resolve("late")).doesNotExist();
        assertThat(state().path("is_running").asBoolean()).isFalse();
    }

    @Test
    void theModelHearsOfAResetEvenIfTheUserStartedTheNextKernel() {
        execute("given = 1");
        assertThat(modelRuns("mine = 2; given")).isEqualTo("1");

        post("reset");
        execute("given = 3");

        assertThat(modelRuns("mine")).contains(NEW_KERNEL, "NameError");
        assertThat(modelRuns("given")).isEqualTo("3");
    }

    @Test
    void aChatStartsTheKernelBeforeAnyCellAndLookingDoesNot() {
        execute("'Python is installed'");
        session = server.session("code");
        assertThat(state().path("is_running").asBoolean()).isFalse();

        server.model().script(Script.inTurn(ScriptedReply.say("Hello.")));
        session.ask("Hello.");

        await().atMost(Duration.ofSeconds(90))
                .until(() -> state().path("is_running").asBoolean());
        assertThat(modelRuns("6 * 7")).isEqualTo("42");
    }

    @Test
    void cellsThatRaceOpenOneCodeTabAndOtherTabsHaveKernelsOfTheirOwn() {
        session = server.session("command");
        assertThat(state().path("variables")).isEmpty();

        Stream.of("a = 1", "b = 2", "c = 3").map(this::executeLater).toList().forEach(CompletableFuture::join);

        assertThat(session.log().all(Event.TabOpened.class)).hasSize(1);
        assertThat(previews()).containsOnlyKeys("a", "b", "c");
        assertThat(server.get(session.path() + "/kernel/variables?tab=main").expect(200))
                .isEmpty();
    }

    @Test
    void aManualCellThatTheServerCutOffIsEndedInTheLog() {
        var unused = executeLater(ENDLESS);
        session.await(Event.CodeOutput.class);

        server.restart();
        state();

        assertThat(session.log().all(Event.Code.class)).singleElement().matches(Event.Code::cutShort);
    }

    @Test
    void badRequestsNameTheirCause() {
        String route = session.path() + "/kernel/execute";
        assertThat(server.get("/api/sessions/none/kernel").problem(404)).contains("no session none");
        assertThat(server.get(session.path() + "/kernel?tab=none").problem(404)).contains("no tab none");
        assertThat(server.request("POST", route, Map.of()).problem(400)).contains("code is missing");
        assertThat(server.request("POST", route, Map.of("code", "#".repeat(1_000_001)))
                        .problem(413))
                .contains("1000000");
        server.request("PUT", session.path(), Map.of("status", "archived")).expect(200);
        assertThat(server.request("POST", route, Map.of("code", "1")).problem(409))
                .contains("archived");
    }
}
