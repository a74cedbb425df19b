package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.agent;
import static dev.quarterdeck.engine.Fixtures.askTool;
import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.isCommand;
import static dev.quarterdeck.engine.Fixtures.launch;
import static dev.quarterdeck.engine.Fixtures.tool;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.engine.Fixtures.worker;
import static dev.quarterdeck.scripted.ScriptedReply.hang;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.CommandCenter;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.scripted.ScriptedRequest;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a normal shutdown and the next start do to runs. */
class RestartTests extends EngineTests {

    private record Rewritten(String key, String label, String capabilities, String systemPrompt) implements Agent {}

    private final AtomicInteger starts = new AtomicInteger();
    private volatile boolean usesOtherSteps;

    @Override
    Object[] beans() {
        return new Object[] {
            worker(),
            askTool(),
            agent(
                    "leaver",
                    run -> run.input().equals("go") ? run.ask("first", "?").orElseThrow() : "Still here."),
            tool("long", (text, context) -> {
                starts.incrementAndGet();
                return context.ask("hold", "Holding").orElseThrow();
            }),
            fickle()
        };
    }

    @Test
    void aCallThatWasCutOffIsMadeAgainButAToolIsNot() {
        var talker = session(
                "worker",
                request ->
                        isFor("talk", request) ? say("partial").thenHang() : callThenReport(request, use("long", "-")));
        String talk = talker.send("talk");
        talker.await(Event.Content.class);
        var worker = server.session("worker");
        String work = worker.send("work");
        worker.await(Event.Question.class);

        server.restartAfter(
                () -> server.model()
                        .script(request ->
                                isFor("talk", request) ? say("whole") : callThenReport(request, use("long", "-"))),
                beans());

        Transcript talked = talker.awaitEnd(talk);
        assertThat(talked.streamedText()).isEqualTo("whole");
        assertThat(talked.all(Event.DebugCallInput.class)).hasSize(1);
        assertThat(requestsFor("talk").get(1).body())
                .isEqualTo(requestsFor("talk").get(0).body());
        Transcript worked = worker.awaitEnd(work);
        assertThat(worked.result()).contains("interrupted", "outcome is unknown", "Its notes are gone.");
        assertThat(worked.last(Event.QuestionClosed.class).action()).isEqualTo("cancelled");
        assertThat(starts).hasValue(1);
    }

    @Test
    void aServerThatKeepsDyingGivesUpARunThatWorksButNotATreeThatWaits() {
        var waiting = session("command", request -> {
            if (isFor("crash", request)) {
                return request.userMessages().size() == 1 ? hang() : say("Back.");
            }
            return callThenReport(request, isCommand(request) ? launch("a") : use("ask", "Who?"));
        });
        String tree = waiting.send("go");
        Event.Question question = waiting.await(Event.Question.class);
        var working = server.session("worker");
        String run = working.send("crash");

        for (int life = 1; life <= 4; life++) {
            int calls = life;
            await().until(() -> requestsFor("crash").size() == calls);
            server.restart(beans());
        }

        assertThat(working.awaitEnd(run).last(Event.Failure.class).content()).contains("4 times", "not resumed");
        assertThat(working.ask("hello?").result()).isEqualTo("Back.");
        waiting.answer(question, "me");
        assertThat(waiting.awaitEnd(tree).result()).isEqualTo("me");
        assertThat(requests()).filteredOn(request -> !isFor("crash", request)).hasSize(4);
    }

    @Test
    void aRunWhoseAgentHasChangedOrGoneFailsAndItsTabLivesOn() {
        server.model().script(request -> callThenReport(request, use("ask", "Who?")));
        List<TestSession> sessions =
                Stream.of("worker", "leaver", "fickle").map(server::session).toList();
        List<String> runs = sessions.stream().map(session -> session.send("go")).toList();
        sessions.forEach(session -> session.await(Event.Question.class));

        server.restartAfter(
                () -> usesOtherSteps = true, new Rewritten("worker", "Worker", "Works.", "You work."), fickle());

        List<Transcript> logs = IntStream.range(0, 3)
                .mapToObj(i -> sessions.get(i).awaitEnd(runs.get(i)))
                .toList();
        assertThat(logs)
                .extracting(log -> log.last(Event.Failure.class).content())
                .satisfiesExactly(
                        rewritten -> assertThat(rewritten).contains("has changed"),
                        gone -> assertThat(gone).contains("no longer installed"),
                        caughtInVain -> assertThat(caughtInVain).contains("has changed", "first"));
        assertThat(logs)
                .extracting(log -> log.last(Event.QuestionClosed.class).action())
                .containsOnly("cancelled");
        assertThat(logs.getFirst().last(Event.ToolEnd.class).result().isError()).isTrue();
        server.restart(beans());
        assertThat(sessions.getFirst().ask("and now?").result()).contains("interrupted");
        assertThat(sessions.get(1).ask("and now?").result()).isEqualTo("Still here.");
    }

    @Test
    void aDatabaseFromANewerReleaseIsRefusedUntouched(@TempDir Path folder) throws Exception {
        ServerOptions options = ServerOptions.isolated(folder);
        CommandCenter.start(options).close();
        Path database = options.workspaceDir().resolve("quarterdeck.db");
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + database);
                var statement = connection.createStatement()) {
            statement.execute(
                    "INSERT INTO flyway_schema_history (installed_rank, version, description, type, script,"
                            + " installed_by, execution_time, success) VALUES (999, '999', 'later', 'SQL', 'V999.sql', '', 1, 1)");
        }
        byte[] before = Files.readAllBytes(database);

        assertThatThrownBy(() -> CommandCenter.start(options)).hasStackTraceContaining("newer release");

        assertThat(database).hasBinaryContent(before);
    }

    private Agent fickle() {
        return agent("fickle", run -> {
            try {
                return usesOtherSteps
                        ? run.step("first", String.class, () -> "x")
                        : run.ask("first", "?").orElseThrow();
            } catch (ProblemException swallowed) {
                return "carried on";
            }
        });
    }

    private List<ScriptedRequest> requestsFor(String firstMessage) {
        return requests().stream()
                .filter(request -> isFor(firstMessage, request))
                .toList();
    }

    private static boolean isFor(String firstMessage, ScriptedRequest request) {
        return request.userMessages().getFirst().equals(firstMessage);
    }
}
