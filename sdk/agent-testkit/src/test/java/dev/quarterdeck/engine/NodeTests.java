package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.agent;
import static dev.quarterdeck.engine.Fixtures.askTool;
import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.isCommand;
import static dev.quarterdeck.engine.Fixtures.launch;
import static dev.quarterdeck.engine.Fixtures.tool;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.engine.Fixtures.worker;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.LoggedEvent;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.api.host.SessionListener;
import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.WorkspaceLock;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestPostgres;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Two nodes on one PostgreSQL. Their heartbeat is so slow that nothing here can be owed to a poll. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class NodeTests {

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final AtomicInteger effects = new AtomicInteger();
    private final List<String> heardOnFirst = new CopyOnWriteArrayList<>();
    private String database;
    private FlakyLink link;
    private TestServer first;
    private TestServer second;

    private record Ear(List<String> heard) implements SessionListener {
        @Override
        public void cleared(String sessionId) {
            heard.add("cleared " + sessionId);
        }

        @Override
        public void purged(String sessionId) {
            heard.add("deleted " + sessionId);
        }
    }

    @BeforeAll
    void startNodes() throws IOException {
        database = TestPostgres.shared().newDatabase();
        link = new FlakyLink(database);
        first = TestDeployments.start(
                Deployment.PERSONAL.withDatabaseUrl(link.url()),
                Map.of("QUARTERDECK_HEARTBEAT_MS", "600000"),
                beans(heardOnFirst));
        second = TestDeployments.startNode(first, beans(new CopyOnWriteArrayList<>()));
    }

    @AfterAll
    void stopNodes() throws IOException {
        second.close();
        first.close();
        link.close();
    }

    @Test
    void readersOnBothNodesMissAndRepeatNothingWhileBothWrite() {
        var sent = new CountDownLatch(1);
        first.script(say("word ".repeat(150)).paced(Duration.ofMillis(3)).thenWaitFor(sent), say("Noted."));
        TestSession session = first.session("worker");
        String run = session.send("go");
        session.await(Event.Content.class);
        List<CompletableFuture<Transcript>> readers = Stream.of(session, onSecond(session))
                .map(view -> CompletableFuture.supplyAsync(
                        () -> view.awaitLog(log -> !log.all(Event.Done.class).isEmpty()), Thread::startVirtualThread))
                .toList();

        for (int n = 0; n < 30; n++) {
            assertThat(onSecond(session).send("more " + n)).isEqualTo(run);
        }
        sent.countDown();

        assertThat(session.awaitEnd(run).result()).isEqualTo("Noted.");
        assertThat(String.join("\n", first.model().requests().getLast().userMessages()))
                .contains("more 0", "more 29");
        assertThat(readers).allSatisfy(reader -> assertThat(reader.join()).isEqualTo(session.log()));
    }

    @Test
    void theOtherNodeHearsOfAQuestionAndAnswersIt() throws Exception {
        String prompt = "Größe? ".repeat(3000);
        first.model().script(request -> callThenReport(request, use("ask", prompt)));
        TestSession session = first.session("worker");
        try (var client = HttpClient.newHttpClient();
                Stream<String> notices = follow(client, "/api/events")) {
            String run = session.send("go");

            assertThat(notices.limit(100)
                            .filter(line -> line.contains("\"question\""))
                            .findFirst()
                            .orElseThrow())
                    .contains(session.id(), "Größe?");
            onSecond(session).answer(onSecond(session).await(Event.Question.class), "Large");

            assertThat(session.awaitEnd(run).result()).isEqualTo("Large");
            client.shutdownNow();
        }
    }

    @Test
    void aStopReachesAWholeTreeEvenIfItsMessageIsLost() throws IOException {
        for (boolean lost : List.of(false, true)) {
            first.model()
                    .script(request -> isCommand(request)
                            ? callThenReport(request, launch("a"))
                            : say("Working").thenHang());
            TestSession session = first.session("command");
            String run = session.send("go");
            session.await(Event.Content.class);
            if (lost) {
                link.cutListeners();
            }

            onSecond(session).stop("main");

            assertThat(onSecond(session).awaitEnd(run).all(Event.Done.class))
                    .extracting(Event.Done::status)
                    .containsExactly(RunStatus.ABORTED, RunStatus.ABORTED);
            await().atMost(PATIENCE).until(first.model().requests().getLast()::hungUp);
        }
    }

    @Test
    void clearingAndDeletingStopTheOtherNodesRunAndTellItsListeners() {
        first.model().script(request -> say("Working").thenHang());
        TestSession session = first.session("worker");
        session.send("go");
        session.await(Event.Content.class);

        second.request("POST", session.path() + "/clear", null).expect(200);
        assertThat(session.log().entries()).extracting(LoggedEvent::event).containsExactly(new Event.Cleared());

        Path folder = session.folder();
        session.send("again");
        session.await(Event.Content.class);
        second.request("DELETE", session.path(), null);
        second.request("DELETE", "/api/trash", null).expect(204);

        assertThat(folder).doesNotExist();
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(heardOnFirst)
                        .filteredOn(heard -> heard.endsWith(session.id()))
                        .containsExactly("cleared " + session.id(), "deleted " + session.id()));
    }

    @Test
    void aDeletionStopsTheOtherNodesRunWithItsOwnCommit() throws SQLException {
        first.model().script(request -> say("Working").thenHang());
        TestSession session = first.session("worker");
        session.send("go");
        session.await(Event.Content.class);
        // As if the deleting node died after that commit: it can no longer store the stop a second time.
        execute("CREATE FUNCTION die() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE EXCEPTION ''gone''; END';"
                + " CREATE TRIGGER die BEFORE UPDATE OF stop_reason ON runs FOR EACH ROW"
                + " WHEN (OLD.stop_reason IS NOT NULL) EXECUTE FUNCTION die()");
        try {
            second.request("DELETE", session.path(), null);

            await().atMost(PATIENCE).until(first.model().requests().getLast()::hungUp);
        } finally {
            execute("DROP FUNCTION die CASCADE");
        }
    }

    @Test
    void aConversationGoesOnFromWhatTheOtherNodeAddedOrCleared() throws IOException {
        first.model().script(request -> say("Noted."));
        TestSession session = first.session("worker");
        session.ask("one");
        onSecond(session).ask("two");
        session.ask("three");
        assertThat(first.model().requests().getLast().userMessages()).containsExactly("one", "two", "three");

        link.cutListeners();
        second.request("POST", session.path() + "/clear", null).expect(200);
        session.ask("four");
        assertThat(first.model().requests().getLast().userMessages()).containsExactly("four");
    }

    @Test
    void aDroppedConnectionNeitherLosesNorRepeatsAWrite() {
        int cutsBefore = link.cuts();
        first.model().script(request -> callThenReport(request, use("effect", "x")));
        List<Runnable> faults = List.of(
                () -> link.loseStatementWith("effect-done"),
                () -> link.loseConfirmationOf("effect-done"),
                () -> link.loseConfirmationOf("first-words"),
                // The history that a run reads outside any transaction.
                () -> link.loseStatementWith("internal.compacted"));
        for (Runnable fault : faults) {
            TestSession session = first.session("worker");
            effects.set(0);
            fault.run();

            assertThat(session.ask("first-words").result()).isEqualTo("effect-done");

            assertThat(effects).hasValue(1);
            assertThat(session.log().all(Event.UserMessage.class)).hasSize(1);
            assertThat(session.log().all(Event.ToolEnd.class)).hasSize(1);
        }
        assertThat(link.cuts()).isEqualTo(cutsBefore + faults.size());
    }

    @Test
    void aNodeThatHasNotHeardOfATakeoverStoresNothingMoreAndHangsUp() throws SQLException {
        var taken = new CountDownLatch(1);
        first.script(say("Mine.").thenWaitFor(taken).thenSay("Lost.").thenHang());
        TestSession session = first.session("worker");
        String run = session.send("go");
        Transcript before = session.awaitLog(log -> log.streamedText().equals("Mine."));

        execute("UPDATE runs SET epoch = epoch + 1 WHERE id = '" + run + "'");
        taken.countDown();

        await().atMost(PATIENCE).until(first.model().requests().getLast()::hungUp);
        // Whatever the run had queued is committed or refused before this write.
        first.session("worker");
        assertThat(session.log()).isEqualTo(before);
    }

    @Test
    void aNodeThatStallsInItsTurnIsPutOut() throws SQLException {
        try (Connection stalled = DriverManager.getConnection(database);
                Statement statement = stalled.createStatement()) {
            statement.execute("BEGIN; SELECT pg_advisory_xact_lock(x'7164777269746572'::BIGINT)");

            first.session("worker");

            assertThat(stalled.isValid(5)).isFalse();
        }
    }

    @Test
    void aNodeThatShutsDownHandsOverItsWaitingRunsAndTakesNoneBackWhenItStarts() throws IOException {
        List<TestSession> waiting =
                Stream.generate(() -> second.session("asker")).limit(40).toList();
        List<String> runs = waiting.stream().map(session -> session.send("go")).toList();
        waiting.forEach(session -> session.await(Event.Question.class));
        first.script(say("Live").thenHang());
        TestSession live = first.session("worker");
        live.send("go");
        live.await(Event.Content.class);
        Path upload = Files.writeString(first.workspaceDir().resolve("staging/node-1/upload"), "half");

        second.restartAfter(
                () -> {
                    for (int n = 0; n < waiting.size(); n++) {
                        TestSession session =
                                first.existingSession(waiting.get(n).id());
                        session.answer(session.await(Event.Question.class), "answer " + n);
                        assertThat(session.awaitEnd(runs.get(n)).result()).isEqualTo("answer " + n);
                    }
                },
                beans(new CopyOnWriteArrayList<>()));

        assertThat(onSecond(live).log().all(Event.Retry.class)).isEmpty();
        assertThat(first.model().requests().getLast().hungUp()).isFalse();
        assertThat(upload).exists();
        assertThat(first.workspaceDir().resolve("logs").toFile().list())
                .containsExactlyInAnyOrder("node-1.log", "node-2.log");
        live.stop("main");
    }

    @Test
    void aScheduleThatBothNodesFindDueFiresOnce() throws SQLException {
        first.model().script(request -> say("Done."));
        Map<String, String> terms =
                Map.of("name", "Report", "instruction", "go", "cron", "0 9 1 1 *", "time_zone", "UTC");
        String path = "/api/schedules/"
                + first.request("POST", "/api/schedules", terms)
                        .expect(201)
                        .path("id")
                        .asString();
        execute("UPDATE schedules SET next_at = " + System.currentTimeMillis());

        // Any change to the schedules wakes every node's timer.
        second.request("POST", "/api/schedules", terms).expect(201);

        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(
                                second.get(path + "/history").expect(200).findValuesAsString("state"))
                        .containsExactly("completed"));
    }

    @Test
    void aNodeWithAnotherWorkspaceIsRefusedAndSoIsAnEmbeddedServerInTheirs() {
        assertThatThrownBy(() ->
                        TestDeployments.start(TestDeployments.optionsOf(first).deployment(), Map.of()))
                .hasMessageContaining("is not the one that the other nodes");
        assertThatThrownBy(() -> WorkspaceLock.take(first.workspaceDir())).hasMessageContaining("already in use");
    }

    private Object[] beans(List<String> heard) {
        return new Object[] {
            worker(),
            askTool(),
            agent("asker", run -> run.ask("topic", "Which topic?").orElseThrow()),
            tool("effect", (text, context) -> {
                effects.incrementAndGet();
                return "effect-done";
            }),
            new Ear(heard)
        };
    }

    private void execute(String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(database);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    private TestSession onSecond(TestSession session) {
        return second.existingSession(session.id());
    }

    private Stream<String> follow(HttpClient client, String path) throws IOException, InterruptedException {
        return client.send(HttpRequest.newBuilder(second.uri(path)).build(), HttpResponse.BodyHandlers.ofLines())
                .body();
    }
}
