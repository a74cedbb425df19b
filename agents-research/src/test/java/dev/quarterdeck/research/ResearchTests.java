package dev.quarterdeck.research;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.PromptSection;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.scripted.ScriptedRequest;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ResearchTests {
    private static final String TRUE = "The colony held 412 nests in May.";
    private static final String FALSE = "The colony was abandoned in June.";
    private static final PromptSection MEMORY = (scope, tools) -> "# Memory\n\nPrefers metric units.";
    private static final List<String> FETCHED = new CopyOnWriteArrayList<>();

    private static TestServer server;
    private static HttpServer site;
    private static String host;

    @BeforeAll
    static void start() throws IOException {
        site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", ResearchTests::serve);
        site.start();
        host = "127.0.0.1:" + site.getAddress().getPort();
        server = TestServer.start(MEMORY);
    }

    @AfterAll
    static void stop() {
        server.close();
        site.stop(0);
    }

    @BeforeEach
    void useTheSite() {
        useSettings(Map.of());
    }

    @Test
    void onlyCheckedQuotesReachTheReportAndItsParent() {
        server.model()
                .script(request -> request.toolNames().contains("launch_research_agent")
                        ? request.toolResults().isEmpty()
                                ? call("launch_research_agent", Map.of("task", "Nests?", "task_id", "nests"))
                                : say("Done.")
                        : researching(request, "survey dead garbled"));
        TestSession session = server.session("command");

        Transcript log = session.ask("go");

        Transcript child = log.inTab(log.last(Event.Launch.class).childTab());
        assertThat(child.streamedText()).isEmpty();
        assertThat(child.all(Event.Finding.class))
                .extracting(Event.Finding::verified)
                .containsExactly(true, false);
        assertThat(child.result())
                .startsWith(
                        "412 nests [1][⚠ unverified: source 2 was not read][⚠ unverified: source 3 gave no checked quote]");
        assertThat(server.model().requests())
                .noneMatch(request -> request.text().contains(FALSE));
        JsonNode cited = JsonMapper.shared()
                .valueToTree(log.last(Event.ToolEnd.class).result().details())
                .at("/citations/0");
        String stored = server.get(
                        session.path() + "/texts/" + cited.path("text_hash").asString())
                .expect(200)
                .path("text")
                .asString();
        assertThat(stored.substring(
                        cited.at("/passages/0/start").asInt(),
                        cited.at("/passages/0/end").asInt()))
                .isEqualTo(TRUE);
        assertThat(server.get(session.path() + "/export").expect(200).path("texts"))
                .hasSize(2);
    }

    @Test
    void aProfilesInstructionsMemoryAndTheAttachmentsReachTheModel() {
        useSettings(Map.of("research", Map.of("max_pages", 1)));
        server.model().script(request -> researching(request, "dead"));
        server.request("POST", "/api/profiles", Map.of("name", "German", "instructions", "Write in German."))
                .expect(201);
        TestSession session =
                server.session("research").withFile("data/a.txt", FALSE).withFile("data/z.txt", TRUE);
        server.request("PUT", session.path(), Map.of("profile", "German")).expect(200);
        int before = server.model().requests().size();

        JsonNode sent = server.request(
                        "POST",
                        session.path() + "/tabs/main/messages",
                        Map.of("message", "Check this", "attachments", List.of("data/z.txt")))
                .expect(202);
        session.awaitEnd(sent.path("run").asString());

        List<ScriptedRequest> requests =
                server.model().requests().stream().skip(before).toList();
        assertThat(requests).allMatch(request -> request.system().contains("Write in German."));
        assertThat(requests.getFirst().userMessages().getFirst())
                .contains("# Files attached to the request\n\n- data/z.txt")
                .doesNotContain("data/a.txt");
        assertThat(requests.stream().filter(request -> request.text().contains("metric units")))
                .map(ScriptedRequest::toolNames)
                .containsExactly(List.of("plan_research"), List.of());
    }

    @Test
    void aRestartFetchesAndAnalysesNoPageAgain() {
        server.model().script(request -> {
            if (request.text().contains("/slow")) {
                return ScriptedReply.hang();
            }
            return researching(request, "slow quick");
        });
        TestSession session = server.session("research");
        String run = session.send("Nests?");
        session.awaitLog(log -> log.all(Event.Finding.class).size() == 2
                && log.all(Event.DebugCallInput.class).size() == 3);

        server.restartAfter(
                () -> {
                    FETCHED.clear();
                    server.model().script(request -> researching(request, "none"));
                },
                MEMORY);
        Transcript log = session.awaitEnd(run);

        assertThat(log.result()).startsWith("412 nests [1][2]");
        assertThat(FETCHED).isEmpty();
        assertThat(log.all(Event.Finding.class))
                .extracting(Event.Finding::source)
                .containsExactly(2, 2, 1, 1);
        assertThat(server.model().requests())
                .filteredOn(request -> request.toolNames().contains("record_findings")
                        && request.text().contains("/quick"))
                .hasSize(1);
    }

    @Test
    void withNoSourcesNoReportIsAskedFor() {
        server.model().script(request -> researching(request, "dead"));

        assertThat(server.session("research").ask("Nests?").result())
                .startsWith("No sources could be read")
                .contains("404");
        assertThat(server.model().requests().getLast().toolNames()).isNotEmpty();
    }

    @Test
    void aPromptOfTheUsersOpensTheRequests() {
        server.model().script(request -> researching(request, "dead"));
        JsonNode saved = server.request("PUT", "/api/agent-files/research", Map.of("prompt", "Trust only journals."))
                .expect(200);
        try {
            server.session("research").ask("Nests?");

            assertThat(server.model().requests().getLast().system()).startsWith("Trust only journals.");
        } finally {
            String version = saved.get("version").asString();
            server.request("DELETE", "/api/agent-files/research?version=" + version, null);
        }
    }

    @Test
    void roundsGoDeeperUpToTheLimitOnPages() {
        useSettings(Map.of("research", Map.of("max_pages", 3)));
        server.model()
                .script(request -> request.toolNames().contains("assess_coverage")
                        ? call("assess_coverage", Map.of("complete", false, "follow_up_queries", List.of("a d e")))
                        : researching(request, "a b c"));

        assertThat(server.session("research").ask("Nests?").all(Event.Finding.class))
                .filteredOn(Event.Finding::verified)
                .map(finding ->
                        finding.source() + finding.url().substring(finding.url().lastIndexOf('/')))
                .containsExactlyInAnyOrder("1/a", "2/b", "3/d");
    }

    @Test
    void namedAddressesMayUseEveryPageAndTheRestAreMentioned() {
        useSettings(Map.of("research", Map.of("max_pages", 3)));
        server.model().script(request -> researching(request, ""));

        String report = server.session("research")
                .ask("Compare http://HOST/a http://HOST/b http://HOST/c http://HOST/d".replace("HOST", host))
                .result();

        assertThat(report)
                .startsWith("412 nests [1][2][3].")
                .containsSubsequence("were not read", "them:\n\n- `http://" + host + "/d`\n\n## Sources");
    }

    @Test
    void aSmallBudgetLeavesRoomForTheReport() {
        useSettings(Map.of("limits", Map.of("budget_tokens", 9_000)));
        server.model().script(request -> researching(request, "long1 long2 long3 long4 long5"));

        Transcript log = server.session("research").ask("Nests?");

        assertThat(log.result()).startsWith("412 nests [1][2][⚠");
        assertThat(server.model().requests()).allMatch(request -> request.text().length() < 9_000);
    }

    @Test
    void anUploadIsASourceAndAFollowUpSeesTheReport() throws IOException {
        server.model().script(request -> researching(request, "dead"));
        TestSession session = server.session("research");
        Files.writeString(session.folder().resolve("data/notes.txt"), TRUE);

        assertThat(session.ask("Nests?").result()).endsWith("- [1] `data/notes.txt`");
        session.ask("And in June?");

        assertThat(server.model().requests().getLast().text())
                .containsSubsequence("Nests?", "412 nests", "# Request\n\nAnd in June?");
    }

    private static void useSettings(Map<String, ?> more) {
        var sections = new HashMap<String, Object>(more);
        sections.put("web", Map.of("allow_hosts", List.of(host)));
        sections.put(
                "search",
                Map.of("providers", List.of(Map.of("type", "searxng", "endpoint", "http://" + host + "/search"))));
        server.useSettings(sections);
    }

    private static ScriptedReply researching(ScriptedRequest request, String query) {
        String tool = String.join("+", request.toolNames());
        return switch (tool) {
            case "plan_research" ->
                call(
                        tool,
                        Map.of("questions", List.of(Map.of("question", "How many nests?", "queries", List.of(query)))));
            case "record_findings" ->
                request.text().contains("/garbled")
                        ? say("{findings: [")
                        : call(
                                tool,
                                Map.of(
                                        "findings",
                                        Stream.of(TRUE, FALSE)
                                                .map(quote -> Map.of("claim", quote, "quote", quote))
                                                .toList()));
            case "assess_coverage" -> call(tool, Map.of("complete", true, "follow_up_queries", List.of()));
            default -> say("412 nests [1-3].");
        };
    }

    /** A search finds one page for each word of its query. */
    private static void serve(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        FETCHED.add(path);
        boolean isSearch = path.equals("/search");
        String body = isSearch
                ? JsonMapper.shared()
                        .writeValueAsString(Map.of(
                                "results",
                                Stream.of(exchange.getRequestURI()
                                                .getQuery()
                                                .replaceFirst(".*?\\bq=([^&]*).*", "$1")
                                                .split("[ +]"))
                                        .map(word -> Map.of(
                                                "title", word, "url", "http://" + host + "/" + word, "content", ""))
                                        .toList()))
                : "Page " + path + ". " + TRUE + " The survey went on.".repeat(path.startsWith("/long") ? 5_000 : 5);
        exchange.getResponseHeaders().set("Content-Type", isSearch ? "application/json" : "text/plain");
        exchange.sendResponseHeaders(path.equals("/dead") ? 404 : 200, 0);
        try (OutputStream out = exchange.getResponseBody()) {
            out.write(body.getBytes(UTF_8));
        }
    }
}
