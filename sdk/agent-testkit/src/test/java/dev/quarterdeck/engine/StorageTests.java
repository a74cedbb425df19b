package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.tabValues;
import static dev.quarterdeck.engine.Fixtures.tool;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.engine.Fixtures.worker;
import static dev.quarterdeck.scripted.ScriptedReply.calls;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class StorageTests extends EngineTests {

    @Override
    TestServer start() {
        return TestDeployments.startOnSqlite(beans());
    }

    private static final int USUAL_TURNS = 15;

    @Override
    Object[] beans() {
        return new Object[] {worker(), tool("echo", (text, context) -> text)};
    }

    @Test
    void tenTimesTheConversationTakesTenTimesTheRoom() throws Exception {
        server.model()
                .script(request ->
                        request.toolResults().size() < request.userMessages().size()
                                ? calls(use("echo", request.userMessages().getLast()))
                                : say("Fine."));

        long usual = bytesStoredFor(USUAL_TURNS);
        long tenfold = bytesStoredFor(10 * USUAL_TURNS);

        assertThat(tenfold / (double) usual).isBetween(8.0, 11.5);
    }

    private long bytesStoredFor(int turns) throws Exception {
        long before = databaseBytes();
        var session = server.session("worker");
        for (int turn = 0; turn < turns; turn++) {
            // A new file changes the system prompt, which must not make the history behind it be stored again.
            Files.deleteIfExists(session.folder().resolve("data/" + (turn - 1)));
            Files.writeString(session.folder().resolve("data/" + turn), "x");
            String run = session.send(("turn " + (1000 + turn) + " ").repeat(100));
            await(run)
                    .pollInterval(Duration.ofMillis(5))
                    .until(() -> tabValues(server, session, "status").equals(List.of("idle")));
        }
        return databaseBytes() - before;
    }

    private long databaseBytes() throws SQLException {
        try (Connection connection = DriverManager.getConnection(
                        "jdbc:sqlite:" + server.workspaceDir().resolve("quarterdeck.db"));
                var statement = connection.createStatement();
                ResultSet row = statement.executeQuery(
                        "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size")) {
            row.next();
            return row.getLong(1);
        }
    }
}
