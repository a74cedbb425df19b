package dev.quarterdeck.app.release;

import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.snapshot.Backups;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.scripted.ScriptedRequest;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest;
import java.util.Map;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** If this fails, an upgrade would cost users their data or their runs. Mend the product, and never the stored files. */
class StoredReleaseTests {

    private interface Filling {
        void run() throws IOException;
    }

    private final OnePageWeb web = new OnePageWeb();

    @AutoClose
    private final TestServer server = TestDeployments.start(StoredRelease.SEVERAL_USERS, Map.of());

    @ParameterizedTest
    @MethodSource("dev.quarterdeck.app.release.StoredRelease#all")
    void allThatAReleaseStoredIsReadAndGoesOn(StoredRelease release) throws IOException {
        StoredRelease.Notes notes = release.notes();
        server.sendingKey(notes.key());
        server.model().script(StoredReleaseTests::reply);

        startOn(() -> {
            FileSystemUtils.copyRecursively(release.config(), server.configDir());
            FileSystemUtils.copyRecursively(release.workspace(), server.workspaceDir());
        });
        noReleasedMigrationWasEdited();
        repliesAreKept(notes);
        theOtherUserKeepsPasswordAndLimits();
        theRunThatWasCutOffFinishes(session(notes, "cut_off"));
        theWaitingRunTakesItsAnswer(session(notes, "waiting"));
        theConversationGoesOn(session(notes, "conversation"));
        theExportIsImported(release, notes);

        startOn(() -> Backups.restore(TestDeployments.optionsOf(server), release.backup(), false));
        // A backup holds no provider's key.
        notes.replies().remove("/api/settings");
        repliesAreKept(notes);
        theWaitingRunTakesItsAnswer(session(notes, "waiting"));
    }

    /** The server itself compares checksums only when it has a migration to run, which would be a release too late. */
    private void noReleasedMigrationWasEdited() {
        Flyway.configure()
                .dataSource("jdbc:sqlite:" + server.workspaceDir().resolve("quarterdeck.db"), null, null)
                .locations("migrations/common")
                .load()
                .validate();
    }

    private void repliesAreKept(StoredRelease.Notes notes) {
        assertThat(notes.replies()).hasSizeGreaterThan(30);
        notes.replies().forEach((route, stored) -> Replies.assertKept(route, stored, Replies.get(server, route)));
    }

    private void theOtherUserKeepsPasswordAndLimits() {
        server.request("POST", "/api/access/sign-in", Map.of("name", "deckhand", "password", StoredRelease.PASSWORD))
                .expect(204);
        assertThat(server.get("/api/quotas").expect(200).path("users"))
                .filteredOn(user -> user.path("name").asString().equals("deckhand"))
                .extracting(user -> user.at("/limits/runs").asInt())
                .containsExactly(2);
    }

    private void theRunThatWasCutOffFinishes(TestSession session) {
        Transcript log = untilMainEnds(session);

        assertThat(log.result()).contains("The report, with its source [1]");
        assertThat(log.toolsCalled()).containsExactly("write_file", "launch_research_agent");
        assertThat(log.all(Event.Finding.class)).hasSize(1);
        assertThat(log.all(Event.Retry.class)).hasSize(1);
        assertThat(web.uses()).isZero();
        assertThat(server.model().requests())
                .as("the report and the last reply")
                .hasSize(2);
    }

    private void theWaitingRunTakesItsAnswer(TestSession session) {
        session.answer(session.await(Event.Question.class), "The north quay");

        Transcript log = untilMainEnds(session);
        assertThat(log.result()).contains("The north quay");
        assertThat(log.all(Event.Question.class)).hasSize(1);
        assertThat(log.all(Event.DebugCallInput.class)).hasSize(4);
    }

    private void theConversationGoesOn(TestSession session) {
        session.ask("Go on.").result();

        assertThat(server.model().requests().getLast().text())
                .contains("Be brief.", "The slipway is closed")
                .containsSubsequence("The drawing showed 42.", "And now?", "Still 42.", "Go on.");
    }

    private void theExportIsImported(StoredRelease release, StoredRelease.Notes notes) throws IOException {
        JsonNode arrival = server.send(HttpRequest.newBuilder(server.uri("/api/sessions/import"))
                        .POST(HttpRequest.BodyPublishers.ofFile(release.export())))
                .expect(201);
        TestSession copy = server.existingSession(arrival.at("/session/id").asString());
        String source = session(notes, "conversation").path();

        notes.replies().forEach((route, stored) -> {
            if (route.startsWith(source)) {
                JsonNode today = Replies.get(server, route.replace(source, copy.path()));
                if (route.matches(".*/(events|tabs)(\\?.*)?")) {
                    // An import gives new ids to the runs that these name.
                    assertThat(today.findValuesAsString("type")).isEqualTo(stored.findValuesAsString("type"));
                    assertThat(today.findValuesAsString("title")).isEqualTo(stored.findValuesAsString("title"));
                } else {
                    Replies.assertKept("the import's " + route, stored, today);
                }
            }
        });
        theConversationGoesOn(copy);
    }

    private void startOn(Filling filling) {
        server.restartAfter(
                () -> {
                    try {
                        FileSystemUtils.deleteRecursively(server.configDir());
                        FileSystemUtils.deleteRecursively(server.workspaceDir());
                        filling.run();
                        StoredRelease.pointModelAt(server.model().endpoint(), server.configDir());
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                },
                web.asBean());
    }

    private TestSession session(StoredRelease.Notes notes, String part) {
        return server.existingSession(notes.sessions().get(part));
    }

    private static Transcript untilMainEnds(TestSession session) {
        return session.awaitLog(log -> !log.inTab("main").all(Event.Done.class).isEmpty());
    }

    /** Passes on the last tool result, so that a child's answer can be followed to its parent's. */
    private static ScriptedReply reply(ScriptedRequest request) {
        if (request.toolNames().isEmpty()) {
            return say("The report, with its source [1].");
        }
        return say("<result>"
                + (request.toolResults().isEmpty()
                        ? "Aye."
                        : request.toolResults().getLast()) + "</result>");
    }
}
