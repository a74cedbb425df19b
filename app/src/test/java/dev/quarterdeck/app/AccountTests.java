package dev.quarterdeck.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestPostgres;
import dev.quarterdeck.testkit.TestServer;
import java.io.IOException;
import java.net.http.WebSocketHandshakeException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Keys and users, on two nodes of one PostgreSQL. */
class AccountTests {

    private static final String KEY = "the-key-of+the-administrator";
    private static final String PASSWORD = "correct horse battery";
    private static final Duration SOON = Duration.ofSeconds(30);

    private static TestServer server;
    private static TestServer otherNode;
    private static Visitor administrator;

    @BeforeAll
    static void start() {
        server = TestDeployments.start(
                new Deployment(true, TestPostgres.shared().newDatabase(), "", List.of(), List.of(), List.of()),
                Map.of(
                        "DSAGENT_API_KEY",
                        KEY,
                        "DSAGENT_REQUIRE_API_KEY",
                        "true",
                        "QUARTERDECK_PASSWORD",
                        "from the variable"));
        otherNode = TestDeployments.startNode(server);
        administrator = Visitor.withKey(server, KEY);
    }

    @AfterAll
    static void stop() {
        otherNode.close();
        server.close();
    }

    @Test
    void everyRouteButHealthAndSignInNeedsACredential() {
        var stranger = new Visitor(server);
        var open = new ArrayList<String>();
        administrator.get("/openapi.json").expect(200).path("paths").forEachEntry((route, methods) -> {
            for (String method : methods.propertyNames()) {
                String path = route.replaceAll("\\{[^}]*}|\\*+", "x");
                if (stranger.call(method.toUpperCase(Locale.ROOT), path, Map.of())
                                .status()
                        != 401) {
                    open.add(route);
                }
            }
        });

        assertThat(open)
                .containsExactlyInAnyOrder(
                        "/health",
                        "/health/ready",
                        "/api/themes/current.css",
                        "/api/access",
                        "/api/access/sign-in",
                        "/api/access/sign-out",
                        "/api/access/oidc",
                        "/api/access/oidc/callback");
        for (String path : List.of(
                "/docs",
                "/openapi.json",
                "/ws/events",
                "/nowhere",
                "/assets/../api/agents",
                "/assets/%2e%2e/api/agents",
                "/health/../api/agents",
                "/api/agents?api_key=" + KEY)) {
            assertThat(stranger.get(path).status()).as(path).isEqualTo(401);
        }
    }

    @Test
    void aSocketTakesTheKeyInItsUrlWhichIsNeverLogged() throws IOException {
        var script = new Visitor(server);
        String session = administrator
                .call("POST", "/api/sessions", Map.of())
                .expect(201)
                .path("id")
                .asString();

        assertThat(script.socket("/ws/chat/" + session + "?api_key=" + KEY)).isNotDone();
        for (String path : List.of("/ws/chat/" + session, "/ws/events?api_key=" + KEY + "x")) {
            assertThatThrownBy(() -> script.socket(path)).hasCauseInstanceOf(WebSocketHandshakeException.class);
        }
        assertThat(RawHttp.send(server.uri(""), "GET /ws/events?api_key=" + KEY + "&x={"))
                .contains("not valid HTTP");
        var logged = new StringBuilder();
        try (var files = Files.newDirectoryStream(server.workspaceDir().resolve("logs"), "*.log")) {
            for (Path file : files) {
                logged.append(Files.readString(file));
            }
        }
        assertThat(logged).contains("/ws/events").doesNotContain(KEY);
    }

    @Test
    void wrongKeysAreThrottledAndTheRightOneIsNot() {
        assertThat(IntStream.range(0, 31)
                        .map(guess -> Visitor.withKey(otherNode, "guess" + guess)
                                .get("/api/agents")
                                .status()))
                .endsWith(429);

        var scraper = new Visitor(server);
        scraper.headers.put("Authorization", "Bearer " + KEY);
        scraper.get("/api/agents").expect(200);
    }

    @Test
    void askSendsTheKeyOfItsEnvironment() {
        server.script(ScriptedReply.say("Aye."));
        String url = "--url=" + server.uri("");

        assertThat(Invocation.of("", "ask", url, "Ready?").err()).contains("needs a key", "QUARTERDECK_API_KEY");
        assertThat(Invocation.in(Map.of("WEB_API_KEY", KEY), "", "ask", url, "Ready?")
                        .out())
                .contains("Aye.");
    }

    @Test
    void aRevokedKeyEndsItsStreamsOnEveryNode() throws Exception {
        Visitor user = Visitor.withKey(server, create("keys").path("api_key").asString());
        JsonNode issued = user.call("POST", "/api/account/keys", Map.of("label", "Nightly job"))
                .expect(201);
        String key = issued.path("api_key").asString();
        String route = "/api/account/keys/" + issued.path("id").asString();
        Visitor job = Visitor.withKey(otherNode, key);
        var stream = job.stream("/api/events");
        var socket = job.socket("/ws/events");

        assertThat(user.get("/api/account").text()).contains("Nightly job").doesNotContain(key);
        new Visitor(server).signIn("keys", key).problem(401);
        administrator.call("DELETE", route, Map.of()).problem(404);
        user.call("DELETE", route, Map.of());

        assertThat(job.get("/api/account").status()).isIn(401, 429);
        assertThat(stream).succeedsWithin(SOON);
        assertThat(socket).succeedsWithin(SOON).isEqualTo(4001);
    }

    @Test
    void anAdministratorManagesAUserFromCreationToDeletion() {
        String route = "/api/users/" + create("Zoë").path("id").asString();
        administrator
                .call("POST", "/api/users", Map.of("name", " zoe\u0308 ", "password", PASSWORD))
                .problem(409);
        administrator
                .call("POST", "/api/users", Map.of("name", "a\u200bb", "password", PASSWORD))
                .problem(400);
        var user = new Visitor(server);
        user.signIn("ZOË", PASSWORD);
        user.at(otherNode).get("/api/account").expect(200);
        user.get("/api/users").problem(403);
        user.call("PUT", route, Map.of("administrator", true)).problem(403);

        administrator.call("PUT", route, Map.of("administrator", true)).expect(200);
        assertThat(user.get("/api/users").text()).contains("Zoë", "admin").doesNotContain("$2a$");
        for (var change :
                List.of(Map.of("status", "disabled"), Map.of("administrator", false), Map.of("password", PASSWORD))) {
            user.call("PUT", "/api/users/owner", change).problem(409);
        }
        user.call("DELETE", "/api/users/owner", Map.of()).problem(409);

        administrator.call("PUT", route, Map.of("status", "disabled")).expect(200);
        user.get("/api/account").problem(401);
        assertThat(user.signIn("Zoë", PASSWORD).problem(403)).contains("disabled");
        administrator
                .call("PUT", route, Map.of("status", "active", "password", "another password"))
                .expect(200);
        user.signIn("Zoë", PASSWORD).problem(401);
        assertThat(user.signIn("Zoë", "another password").status()).isEqualTo(204);

        administrator.call("DELETE", route, Map.of());
        user.get("/api/account").problem(401);
        assertThat(administrator.get("/api/users").text()).doesNotContain("Zoë");
    }

    @Test
    void theOwnerSignsInWithEitherVariable() {
        var browser = new Visitor(server);
        browser.signIn("nobody\0", "from the variable").problem(401);
        assertThat(browser.signIn("admin", KEY).status()).isEqualTo(204);
        assertThat(browser.signIn("admin", "from the variable").status()).isEqualTo(204);
        assertThat(browser.call("PUT", "/api/account/password", Map.of("password", PASSWORD))
                        .problem(409))
                .contains("QUARTERDECK_PASSWORD");

        browser.call("POST", "/api/access/sign-out", Map.of());
        browser.get("/api/account").problem(401);
    }

    private static JsonNode create(String name) {
        return administrator
                .call("POST", "/api/users", Map.of("name", name, "password", PASSWORD))
                .expect(201);
    }
}
