package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.askTool;
import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.isCommand;
import static dev.quarterdeck.engine.Fixtures.launch;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.engine.Fixtures.worker;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.LoggedEvent;
import dev.quarterdeck.testkit.Transcript;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import tools.jackson.databind.json.JsonMapper;

@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class StreamTests extends EngineTests {

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private CompletableFuture<HttpResponse<Stream<String>>> silent;

    @Override
    Object[] beans() {
        return new Object[] {worker(), askTool()};
    }

    /** Opened first and read last, so that the wait for a heartbeat passes during the other tests. */
    @BeforeAll
    void openSilentStream() {
        var request = HttpRequest.newBuilder(server.uri(server.session("worker").path() + "/events"))
                .build();
        silent = client.sendAsync(request, HttpResponse.BodyHandlers.ofLines());
    }

    @AfterAll
    void closeClient() {
        client.shutdownNow();
    }

    @Test
    void aReaderThatKeepsReconnectingSeesEachTokenOnceAndInOrder() throws Exception {
        String text = IntStream.range(0, 300).mapToObj(n -> n + "é").collect(Collectors.joining(" "));
        var session = session("worker", request -> say(text).paced(Duration.ofMillis(2)));
        session.send("count");
        var seen = new ArrayList<LoggedEvent>();

        while (seen.isEmpty() || !(seen.getLast().event() instanceof Event.Done)) {
            long last = seen.isEmpty() ? 0 : seen.getLast().seq();
            try (Stream<String> lines = open(session.path() + "/events?after=0", "Last-Event-ID", "" + last)) {
                seen.add(events(lines).findFirst().orElseThrow());
            }
        }

        assertThat(new Transcript(seen).streamedText()).isEqualTo(text);
        assertThat(seen).isEqualTo(session.log().entries());
    }

    @Test
    void aReaderThatStallsSlowsNoOneAndThenCatchesUp() throws Exception {
        var session = session("worker", request -> say("w".repeat(700_000)));
        try (Stream<String> stalled = open(session.path() + "/events?debug=brief", "Accept", "text/event-stream");
                var deaf = new Socket(
                        InetAddress.getLoopbackAddress(), server.uri("").getPort())) {
            String request = "GET " + session.path() + "/events HTTP/1.1\r\nHost: "
                    + server.uri("").getAuthority();
            deaf.getOutputStream().write((request + "\r\n\r\n").getBytes(UTF_8));
            for (int i = 0; i < 6; i++) {
                assertThat(session.ask("go").result()).hasSize(700_000);
            }

            List<Long> all =
                    session.log().entries().stream().map(LoggedEvent::seq).toList();
            assertThat(events(stalled).limit(all.size()).map(LoggedEvent::seq)).isEqualTo(all);
        }
    }

    @Test
    void theLogPagesBackwardsByTab() {
        var session = session(
                "command",
                request -> isCommand(request) ? callThenReport(request, launch("a")) : say("<result>x</result>"));
        List<LoggedEvent> main = session.ask("go").inTab("main").entries();

        String path = session.path() + "/events?tab=main&limit=3&";
        List<LoggedEvent> newest =
                events(server.get(path + "follow=false").text().lines()).toList();
        List<LoggedEvent> older = events(
                        server.get(path + "before=" + newest.getFirst().seq())
                                .text()
                                .lines())
                .toList();

        assertThat(newest).isEqualTo(main.subList(main.size() - 3, main.size()));
        assertThat(older).isEqualTo(main.subList(main.size() - 6, main.size() - 3));
        assertThat(server.get(session.path() + "/events?debug=loud").problem(400))
                .contains("brief");
        assertThat(server.get(session.path() + "/events?after=99999").problem(409))
                .contains("from the start");
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void aSilentStreamHasHeartbeatsAndAsksProxiesNotToBuffer() {
        HttpResponse<Stream<String>> response = silent.join();

        assertThat(response.headers().firstValue("X-Accel-Buffering")).contains("no");
        try (Stream<String> lines = response.body()) {
            assertThat(lines.findFirst()).contains(": heartbeat");
        }
    }

    @Test
    void noticesTellOfStatusAndQuestionsAcrossSessions() throws Exception {
        var session = session("worker", request -> callThenReport(request, use("ask", "Who?")));
        try (Stream<String> lines = open("/api/events", "Accept", "text/event-stream")) {
            session.send("go");
            session.answer(session.await(Event.Question.class), "me");

            assertThat(lines.filter(line -> line.contains(session.id()))
                            .limit(6)
                            .map(line -> JsonMapper.shared().readTree(line.substring("data: ".length())))
                            .map(notice -> notice.path("status")
                                    .asString(notice.path("type").asString())))
                    .containsExactly("running", "waiting", "question", "question_closed", "running", "idle");
        }
    }

    private Stream<String> open(String path, String header, String value) throws Exception {
        var request =
                HttpRequest.newBuilder(server.uri(path)).header(header, value).build();
        return client.send(request, HttpResponse.BodyHandlers.ofLines()).body();
    }

    private static Stream<LoggedEvent> events(Stream<String> lines) {
        return lines.filter(line -> line.startsWith("data: ")).map(line -> Transcript.parseFrame(line.substring(6)));
    }
}
