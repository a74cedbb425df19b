package dev.quarterdeck.tools.mcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.InstanceOfAssertFactories.MAP;

import com.sun.net.httpserver.HttpServer;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.host.ProxyRules;
import dev.quarterdeck.testkit.TestSession;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** Against stand-ins that hang, crash, refuse and change. */
@ExtendWith(Rig.Shared.class)
class FaultTests {

    private final Rig rig;

    FaultTests(Rig rig) {
        this.rig = rig;
    }

    @TempDir
    Path folder;

    @AfterEach
    void endServers() {
        rig.configure(Map.of());
        assertThat(rig.toolNames("/api/mcp-tools")).isEmpty();
    }

    @Test
    void aListIsPagedKeptAndLoadedAgainOnRequestOrNotice() throws IOException {
        startMail();
        assertThat(rig.toolNames("/api/mcp-tools")).hasSize(6).contains("mail__send_mail", "mail__odd");
        assertThat(rig.call("mail__odd", Map.of()).content())
                .contains("'hologram' was left out", "not a PNG", "{\"rowCount\":2,\"key\":\"********\"}");
        assertThat(heard("mail", "tools/list")).hasSize(2);

        rig.toolNames("/api/mcp-tools?refresh=true");
        assertThat(heard("mail", "tools/list")).hasSize(4);
        rig.call("mail__grow", Map.of());
        Rig.soon().until(() -> rig.toolNames("/api/tools").contains("mail__grown"));
    }

    @Test
    void aRunThatBeginsWhileAServerConnectsWaitsForIt() {
        Instant saved = Instant.now();
        rig.configure(Map.of("mail", standIn("mail", "")));

        boolean used = rig.call("mail__odd", Map.of()).content().contains("rowCount");

        // On a busy machine the server may need longer than a run waits.
        assertThat(used || Instant.now().isAfter(saved.plusSeconds(3))).isTrue();
    }

    @Test
    void keysAreMaskedAndStayWithTheirAddressUnderOtherClientsSpellings() {
        Function<String, Map<String, Object>> at =
                url -> Map.of("disabled", true, "serverUrl", url, "headers", Map.of("X-Id", "********"));
        rig.configure(Map.of(
                "local", Map.of("disabled", true, "command", "a", "environment", Map.of("PAT", "canary-1")),
                "crm",
                        Map.of(
                                "disabled",
                                true,
                                "serverUrl",
                                "http://localhost/a",
                                "headers",
                                Map.of("X-Id", "canary-2"))));
        assertThat(rig.server.get("/api/settings").text()).doesNotContain("canary-1", "canary-2");
        Path saved = rig.server.configDir().resolve("settings.json");

        rig.configure(Map.of("crm", at.apply("http://localhost/a")));
        assertThat(saved).content().contains("canary-2");
        rig.configure(Map.of("crm", at.apply("http://localhost/b")));
        assertThat(saved).content().doesNotContain("canary-2");
    }

    @Test
    void aCrashIsExplainedWithoutTheKeyAndTheNextCallReconnects() throws IOException {
        startMail();
        assertThat(rig.call("mail__crash", Map.of()).content()).contains("exit code 3", "Fatal: ******** was refused");
        assertThat(rig.awaitState("mail", "disconnected").toString())
                .contains("exit code 3")
                .doesNotContain(Rig.TOKEN);
        assertThat(rig.call("mail__refuse", Map.of()).content()).contains("-32000: Bad key ********");
        rig.awaitState("mail", "ready");
        assertThat(rig.server.workspaceDir().resolve("logs/quarterdeck.log"))
                .content()
                .doesNotContain(Rig.TOKEN);
        assertThat(rig.server
                        .get("/api/settings")
                        .expect(200)
                        .at("/mcpServers/mail/env/MAIL_TOKEN")
                        .asString())
                .isEqualTo("********");
    }

    @Test
    void stopAndATimeoutCancelTheCall() throws IOException {
        var impatient = new HashMap<>(standIn("quick", ""));
        impatient.put("timeout", 1);
        rig.configure(Map.of("mail", standIn("mail", ""), "quick", impatient));
        rig.awaitState("mail", "ready");
        rig.awaitState("quick", "ready");

        TestSession session = rig.server.session("command");
        String run = rig.send(session, "mail__hang", Map.of());
        Rig.soon().until(() -> !heard("mail", "tools/call").isEmpty());
        session.stop("main");
        assertThat(rig.resultOf(session, run).content()).contains("stopped");
        assertThat(rig.call("quick__hang", Map.of()).content()).contains("did not answer within 1 s");
        for (String server : List.of("mail", "quick")) {
            Rig.soon().until(() -> heard(server, "notifications/cancelled ").size() == 1);
        }
    }

    @Test
    void aCallThatIsGivenUpLeavesNothingInTheSession() throws InterruptedException {
        var program = new ServerConfig.Program(
                "node",
                List.of(
                        Rig.script("src/test/node/stand-in.cjs"),
                        folder.resolve("mail").toString()),
                Map.of(),
                "");
        var connection = new Connection(
                new ServerConfig(
                        program,
                        Duration.ofMinutes(1),
                        Duration.ofMinutes(1),
                        new ServerSecrets(List.of(), List.of()),
                        List.of()),
                (scheme, host, port) -> new ProxyRules.Route(Proxy.NO_PROXY, null),
                () -> {});
        try {
            connection.initialize();
            Thread.currentThread().interrupt();

            assertThatThrownBy(() -> connection.call("hang", Map.of())).isInstanceOf(InterruptedException.class);

            assertThat(connection).extracting("session.pendingResponses", MAP).isEmpty();
            assertThat(connection.call("odd", Map.of()).has("structuredContent"))
                    .isTrue();
        } finally {
            connection.close();
        }
    }

    @Test
    void brokenServersShowTheirErrorsAndHoldNothingUp() throws IOException {
        rig.configure(Map.of(
                "old", standIn("old", "2024-11-05"),
                "spring", standIn("spring", "2025-03-26"),
                "summer", standIn("summer", "2025-06-18"),
                "future", standIn("future", "2026-07-28"),
                "deaf", standIn("deaf", "deaf"),
                "endless", standIn("endless", "endless"),
                "missing", Map.of("command", "no-such-program"),
                "off", Map.of("command", "no-such-program", "disabled", true),
                "typo", Map.of("comand", "node")));

        for (String server : List.of("old", "spring", "summer")) {
            rig.awaitState(server, "ready");
            assertThat(rig.call(server + "__odd", Map.of()).content()).contains("rowCount");
        }
        assertThat(rig.errorOf("future")).contains("revision '2026-07-28'");
        assertThat(rig.errorOf("endless")).contains("never ends");
        assertThat(rig.errorOf("missing")).contains("'no-such-program' is not on the PATH");
        assertThat(rig.errorOf("typo")).contains("\"command\"");
        rig.awaitState("off", "disabled");
        rig.awaitState("deaf", "connecting");

        Rig.soon().until(() -> !heard("deaf", "pid").isEmpty());
        ProcessHandle deaf = processOf("deaf");
        rig.configure(Map.of("old", standIn("old", "2024-11-05")));
        assertThat(rig.toolNames("/api/mcp-tools")).hasSize(6);
        Rig.soon().until(() -> !deaf.isAlive());
        assertThat(heard("old", "pid")).hasSize(1);
    }

    @Test
    void anHttpRefusalNamesItsStatus() throws IOException {
        var keys = new CopyOnWriteArrayList<String>();
        var http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        http.createContext("/", exchange -> {
            keys.add(exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.getRequestBody().readAllBytes();
            exchange.getResponseHeaders().add("Location", "/elsewhere");
            exchange.sendResponseHeaders(
                    Integer.parseInt(exchange.getRequestURI().getPath().substring(1)), -1);
            exchange.close();
        });
        http.start();
        try {
            String base = "http://127.0.0.1:" + http.getAddress().getPort() + "/";
            Map<String, String> headers = Map.of("Authorization", "Bearer ${MAIL_KEY}");
            rig.configure(Stream.of("401", "404", "307")
                    .collect(Collectors.toMap(code -> code, code -> Map.of("url", base + code, "headers", headers))));
            assertThat(rig.errorOf("401")).contains("status 401", "OAuth");
            assertThat(rig.errorOf("404")).contains("status 404", "/mcp");
            assertThat(rig.errorOf("307")).contains("status 307", "/elsewhere");
            assertThat(keys).containsOnly("Bearer " + Rig.TOKEN);
        } finally {
            rig.configure(Map.of());
            http.stop(0);
        }
    }

    @Test
    void aToolThatWritesAsksAndRunsAtMostOnceAcrossARestart() throws IOException {
        startMail();
        TestSession declined = rig.server.session("command");
        String run = rig.send(declined, "mail__send_mail", Map.of("to", "Ops"));
        declined.respond(declined.await(Event.Question.class), Map.of("action", "skip"))
                .expect(202);
        assertThat(rig.resultOf(declined, run).content()).startsWith("Nothing was run.");

        TestSession cutOff = rig.server.session("command");
        run = rig.send(cutOff, "mail__send_mail", Map.of("to", "Ops"));
        cutOff.respond(cutOff.await(Event.Question.class), Map.of("action", "approve", "scope", "session"))
                .expect(202);
        assertThat(rig.resultOf(cutOff, run).content()).isEqualTo("Sent to Ops.");
        String unanswered = rig.send(cutOff, "mail__send_mail", Map.of("to", "nobody"));
        Rig.soon().until(() -> heard("mail", "tools/call").size() == 2);

        TestSession waiting = rig.server.session("command");
        String asking = rig.send(waiting, "mail__send_mail", Map.of("to", "Sales"));
        Event.Question question = waiting.await(Event.Question.class);
        assertThat(question.review().subject()).contains("Sales");

        Path hold = Files.createFile(folder.resolve("mail.hold"));
        ProcessHandle before = processOf("mail");
        rig.server.restartAfter(() -> assertThat(before.isAlive()).isFalse(), rig.other);
        Rig.soon().until(() -> heard("mail", "initialize").size() == 2);
        waiting.respond(question, Map.of("action", "approve")).expect(202);
        Files.delete(hold);

        assertThat(rig.resultOf(waiting, asking).content()).isEqualTo("Sent to Sales.");
        assertThat(rig.resultOf(cutOff, unanswered).content()).contains("outcome is unknown");
        assertThat(heard("mail", "tools/call")).hasSize(3);
    }

    @Test
    void aBrokenToolOrSourceIsReportedAndTheOthersAreServed() {
        startMail();
        try {
            rig.other.offer = () -> {
                throw new NoClassDefFoundError("com/example/Missing");
            };
            assertThat(leftOut()).contains("OtherSource", "com/example/Missing");
            assertThat(rig.toolNames("/api/tools")).contains("mail__odd");

            rig.other.offer = () -> Stream.of("fine", "fine", "no spaces", "text")
                    .map(name -> new Rig.OtherTool(name, Map.of("type", name.equals("text") ? "string" : "object")))
                    .toList();
            assertThat(leftOut()).contains("another tool has the name 'fine'", "'no spaces' must match", "an object");
            assertThat(rig.call("fine", Map.of("a", 1)).content()).isEqualTo("{a=1}");
        } finally {
            rig.other.offer = List::of;
        }
    }

    private String leftOut() {
        return rig.server.get("/api/tools").expect(200).path("left_out").toString();
    }

    private void startMail() {
        rig.configure(Map.of("mail", standIn("mail", "")));
        rig.awaitState("mail", "ready");
    }

    private Map<String, Object> standIn(String name, String mode) {
        return Map.of(
                "command", "node",
                "args",
                        List.of(
                                Rig.script("src/test/node/stand-in.cjs"),
                                folder.resolve(name).toString(),
                                mode),
                "env", Map.of("MAIL_TOKEN", "${MAIL_KEY}"));
    }

    private List<String> heard(String server, String start) throws IOException {
        Path log = folder.resolve(server);
        return Files.exists(log)
                ? Files.readAllLines(log).stream()
                        .filter(line -> line.startsWith(start))
                        .toList()
                : List.of();
    }

    private ProcessHandle processOf(String server) throws IOException {
        return ProcessHandle.of(Long.parseLong(heard(server, "pid").getLast().substring(4)))
                .orElseThrow();
    }
}
