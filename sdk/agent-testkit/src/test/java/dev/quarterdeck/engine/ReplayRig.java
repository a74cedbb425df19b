package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.agent;
import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.tool;
import static dev.quarterdeck.engine.Fixtures.use;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.ToolSource;
import dev.quarterdeck.testkit.Replay;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Agents and tools that a test changes after recording them, and ways to replay the recording. */
abstract class ReplayRig extends EngineTests {

    static final String PROMPT = "You work.\nBe brief.\nBe kind.\n\nCite your sources.";

    record Wider(String text, int limit) {}

    @TempDir
    Path folder;

    // What an author might change between the recording and its replay.
    volatile String prompt = PROMPT;
    volatile String context = "";
    volatile String found = "";
    volatile Tool<?> lookup = new Lookup<>(Fixtures.Text.class);
    volatile Fixtures.Body custom = RunContext::input;

    final AtomicInteger lookups = new AtomicInteger();

    @Override
    Object[] beans() {
        return new Object[] {
            new Worker(),
            new ToolSource() {
                @Override
                public String name() {
                    return "changing";
                }

                @Override
                public List<Tool<?>> tools() {
                    return List.of(lookup);
                }
            },
            agent("custom", run -> custom.run(run)),
            Fixtures.askTool(),
            tool(
                    "send",
                    (text, call) -> "Sent. "
                            + call.review("ask", Review.tool("Send?", text)).forModel()),
            tool("read", (path, call) -> {
                try (InputStream file = call.files().read(path)) {
                    return new String(file.readAllBytes(), UTF_8)
                            + call.files().list("", 9).size();
                }
            }),
            tool(
                    "stamp",
                    (text, call) -> String.join(
                            " ",
                            call.sessionId(),
                            call.runId(),
                            call.files().root() + "/a.txt",
                            Instant.now().toString(),
                            UUID.randomUUID().toString(),
                            "/tmp/job" + System.nanoTime() + "/b.txt",
                            call.saveFigure("<p>".getBytes(UTF_8), "text/html").name()))
        };
    }

    @BeforeEach
    void undoChanges() {
        prompt = PROMPT;
        context = "It is 12 degrees.";
        found = "Paris";
        lookup = new Lookup<>(Fixtures.Text.class);
    }

    Path lookUp() {
        TestSession session = session("worker", request -> callThenReport(request, use("lookup", "capital")));
        session.ask("Capital?");
        return session.exportTo(folder.resolve("session.json"));
    }

    Replay replayOf(TestSession session) {
        return Replay.of(session.exportTo(folder.resolve("session.json")));
    }

    Transcript passes(Replay replay) {
        int before = requests().size();
        Transcript replayed = replay.runOn(server);
        assertThat(requests()).as("calls of the model").hasSize(before);
        return replayed;
    }

    String difference(Replay replay) {
        return String.valueOf(assertThatThrownBy(() -> replay.runOn(server))
                .isInstanceOf(AssertionError.class)
                .actual()
                .getMessage());
    }

    void refuses(Supplier<Replay> replay, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> replay.get().runOn(server))
                .withMessageContainingAll(".json cannot be replayed: ", cause);
    }

    Path write(byte[] content) {
        try {
            return Files.write(folder.resolve("saved.json"), content);
        } catch (IOException e) {
            throw new IllegalStateException(e);
        }
    }

    static TestSession awaitCall(TestSession session, int number) {
        session.awaitLog(log -> log.all(Event.DebugCallInput.class).size() == number);
        return session;
    }

    private final class Worker implements Agent {
        @Override
        public String key() {
            return "worker";
        }

        @Override
        public String label() {
            return "Worker";
        }

        @Override
        public String capabilities() {
            return "Works.";
        }

        @Override
        public String systemPrompt() {
            return prompt;
        }

        @Override
        public String promptContext() {
            return context;
        }

        @Override
        public boolean uses(ToolInfo tool) {
            return !tool.name().startsWith("launch_");
        }
    }

    final class Lookup<A extends Record> implements Tool<A> {
        private final Class<A> arguments;

        Lookup(Class<A> arguments) {
            this.arguments = arguments;
        }

        @Override
        public String name() {
            return "lookup";
        }

        @Override
        public String description() {
            return "Looks something up.";
        }

        @Override
        public Class<A> arguments() {
            return arguments;
        }

        @Override
        public ToolResult run(A given, ToolContext call) {
            lookups.incrementAndGet();
            return ToolResult.of(found);
        }
    }
}
