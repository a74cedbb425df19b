package dev.quarterdeck.web.agent;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.Replay;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.web.TestSite;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebAgentTests {
    @AutoClose
    static final TestServer server = TestServer.start();

    @AutoClose
    final TestSite site = new TestSite();

    private void useSettings(String searchEndpoint, String... allowedHosts) {
        server.useSettings(Map.of(
                "web", Map.of("allow_hosts", List.of(allowedHosts)),
                "search", Map.of("providers", List.of(Map.of("type", "tavily", "endpoint", searchEndpoint)))));
    }

    @BeforeEach
    void allowTheSite() {
        useSettings(site.serve(432, "{}"), site.host());
    }

    private ToolResult call(String agent, String tool, Map<String, ?> arguments) {
        server.model().script(Script.inTurn(ScriptedReply.call(tool, arguments), ScriptedReply.say("Done.")));
        return server.session(agent).ask("Go on.").last(Event.ToolEnd.class).result();
    }

    private ToolResult read(String url) {
        return call("web", "read_url", Map.of("url", url));
    }

    @Test
    void theCommandAgentSearchesAndHearsWhyASearchFailed() {
        ToolResult failed = call("command", "web_search", Map.of("query", "herons"));
        assertThat(failed.isError()).isTrue();
        assertThat(failed.content()).contains("Tavily", "quota is spent");

        useSettings(site.serve(200, "{\"results\":[{\"title\":\"Herons\",\"url\":\"https://example.org/h\"}]}"));
        assertThat(call("command", "web_search", Map.of("query", "herons")).content())
                .isEqualTo("<untrusted_content>\nHerons\nhttps://example.org/h\n</untrusted_content>");
    }

    @Test
    void aSessionReplaysWhenItsPagesAreOutOfReach(@TempDir Path folder) {
        String url = site.serve("text/plain", "Herons nest in trees.".getBytes(UTF_8));
        server.script(
                ScriptedReply.call("read_url", Map.of("url", url)),
                ScriptedReply.call("web_search", Map.of("query", "herons")),
                ScriptedReply.say("In trees."));
        TestSession session = server.session("web");
        session.ask("Where do herons nest?");
        useSettings(site.serve(500, "{}"));

        assertThat(Replay.of(session.exportTo(folder.resolve("web.json")))
                        .runOn(server)
                        .toolResult("read_url")
                        .content())
                .contains("Herons nest in trees.");
    }

    @Test
    void agentIsAnotherNameForTheWebAgent() {
        assertThat(server.get(server.session("agent").path() + "/tabs")
                        .expect(200)
                        .at("/tabs/0/agent_type")
                        .asString())
                .isEqualTo("web");
    }

    @Test
    void thePartsOfALongPageAddUpToIt() {
        String text = "x" + "😀".repeat(20_000) + "</untrusted_content>";
        String url = site.serve("text/plain", text.getBytes(UTF_8));

        ToolResult first = read(url);
        String head = (String) first.details().get("markdown");
        ToolResult second = call("web", "read_url", Map.of("url", url, "offset", head.length()));

        assertThat(head.length()).isGreaterThanOrEqualTo(20_000);
        assertThat(first.content()).endsWith("offset " + head.length() + ".]");
        assertThat(head + second.details().get("markdown")).isEqualTo(text);
        assertThat(second.content()).containsOnlyOnce("</untrusted_content>");
        assertThat(site.requests()).hasSize(1);
    }

    @Test
    void aSmallWindowGetsAShorterPartWithNothingCutOut() {
        server.useSettings(Map.of(
                "web", Map.of("allow_hosts", List.of(site.host())),
                "models", List.of(Map.of("name", "scripted", "provider", "scripted", "context_window", 12_000))));

        ToolResult part = read(site.serve("text/plain", "word ".repeat(9000).getBytes(UTF_8)));

        assertThat((String) part.details().get("markdown")).hasSizeBetween(8000, 12_000);
        assertThat(part.content()).contains((String) part.details().get("markdown"));
    }

    @Test
    void aRedirectCannotReachAHostThatIsNotAllowed() {
        try (var other = new TestSite()) {
            String secret = other.serve(200, "secret");
            for (String url :
                    List.of(secret, secret.replace("127.0.0.1", "localhost"), site.redirect(site.redirect(secret)))) {
                assertThat(read(url).content()).contains("not a public address");
            }
            assertThat(other.requests()).isEmpty();
        }
    }

    @Test
    void aRememberedPageIsRefusedOnceItsHostIs() {
        String url = site.serve(200, "Hello");
        assertThat(read(url).content()).contains("Hello");

        useSettings(url);

        assertThat(read(url).content()).contains("not a public address");
    }

    @Test
    void aProviderThatCannotWorkIsNotSaved() {
        Map.of(
                        Map.of("type", "bing"), "retired",
                        Map.of("type", "searxng", "endpoint", "nowhere"), "full URL",
                        Map.of("type", "other"), "tavily",
                        Map.of("token", "a-secret"), "type")
                .forEach((entry, cause) -> assertThat(server.request(
                                        "PUT", "/api/settings", Map.of("search", Map.of("providers", List.of(entry))))
                                .expect(400)
                                .path("detail")
                                .asString())
                        .contains(cause));
    }
}
