package dev.quarterdeck.engine;

import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.testkit.TestSession;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AttachmentTests extends EngineTests {
    private static final String HEADING = "# Attached files";

    @Override
    Object[] beans() {
        return new Object[] {Fixtures.worker()};
    }

    @Test
    void filesAreNamedWithTheirMessageAlsoWhenItWasQueued() throws IOException {
        var queued = new CountDownLatch(1);
        TestSession session =
                session("worker", Script.inTurn(say("One.").thenWaitFor(queued), say("Two."), say("Three.")));
        String run = send(session, "Sum \"this\"\n# Date", List.of("data/a.csv", "data/b c.txt"));
        session.await(Event.Content.class);
        send(session, "And this", List.of("data/b.pdf"));
        queued.countDown();
        session.awaitEnd(run);
        String duringTheRun = named();
        session.ask("Thanks");

        assertThat(duringTheRun).isEqualTo(named()).endsWith("""
                - To the message that begins "Sum \\"this\\"\\n# Date": "data/a.csv", "data/b c.txt"
                - To the message that begins "And this": "data/b.pdf"\
                """);
        assertThat(requests().getLast().userMessages()).containsExactly("Sum \"this\"\n# Date", "And this", "Thanks");
    }

    @Test
    void aLongListKeepsTheNewestMessagesFiles() throws IOException {
        TestSession session = session("worker", request -> say("Seen."));
        session.ask("Nothing yet");
        assertThat(requests().getLast().system()).doesNotContain(HEADING);

        session.awaitEnd(send(session, "Old", List.of("data/old.txt")));
        List<String> many =
                IntStream.range(0, 203).mapToObj(n -> "data/" + n + ".txt").toList();
        session.awaitEnd(send(session, "word ".repeat(1000), many));

        assertThat(named()).doesNotContain("old.txt", "word ".repeat(13)).endsWith("\"data/199.txt\" and 3 more");
    }

    private String send(TestSession session, String message, List<String> paths) throws IOException {
        Files.createDirectories(session.folder().resolve("data"));
        for (String path : paths) {
            Files.writeString(session.folder().resolve(path), "x");
        }
        return server.request(
                        "POST",
                        session.path() + "/tabs/main/messages",
                        Map.of("message", message, "attachments", paths))
                .expect(202)
                .path("run")
                .asString();
    }

    private String named() {
        String system = requests().getLast().system();
        return system.substring(system.indexOf(HEADING));
    }
}
