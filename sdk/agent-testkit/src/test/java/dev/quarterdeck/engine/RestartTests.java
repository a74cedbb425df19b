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
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.testkit.Transcript;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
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
            tool("long", (text, context) -> {
                starts.incrementAndGet();
                return context.ask("hold", "Holding").orElseThrow();
            }),
            agent("fickle", run -> {
                try {
                    return usesOtherSteps
                            ? run.step("first", String.class, () -> "x")
                            : run.ask("first", "?").orElseThrow();
                } catch (ProblemException swallowed) {
                    return "carried on";
                }
            })
        };
    }

    @Test
    void aCallThatWasCutOffIsMadeAgainAndItsTextIsVoid() {
        var session = session("worker", Script.inTurn(say("partial").thenHang(), say("whole")));
        String run = session.send("go");
        session.await(Event.Content.class);

        server.restart(beans());

        Transcript log = session.awaitEnd(run);
        assertThat(log.streamedText()).isEqualTo("whole");
        assertThat(log.all(Event.DebugCallInput.class)).hasSize(1);
        assertThat(requests().get(1).body()).isEqualTo(requests().get(0).body());
    }

    @Test
    void aToolThatWasCutOffIsNotRunAgainAndItsQuestionIsWithdrawn() {
        var session = session("worker", request -> callThenReport(request, use("long", "-")));
        String run = session.send("go");
        session.await(Event.Question.class);

        server.restart(beans());

        Transcript log = session.awaitEnd(run);
        assertThat(log.result()).contains("interrupted", "outcome is unknown", "Its notes are gone.");
        assertThat(log.last(Event.QuestionClosed.class).action()).isEqualTo("cancelled");
        assertThat(starts).hasValue(1);
    }

    @Test
    void aTreeThatWaitsForAnAnswerOutlivesAnyNumberOfRestarts() {
        var session = session(
                "command", request -> callThenReport(request, isCommand(request) ? launch("a") : use("ask", "Who?")));
        String run = session.send("go");
        Event.Question question = session.await(Event.Question.class);

        for (int i = 0; i < 5; i++) {
            server.restart(beans());
        }
        session.answer(question, "me");

        assertThat(session.awaitEnd(run).result()).isEqualTo("me");
        assertThat(requests()).hasSize(4);
    }

    @Test
    void aRunDuringWhichTheServerKeepsDyingIsGivenUp() {
        var session = session("worker", request -> request.userMessages().size() == 1 ? hang() : say("Back."));
        String run = session.send("go");

        for (int life = 1; life <= 4; life++) {
            int calls = life;
            await().until(() -> requests().size() == calls);
            server.restart(beans());
        }

        assertThat(session.awaitEnd(run).last(Event.Failure.class).content()).contains("4 times", "not resumed");
        assertThat(session.ask("hello?").result()).isEqualTo("Back.");
    }

    @Test
    void aRunWhoseAgentHasChangedOrGoneFailsAndItsTabLivesOn() {
        server.model().script(request -> callThenReport(request, use("ask", "Who?")));
        for (Object[] changed : List.of(
                new Object[] {askTool()}, new Object[] {new Rewritten("worker", "Worker", "Works.", "You work.")})) {
            var session = server.session("worker");
            String run = session.send("go");
            session.await(Event.Question.class);

            server.restart(changed);

            Transcript log = session.awaitEnd(run);
            assertThat(log.last(Event.Failure.class).content()).containsPattern("no longer installed|has changed");
            assertThat(log.last(Event.QuestionClosed.class).action()).isEqualTo("cancelled");
            assertThat(log.last(Event.ToolEnd.class).result().isError()).isTrue();
            server.restart(beans());
            assertThat(session.ask("and now?").result()).contains("interrupted");
        }
    }

    @Test
    void anAgentCannotCarryOnPastAStepThatNoLongerFitsTheLog() {
        var session = server.session("fickle");
        String run = session.send("go");
        session.await(Event.Question.class);

        server.restartAfter(() -> usesOtherSteps = true, beans());

        assertThat(session.awaitEnd(run).last(Event.Failure.class).content()).contains("has changed", "first");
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
}
