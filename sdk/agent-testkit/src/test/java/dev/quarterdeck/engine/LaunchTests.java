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

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.Transcript;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaunchTests extends EngineTests {

    /** Gives its capabilities only so many more times. */
    private record Fickle(String key, String label, String systemPrompt, AtomicInteger answersLeft) implements Agent {
        @Override
        public String capabilities() {
            if (answersLeft.getAndDecrement() <= 0) {
                throw new IllegalStateException("its catalogue is away");
            }
            return "Works for a while.";
        }
    }

    private final AtomicInteger answersLeft = new AtomicInteger(Integer.MAX_VALUE);

    @Override
    Object[] beans() {
        return new Object[] {
            worker(),
            new Fickle("fickle", "Fickle", "You waver.", answersLeft),
            tool("echo", (text, context) -> text),
            agent(
                    "quitter",
                    run -> run.parallel(List.<Supplier<String>>of(() -> {
                                throw new CancellationException("gave up");
                            }))
                            .getFirst()),
            agent(
                    "mirror",
                    run -> run.launch("again", "mirror", "deeper", "deeper").content())
        };
    }

    @Test
    void childrenRunSideBySideAndReportInTheOrderOfTheirCalls() {
        var together = new CyclicBarrier(3);
        var session = session("command", request -> {
            if (isCommand(request)) {
                return callThenReport(request, launch("a"), launch("b"), launch("c"));
            }
            together.await(30, TimeUnit.SECONDS);
            return say("Working. <result>did " + request.userMessages().getFirst() + "</result>");
        });

        Transcript run = session.ask("go");

        assertThat(run.result()).isEqualTo("did a|did b|did c");
        assertThat(tabValues(server, session, "parent")).containsExactly("", "main", "main", "main");
        assertThat(run.all(Event.ResultPreview.class)).hasSize(3);
        assertThat(run.last(Event.Done.class).usage().totalTokens()).isEqualTo(5 * 120);
        assertThat(requests().get(1).system()).contains("<result></result>");
    }

    @Test
    void launchesBeginInTheOrderOfTheirCallsAndNoneHoldsUpTheNext() {
        List<String> tasks = IntStream.range(0, 20).mapToObj(n -> "task " + n).toList();
        var calls = new ArrayList<>(tasks.stream().map(Fixtures::launch).toList());
        calls.add(3, new ScriptedReply.Call("launch_worker_agent", Map.of()));
        calls.add(6, use("echo", "between"));
        calls.add(9, launch(tasks.getFirst()));
        var allWorking = new CountDownLatch(tasks.size());
        var session = session("command", request -> {
            if (isCommand(request)) {
                return callThenReport(request, calls.toArray(ScriptedReply.Call[]::new));
            }
            allWorking.countDown();
            return say("<result>ok</result>").thenWaitFor(allWorking);
        });

        Transcript run = session.ask("go");

        assertThat(run.all(Event.ToolStart.class))
                .extracting(Event.ToolStart::callId)
                .containsExactlyElementsOf(
                        run.all(Event.DebugCallOutput.class).getFirst().response().toolCalls().stream()
                                .map(ToolCall::id)
                                .toList());
        assertThat(run.all(Event.Launch.class))
                .extracting(Event.Launch::taskId)
                .startsWith(tasks.toArray(String[]::new));
        assertThat(tabValues(server, session, "task_id")).endsWith(tasks.toArray(String[]::new));
    }

    @Test
    void anAgentThatBeginsToThrowAtAnyMomentIsLeftOutUntilItRecovers() {
        var own = session("fickle", request -> say("Fine."));
        try {
            for (int answers = 12; answers >= 0; answers--) {
                for (String list : List.of("/api/agents", "/api/tools", "/api/agent-files")) {
                    answersLeft.set(answers);
                    assertThat(server.get(list).expect(200).toString()).contains("mirror");
                }
                var other = server.session("command");
                answersLeft.set(answers);
                assertThat(other.ask("go").result()).isEqualTo("Fine.");
            }
            assertThat(requests().getLast().toolNames()).doesNotContain("launch_fickle_agent");
            assertThat(own.ask("go").last(Event.Failure.class).content()).contains("'fickle'", "catalogue is away");
            assertThat(server.request("POST", own.path() + "/tabs", Map.of("agent_type", "fickle"))
                            .problem(400))
                    .contains("catalogue is away");
        } finally {
            answersLeft.set(Integer.MAX_VALUE);
        }
        assertThat(own.ask("again").result()).isEqualTo("Fine.");
    }

    @Test
    void aMissingResultIsAskedForOnceAndThenTheLastTextStands() {
        var session = session(
                "command",
                request -> isCommand(request)
                        ? callThenReport(request, launch("task"))
                        : say("untagged " + request.userMessages().size()));

        assertThat(session.ask("go").result()).isEqualTo("untagged 2");
        assertThat(requests()).hasSize(4);
    }

    @Test
    void aKnownTaskIdContinuesItsTab() {
        var session = session("command", request -> {
            if (!isCommand(request)) {
                return say("<result>heard " + request.userMessages().size() + "</result>");
            }
            boolean launched =
                    request.toolResults().size() == request.userMessages().size();
            return launched ? say(request.toolResults().getLast()) : calls(launch("same"));
        });

        assertThat(session.ask("once").result()).isEqualTo("heard 1");
        assertThat(session.ask("twice").result()).isEqualTo("heard 2");
        assertThat(tabValues(server, session, "task_id")).containsExactly("", "same");
    }

    @Test
    void oneTaskIdTwiceInAReplyIsTwoRunsInOneTab() {
        var session = session(
                "command",
                request -> isCommand(request)
                        ? callThenReport(request, launch("same"), launch("same"))
                        : say("<result>ok</result>"));

        Transcript run = session.ask("go");

        assertThat(run.result()).isEqualTo("ok|ok");
        assertThat(run.all(Event.Done.class)).hasSize(3);
        assertThat(tabValues(server, session, "id")).hasSize(2);
        assertThat(requests()).anyMatch(request -> request.userMessages().equals(List.of("same", "same")));
    }

    @Test
    void aChildsFailureIsItsParentsToolResult() {
        var session = session(
                "command",
                request -> isCommand(request)
                        ? callThenReport(request, launch("doomed"))
                        : status(401, "{\"error\":{\"message\":\"bad key\"}}"));

        assertThat(session.ask("go").result()).contains("The agent failed", "bad key");
        assertThat(tabValues(server, session, "outcome")).containsExactly("completed", "failed");
    }

    @Test
    void anAgentThatLaunchesItselfRunsIntoALimit() {
        assertThat(session("mirror", Script.inTurn()).ask("go").result()).contains("nest at most 8 deep");
    }

    @Test
    void aLaunchIntoATabThatTheUserKeepsBusyWaitsForARunOfItsOwn() {
        var released = new CountDownLatch(1);
        var session = session("command", request -> {
            if (isCommand(request)) {
                boolean launched =
                        request.toolResults().size() == request.userMessages().size();
                return launched ? say(request.toolResults().getLast()) : calls(launch("job"));
            }
            String last = request.userMessages().getLast();
            return last.equals("aside") ? say("For you.").thenWaitFor(released) : say("<result>for command</result>");
        });
        session.send(session.ask("once").last(Event.Launch.class).childTab(), "aside");
        String run = session.send("twice");
        session.awaitLog(log -> log.all(Event.ToolStart.class).size() == 2);

        released.countDown();

        Transcript log = session.awaitEnd(run);
        assertThat(log.result()).isEqualTo("for command");
        assertThat(log.last(Event.Done.class).usage().totalTokens()).isEqualTo(3 * 120);
    }

    @Test
    void aCancellationThatEscapesAnAgentFailsItsRunLikeAnyException() {
        assertThat(session("quitter", Script.inTurn())
                        .ask("go")
                        .last(Event.Failure.class)
                        .content())
                .contains("gave up");
    }
}
