package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.isCommand;
import static dev.quarterdeck.engine.Fixtures.launch;
import static dev.quarterdeck.engine.Fixtures.tabValues;
import static dev.quarterdeck.engine.Fixtures.tool;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.engine.Fixtures.worker;
import static dev.quarterdeck.scripted.ScriptedReply.calls;
import static dev.quarterdeck.scripted.ScriptedReply.hang;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.scripted.ScriptedRequest;
import dev.quarterdeck.testkit.Transcript;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class StopTests extends EngineTests {

    private final Semaphore stubbornMayGo = new Semaphore(0);
    private final Semaphore stubbornIsGone = new Semaphore(0);

    @Override
    Object[] beans() {
        return new Object[] {
            worker(),
            tool("echo", (text, context) -> text),
            tool("sleep", (text, context) -> {
                Thread.sleep(Duration.ofMinutes(5));
                return "slept";
            }),
            tool("stubborn", (text, context) -> {
                context.show(new Event.Custom("began", 1));
                stubbornMayGo.acquireUninterruptibly();
                try {
                    context.show(new Event.Custom("too late", 1));
                    return "done at last";
                } finally {
                    stubbornIsGone.release();
                }
            })
        };
    }

    @Test
    void stopClosesEveryConnectionAndEndsChildrenFirst() {
        var session = session("command", request -> {
            if (request.userMessages().getLast().equals("again")) {
                return say("Still here.");
            }
            return isCommand(request)
                    ? calls(launch("one"), launch("two"))
                    : say("hm").thenHang();
        });
        String run = session.send("go");
        session.awaitLog(log -> log.all(Event.Content.class).size() == 2);

        session.stop("main");

        Transcript log = session.awaitEnd(run);
        await().until(() -> requests().stream().skip(1).allMatch(ScriptedRequest::hungUp));
        assertThat(log.all(Event.Done.class)).hasSize(3).allMatch(done -> done.status() == RunStatus.ABORTED);
        assertThat(log.all(Event.ToolEnd.class)).hasSize(2);
        assertThat(tabValues(server, session, "status")).containsOnly("idle");
        assertThat(tabValues(server, session, "outcome")).containsOnly("aborted");
        assertThat(session.ask("again").result()).isEqualTo("Still here.");
    }

    @Test
    void stoppingAChildLetsItsParentGoOn() {
        var session =
                session("command", request -> isCommand(request) ? callThenReport(request, launch("one")) : hang());
        String run = session.send("go");

        session.stop(session.await(Event.Launch.class).childTab());

        assertThat(session.awaitEnd(run).result()).contains("Stopped by the user");
    }

    @Test
    void afterAStopEachCallHasItsOwnTrueResult() {
        var session = session(
                "worker",
                request -> callThenReport(request, use("echo", "kept"), use("sleep", "-"), use("echo", "never")));
        session.send("go");
        session.awaitLog(log -> log.all(Event.ToolStart.class).size() == 2);

        session.stop("main");

        // Sent while the run may still be stopping: it must start the next run, not join this one.
        assertThat(session.ask("what happened?").result().split("\\|", -1))
                .satisfiesExactly(
                        result -> assertThat(result).isEqualTo("kept"),
                        result -> assertThat(result).contains("stopped"),
                        result -> assertThat(result).contains("not run"));
    }

    @Test
    void aToolThatIgnoresStopIsLeftBehindAndAddsNothingLater() {
        var session = session("worker", request -> callThenReport(request, use("stubborn", "-")));
        String run = session.send("go");
        session.await(Event.Custom.class);

        session.stop("main");
        Transcript ended = session.awaitEnd(run);
        stubbornMayGo.release();
        stubbornIsGone.acquireUninterruptibly();

        assertThat(ended.last(Event.ToolEnd.class).result().content()).contains("stopped");
        assertThat(session.ask("next").result()).contains("stopped");
        assertThat(session.log().all(Event.Custom.class)).hasSize(1);
        assertThat(session.log().all(Event.ToolEnd.class)).hasSize(1);
    }

    @Test
    void deletingASessionStopsItsRunsAndRemovesItsFolder() {
        var session = session(
                "command",
                request -> isCommand(request) ? calls(launch("one")) : say("hm").thenHang());
        Path folder = session.folder();
        session.send("go");
        session.await(Event.Content.class);

        server.request("DELETE", session.path() + "?permanent=true", null).expect(204);

        await().until(() -> requests().getLast().hungUp());
        assertThat(folder).doesNotExist();
        assertThat(server.get(session.path() + "/events").problem(404)).contains(session.id());
    }
}
