package dev.quarterdeck.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.host.ServerEnvironment;
import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.CommandCenter;
import dev.quarterdeck.center.access.OwnerAccess;
import dev.quarterdeck.center.account.TokenKind;
import dev.quarterdeck.center.account.Tokens;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One owner's server, from open to locked and back. */
class PasswordTests {

    private static final Duration SOON = Duration.ofSeconds(30);
    private static final String FIRST = "caf\u00e9 au lait " + "x".repeat(80);
    private static final String SECOND = "a second password";
    private static final String PASSWORD = "/api/account/password";

    @Test
    void aPasswordLocksOthersOutAndOutlivesARestart() throws Exception {
        try (var server = TestServer.start()) {
            var owner = new Visitor(server);
            var stranger = new Visitor(server);
            var strangersStream = stranger.stream("/api/events");
            assertThat(owner.get("/api/users").problem(404)).contains("--multi-user");
            assertThat(owner.call("PUT", PASSWORD, Map.of("password", "short")).problem(400))
                    .contains("8 to");

            HttpReply set = owner.call("PUT", PASSWORD, Map.of("password", FIRST));
            assertThat(set.headers("Set-Cookie"))
                    .hasSize(2)
                    .allSatisfy(cookie -> assertThat(cookie)
                            .contains("HttpOnly", "SameSite=Lax")
                            .doesNotContain("Secure"));
            owner.get("/api/sessions").expect(200);
            stranger.get("/api/sessions").problem(401);
            assertThat(strangersStream).succeedsWithin(SOON);

            assertThat(owner.call("POST", "/api/sessions", Map.of()).problem(403))
                    .contains("X-CSRF-Token");
            owner.learnCsrfToken();
            owner.call("POST", "/api/sessions", Map.of()).expect(201);

            var laptop = new Visitor(server);
            laptop.signIn("", FIRST + "y").problem(401);
            assertThat(laptop.signIn("", "y".repeat(70_000)).problem(413)).contains("64 KB");
            assertThat(laptop.signIn("", FIRST.replace("\u00e9", "e\u0301")).status())
                    .isEqualTo(204);
            var laptopsSocket = laptop.socket("/ws/events");
            var ownersSocket = owner.socket("/ws/events");
            owner.call("PUT", PASSWORD, Map.of("current_password", "a guess", "password", SECOND))
                    .problem(403);
            owner.call("PUT", PASSWORD, Map.of("current_password", FIRST, "password", SECOND));
            assertThat(laptopsSocket).succeedsWithin(SOON).isEqualTo(4001);
            laptop.get("/api/sessions").problem(401);
            assertThat(ownersSocket).isNotDone();

            assertThat(IntStream.range(0, 12)
                            .parallel()
                            .map(guess -> new Visitor(server)
                                    .signIn("", "guess " + guess)
                                    .status()))
                    .containsOnly(401, 429)
                    .filteredOn(status -> status == 401)
                    .hasSizeLessThanOrEqualTo(10);

            server.restart();
            owner.get("/api/sessions").expect(200);
            HttpReply throttled = stranger.signIn("", SECOND);
            assertThat(throttled.problem(429)).contains("minutes");
            assertThat(throttled.header("Retry-After")).matches("\\d+");
            assertThat(laptop.signIn("", SECOND).status())
                    .as("a browser that signed in before")
                    .isEqualTo(204);

            var reset = new AtomicReference<String>();
            server.restartAfter(() -> reset.set(resetUnderNewVariable(TestDeployments.optionsOf(server))));
            laptop.signIn("", SECOND).problem(401);
            assertThat(stranger.signIn("", reset.get()).status())
                    .as("with no wait")
                    .isEqualTo(204);

            owner.signIn("", reset.get());
            owner.call("DELETE", PASSWORD, Map.of("current_password", reset.get()));
            new Visitor(server).get("/api/sessions").expect(200);
        }
    }

    private static String resetUnderNewVariable(ServerOptions usual) {
        Map<String, String> variables = Map.of("QUARTERDECK_API_KEY", "a key that is new to this server", "LANG", "C");
        try (var server = CommandCenter.start(
                new ServerOptions(usual.host(), 0, usual.configDir(), usual.workspaceDir(), false, variables))) {
            assertThat(server.getBean(Tokens.class).of(Users.OWNER, TokenKind.SIGN_IN))
                    .isEmpty();
            assertThat(server.getBean(ServerEnvironment.class).variables()).containsOnlyKeys("LANG");
            return server.getBean(OwnerAccess.class).resetPassword();
        }
    }

    @Test
    void aRequiredKeyThatIsMissingStopsTheStart(@TempDir Path folder) {
        Invocation refused = Invocation.in(
                Map.of("DSAGENT_REQUIRE_API_KEY", "True"), "", "--config-dir=" + folder, "--port=0", "--no-browser");

        assertThat(refused.exit()).isEqualTo(Exit.FAILED);
        assertThat(refused.err()).contains("there is no key").hasLineCount(1);
    }
}
