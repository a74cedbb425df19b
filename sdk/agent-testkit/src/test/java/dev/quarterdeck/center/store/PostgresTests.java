package dev.quarterdeck.center.store;

import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.testkit.TestPostgres;
import dev.quarterdeck.testkit.TestServer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.simple.JdbcClient;

class PostgresTests {

    private static final TestPostgres POSTGRES = TestPostgres.shared();

    @Test
    void nodesThatStartAtOnceAllFindTheWholeSchema() throws Exception {
        Postgres database = at(POSTGRES.newDatabase(), Map.of());
        Callable<Integer> start = () -> {
            try (var pool = database.open()) {
                return JdbcClient.create(pool)
                        .sql("SELECT COUNT(*) FROM schedules")
                        .query(Integer.class)
                        .single();
            }
        };
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (var started : threads.invokeAll(Collections.nCopies(3, start))) {
                assertThat(started.get()).isZero();
            }
        }
        assertThat(JdbcClient.create(database.unpooled())
                        .sql("SELECT DISTINCT collation_name FROM information_schema.columns"
                                + " WHERE table_schema = 'public' AND data_type = 'text'")
                        .query(String.class)
                        .list())
                .containsExactly("C");
    }

    @Test
    void readinessFollowsAnOutageAndWorkGoesOnAfterIt() {
        try (var server = TestServer.startOnPostgres()) {
            server.script(say("Before."), say("After."));
            var session = server.session("command");
            assertThat(session.ask("One").result()).isEqualTo("Before.");

            POSTGRES.restartAfter(() -> {
                var checks = server.get("/health/ready").expect(503).path("checks");
                assertThat(checks.path("database").asBoolean()).isFalse();
                server.get("/health").expect(200);
            });

            await().atMost(Duration.ofSeconds(30))
                    .untilAsserted(() -> server.get("/health/ready").expect(200));
            assertThat(session.ask("Two").result()).isEqualTo("After.");
            assertThat(server.workspaceDir().resolve("quarterdeck.db")).doesNotExist();
        }
    }

    private static Postgres at(String url, Map<String, String> environment) {
        Path unused = Path.of("unused");
        return Postgres.of(new ServerOptions(
                "127.0.0.1", 0, unused, unused, false, environment, Deployment.PERSONAL.withDatabaseUrl(url)));
    }
}
