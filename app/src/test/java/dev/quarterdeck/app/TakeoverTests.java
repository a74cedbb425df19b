package dev.quarterdeck.app;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.LoggedEvent;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedModel;
import dev.quarterdeck.scripted.ScriptedRequest;
import dev.quarterdeck.testkit.TestPostgres;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Two real server processes on one PostgreSQL meet a pause, kill -9 and a restart of the database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TakeoverTests {

    private static final Duration HEARTBEAT = Duration.ofMillis(600);
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    /** The start of a cell that leaves a mark each time it runs. */
    private static final String COUNTED = "with open('runs', 'a') as runs: runs.write('x')\n";

    private final ScriptedModel model = ScriptedModel.start(Script.inTurn());
    private ServerProcess first;
    private ServerProcess second;

    @BeforeAll
    void startNodes(@TempDir Path home) throws IOException {
        List<String> flags = List.of("--database-url=" + TestPostgres.shared().newDatabase());
        Map<String, String> variables = Map.of("QUARTERDECK_HEARTBEAT_MS", "" + HEARTBEAT.toMillis());
        first = new ServerProcess(home, model, flags, variables);
        second = new ServerProcess(home, model, flags, variables);
    }

    @AfterAll
    void stopNodes() {
        Stream.of(first, second).filter(Objects::nonNull).forEach(ServerProcess::close);
        model.close();
    }

    @Test
    @Order(1)
    void aNodeThatWakesWritesNothingToTheRunThatItLostAndHangsUp() throws Exception {
        var paused = new CountDownLatch(1);
        var awake = new CountDownLatch(1);
        model.script(Script.inTurn(
                say("Old ").thenWaitFor(paused).thenSay("zombie ").thenHang(),
                say("New ").thenWaitFor(awake).thenSay("owner.")));
        String session = runOnFirstUntil("Old");
        ScriptedRequest lost = model.requests().getLast();

        first.pause();
        try {
            paused.countDown();
            second.awaitLog(session, log -> log.streamedText().contains("New"));
        } finally {
            first.resume();
        }
        await().atMost(PATIENCE).until(lost::hungUp);
        awake.countDown();

        Transcript log = first.awaitLog(session, TakeoverTests::hasEnded);
        assertThat(log.all(Event.Content.class))
                .noneMatch(content -> content.content().contains("zombie"));
        assertThat(log.result()).isEqualTo("New owner.");
        assertThat(log.all(Event.Done.class)).extracting(Event.Done::status).containsExactly(RunStatus.COMPLETED);
    }

    @Test
    @Order(2)
    void aKilledNodesWholeTreeGoesOnElsewhereAndRepeatsNoFinishedCall() throws Exception {
        model.script(Script.inTurn(
                call("launch_web_agent", Map.of("task", "look", "task_id", "look")),
                say("partial").thenHang(),
                say("<result>found</result>"),
                say("All done.")));
        int earlier = model.requests().size();
        String session = runOnFirstUntil("partial");
        Transcript before = second.awaitLog(session, log -> log.streamedText().equals("partial"));

        first.kill();

        Transcript after =
                second.awaitLog(session, log -> log.all(Event.Done.class).size() == 2);
        assertThat(after.entries()).startsWith(before.entries().toArray(LoggedEvent[]::new));
        assertThat(after.result()).isEqualTo("All done.");
        assertThat(after.all(Event.Launch.class)).hasSize(1);
        assertThat(model.requests()).hasSize(earlier + 4);
        assertThat(model.faults()).isEmpty();
    }

    @Test
    @Order(3)
    void aRunOutlastsAnOutageThatIsLongerThanANodeMayBeSilent() throws Exception {
        first.start();
        var down = new CountDownLatch(1);
        model.script(Script.inTurn(
                say("Before ").thenWaitFor(down).thenSay("during.").thenCall("list_files", Map.of()), say("After.")));
        int earlier = model.requests().size();
        String session = first.session();
        first.send(session, "go");
        second.awaitLog(session, log -> log.streamedText().contains("Before"));

        TestPostgres.shared().restartAfter(() -> {
            down.countDown();
            // A read gives up only after five seconds, by when the heartbeats are long overdue.
            await().atMost(PATIENCE)
                    .until(() -> second.request("GET", session, null).statusCode() == 503);
        });

        await().atMost(PATIENCE)
                .until(() -> second.request("GET", session, null).statusCode() == 200);
        Transcript log = second.awaitLog(session, TakeoverTests::hasEnded);
        assertThat(log.result()).isEqualTo("After.");
        assertThat(log.streamedText()).isEqualTo("Before during.After.");
        assertThat(log.all(Event.Retry.class)).isEmpty();
        assertThat(model.requests()).hasSize(earlier + 2);
    }

    @Test
    @Order(4)
    void aNodeThatWakesDropsTheKernelThatItLostAndRunsNoCellThatWaitedForIt() throws Exception {
        String session = first.session();
        execute(first, session, "total = 41");
        List<ProcessHandle> kernel = first.descendants();
        assertThat(kernel).isNotEmpty();

        first.pause();
        try {
            assertThat(execute(second, session, COUNTED + "print('total' in dir())\ntotal = 1"))
                    .contains("False");
        } finally {
            first.resume();
        }

        await().atMost(PATIENCE).until(() -> first.descendants().isEmpty());
        assertThat(execute(first, session, "print(total, open('runs').read())")).contains("1 x\\n");
    }

    @Test
    @Order(5)
    void cellsThatAKilledNodeHeldEndOnceAndTheNextGetsAFreshKernel() throws Exception {
        String endless = COUNTED + "print('working')\nimport time\ntime.sleep(120)";
        String session = first.session();
        first.request("GET", session + "/kernel?tab=main", null);
        model.script(Script.inTurn(
                call("execute_code", Map.of("code", endless)),
                call("execute_code", Map.of("code", "print(open('runs').read())")),
                say("Done.")));
        second.send(session, "go");
        String byHand = first.session();
        execute(first, byHand, "total = 41");
        var manual = new FutureTask<>(() -> execute(second, byHand, endless));
        Thread.startVirtualThread(manual);
        String orphaned = second.session();
        execute(second, orphaned, "total = 41");
        Thread.startVirtualThread(new FutureTask<>(() -> execute(first, orphaned, endless)));
        for (String busy : List.of(session, byHand, orphaned)) {
            second.awaitLog(busy, log -> !log.all(Event.CodeOutput.class).isEmpty());
        }

        first.kill();

        Transcript log = second.awaitLog(session, TakeoverTests::hasEnded);
        assertThat(log.all(Event.ToolEnd.class))
                .extracting(end -> end.result().content())
                .satisfiesExactly(
                        cutOff -> assertThat(cutOff)
                                .contains("working", "not run again", "variables and imports are gone"),
                        next -> assertThat(next).contains("ran in a new kernel").endsWith("\nx"));
        assertThat(log.all(Event.Code.class)).extracting(Event.Code::cutShort).containsExactly(true, false);
        assertThat(manual.get()).contains("variables and imports are gone");
        assertThat(second.awaitLog(byHand, any -> true).all(Event.Code.class))
                .extracting(Event.Code::cutShort)
                .containsExactly(false, true);
        assertThat(second.request("GET", byHand, null).body()).contains("\"kernel_variables\":0");

        // Here the killed node was only the caller.
        assertThat(execute(second, orphaned, "print(total + 1)")).contains("42");
        assertThat(second.awaitLog(orphaned, any -> true)
                        .all(Event.Code.class)
                        .get(1)
                        .error())
                .contains("stopped", "variables are kept");
    }

    private static String execute(ServerProcess node, String session, String code)
            throws IOException, InterruptedException {
        HttpResponse<String> reply = node.request("POST", session + "/kernel/execute", Map.of("code", code));
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
        return reply.body();
    }

    /** Any node may pick up a new run, so the second is held until the first has it. */
    private String runOnFirstUntil(String text) throws Exception {
        String session = first.session();
        second.pause();
        try {
            first.send(session, "go");
            first.awaitLog(session, log -> log.streamedText().contains(text));
        } finally {
            second.resume();
        }
        return session;
    }

    private static boolean hasEnded(Transcript log) {
        return !log.all(Event.Done.class).isEmpty();
    }
}
