package dev.quarterdeck.code;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.host.SessionListener;
import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.code.sandbox.LoopbackIndex;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestPostgres;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.core.Ordered;
import tools.jackson.databind.JsonNode;

/** Two nodes on one PostgreSQL. {@code home} has each session's first kernel call, and so holds its kernels. */
class KernelRelayTests {
    private static final String ENDLESS = "import time\nprint('working')\ntime.sleep(120)";

    private static final String FRESH = "print('total' in dir())\ntotal = 41";

    private static LoopbackIndex index;
    private static TestServer home;
    private static TestServer other;

    private final TestSession session = other.session("code");

    /** Holds up the listeners behind it, as a busy node does, for longer than a cell takes to begin. */
    private static final class LateNews implements SessionListener, Ordered {
        @Override
        public void folderChanged(String sessionId) {
            LockSupport.parkNanos(Duration.ofMillis(250).toNanos());
        }

        @Override
        public void released(String sessionId) {
            folderChanged(sessionId);
        }

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }
    }

    @BeforeAll
    static void startNodes() throws IOException, InterruptedException {
        index = new LoopbackIndex();
        home = TestDeployments.start(
                Deployment.PERSONAL.withDatabaseUrl(TestPostgres.shared().newDatabase()),
                index.variables(),
                new LateNews());
        other = TestDeployments.startNode(home);
    }

    @AfterAll
    static void stopNodes() {
        other.close();
        home.close();
        index.close();
    }

    @Test
    void theKernelRoutesAndTheSocketOfAnyNodeReachOneKernel() {
        execute(home, "total = 41");

        String beyondANotification = "text = '" + "é".repeat(20_000) + "'\ntotal += 1\nprint(total, text)";
        assertThat(printed(other, beyondANotification)).isEqualTo("42 " + "é".repeat(20_000));
        assertThat(other.get(session.path() + "/kernel/variables").expect(200).findValuesAsString("name"))
                .containsExactlyInAnyOrder("total", "text");
        assertThat(variableCount(other)).isEqualTo(2);
        assertThat(executeOverSocket(other, "print(total * 100)")).contains("4200");
        assertThat(kernelProcesses()).isPositive();

        CompletableFuture<JsonNode> endless = executeLater(other, ENDLESS);
        awaitLiveOutput();
        assertThat(state(other).path("is_busy").asBoolean()).isTrue();
        assertThat(post(other, "/kernel/interrupt").path("interrupted").asInt()).isOne();
        assertThat(endless.join().path("error").asString()).contains("stopped", "variables are kept");

        assertThat(post(other, "/kernel/reset").path("is_running").asBoolean()).isFalse();
        assertThat(variableCount(other)).isZero();
        soon().until(() -> kernelProcesses() == 0);
        assertEachCellEndedOnce();
    }

    @Test
    void anAgentOnAnotherNodeKeepsItsVariablesAndHasLiveOutputImagesStopAndPackages() throws IOException {
        state(home);
        modelRuns(home, "total = 41");

        ToolResult drawn = modelRuns(other, """
                from IPython.display import SVG, display
                display(SVG('<svg xmlns="http://www.w3.org/2000/svg"><circle r="4"/></svg>'))
                print(total + 1)""");
        assertThat(drawn.content()).startsWith("42").contains("<figure_1>");
        assertThat(other.get(drawn.figures().getFirst().url()).text()).contains("<circle");

        home.script(call("execute_code", Map.of("code", ENDLESS)));
        String run = session.send("Go on.");
        awaitLiveOutput();
        CompletableFuture<JsonNode> queued = executeLater(home, "print('next')");
        session.awaitLog(log -> log.all(Event.CodeStart.class).size() == 4);
        session.stop("main");
        session.awaitEnd(run);
        queued.join();
        var ends = session.log().all(Event.Code.class);
        assertThat(ends).extracting(Event.Code::executionCount).containsExactly(1, 2, 3, 4);
        assertThat(ends.get(2).error()).contains("stopped", "variables are kept");

        index.publish("greeting", "1.0");
        assertThat(LoopbackIndex.install(other, session, "approve", "greeting")).contains("Installed greeting 1.0");
        assertThat(modelRuns(other, "import greeting\nprint(greeting.VERSION, total)")
                        .content())
                .isEqualTo("1.0 41");
        assertEachCellEndedOnce();
    }

    @Test
    void attachingClearingOrDeletingOnOneNodeEndsTheKernelOnAnotherAndSparesTheNext(@TempDir Path project) {
        execute(home, "total = 41");
        other.useSettings(Map.of("workspaces", Map.of("folders", List.of(project.toString()))));
        other.request("PUT", session.path() + "/workspace", Map.of("path", project.toString()))
                .expect(200);
        soon().until(() -> kernelProcesses() == 0 && variableCount(other) == 0);
        execute(home, "total = 41");
        assertThat(variableCount(other)).isOne();
        assertThat(other.request("DELETE", session.path() + "/workspace", null).status())
                .isEqualTo(204);

        assertThat(printed(home, FRESH)).isEqualTo("False");
        assertThat(printed(other, "print(total)")).isEqualTo("41");
        assertThat(kernelProcesses()).isPositive();
        post(other, "/clear");
        assertThat(variableCount(other)).isZero();
        assertThat(printed(home, FRESH)).isEqualTo("False");
        assertThat(printed(other, "print(total)")).isEqualTo("41");
        assertThat(other.request("DELETE", session.path(), null).status()).isBetween(200, 204);
        soon().until(() -> kernelProcesses() == 0);
    }

    @Test
    void aCellAndItsKernelOutlastARestartOfTheDatabase() {
        execute(home, "total = 41");
        Path go = session.folder().resolve("go");
        CompletableFuture<JsonNode> waiting = executeLater(other, """
                import os, time
                print('working')
                while not os.path.exists('go'): time.sleep(0.02)
                total += 1""");
        awaitLiveOutput();

        TestPostgres.shared().restartAfter(() -> {});
        soon().ignoreExceptions().until(() -> variableCount(home) == 1 && variableCount(other) == 1);
        assertThat(go.toFile().mkdir()).isTrue();

        assertThat(waiting.join().path("success").asBoolean()).isTrue();
        assertThat(printed(other, "print(total)")).isEqualTo("42");
    }

    private static ConditionFactory soon() {
        return await().atMost(Duration.ofSeconds(60)).pollDelay(Duration.ZERO);
    }

    private JsonNode execute(TestServer node, String code) {
        return node.request("POST", session.path() + "/kernel/execute", Map.of("code", code))
                .expect(200);
    }

    private CompletableFuture<JsonNode> executeLater(TestServer node, String code) {
        return CompletableFuture.supplyAsync(() -> execute(node, code), Thread::startVirtualThread);
    }

    private String printed(TestServer node, String code) {
        return execute(node, code).path("stdout").asString().strip();
    }

    /** Returns all that the socket said up to the cell's result. */
    private String executeOverSocket(TestServer node, String code) {
        var heard = new ConcurrentLinkedQueue<String>();
        var listener = new WebSocket.Listener() {
            @Override
            public CompletionStage<?> onText(WebSocket socket, CharSequence part, boolean last) {
                heard.add(part.toString());
                return WebSocket.Listener.super.onText(socket, part, last);
            }
        };
        URI address = URI.create(node.uri("/ws/chat/" + session.id()).toString().replace("http:", "ws:"));
        try (HttpClient http = HttpClient.newHttpClient()) {
            WebSocket socket =
                    http.newWebSocketBuilder().buildAsync(address, listener).join();
            try {
                socket.sendText("{\"type\": \"execute\", \"code\": \"" + code + "\"}", true)
                        .join();
                soon().until(() -> String.join("", heard).contains("code_result"));
                return String.join("", heard);
            } finally {
                http.shutdownNow();
            }
        }
    }

    private JsonNode post(TestServer node, String route) {
        return node.request("POST", session.path() + route, null).expect(200);
    }

    private JsonNode state(TestServer node) {
        return node.get(session.path() + "/kernel").expect(200);
    }

    private int variableCount(TestServer node) {
        return node.get(session.path()).expect(200).required("kernel_variables").asInt();
    }

    private ToolResult modelRuns(TestServer node, String code) {
        node.script(call("execute_code", Map.of("code", code)), say("Done."));
        return node.existingSession(session.id()).ask("Go on.").toolResult("execute_code");
    }

    private void awaitLiveOutput() {
        session.awaitLog(log -> log.all(Event.CodeOutput.class).stream()
                .anyMatch(output -> output.text().contains("working")));
    }

    private void assertEachCellEndedOnce() {
        Transcript log = session.log();
        assertThat(log.all(Event.Code.class).stream().map(Event.Code::callId))
                .containsExactlyElementsOf(log.all(Event.CodeStart.class).stream()
                        .map(Event.CodeStart::callId)
                        .toList());
    }

    /** A sandbox's command line names the session's folder. */
    private long kernelProcesses() {
        return ProcessHandle.current()
                .descendants()
                .filter(process -> {
                    try {
                        return Files.readString(Path.of("/proc/" + process.pid() + "/cmdline"), ISO_8859_1)
                                .contains(session.id());
                    } catch (IOException ended) {
                        return false;
                    }
                })
                .count();
    }
}
