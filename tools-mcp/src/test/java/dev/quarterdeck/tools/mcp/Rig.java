package dev.quarterdeck.tools.mcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.JsonTool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.ToolSource;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.support.TypeBasedParameterResolver;
import tools.jackson.databind.JsonNode;

/** A Quarterdeck, and ways to drive its MCP servers. */
final class Rig implements AutoCloseable {

    static final String TOKEN = "canary-from-the-environment";

    /** Gives every test class the same one, and closes it after the last. */
    static final class Shared extends TypeBasedParameterResolver<Rig> {
        @Override
        public Rig resolveParameter(ParameterContext parameter, ExtensionContext context) {
            return context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL).computeIfAbsent(Rig.class);
        }
    }

    /** A plug-in's source, beside the MCP servers. */
    static final class OtherSource implements ToolSource {
        volatile Supplier<List<OtherTool>> offer = List::of;

        @Override
        public String name() {
            return "other";
        }

        @Override
        public List<OtherTool> tools() {
            return offer.get();
        }
    }

    record OtherTool(String name, Map<String, Object> schema) implements JsonTool {
        @Override
        public String description() {
            return "Repeats its arguments.";
        }

        @Override
        public ToolResult run(Arguments arguments, ToolContext context) {
            return ToolResult.of(arguments.values().toString());
        }
    }

    final OtherSource other = new OtherSource();
    final TestServer server = TestServer.startWithEnvironment(Map.of("MAIL_KEY", TOKEN), other);

    static ConditionFactory soon() {
        return await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofSeconds(60));
    }

    static String script(String path) {
        return Path.of(path).toAbsolutePath().toString();
    }

    void configure(Map<String, ?> servers) {
        server.useSettings(Map.of("mcpServers", servers));
    }

    /** The server's view, once it is in this state. */
    JsonNode awaitState(String name, String state) {
        var view = new AtomicReference<JsonNode>();
        soon().untilAsserted(() -> {
            view.set(server.get("/api/mcp-servers")
                    .expect(200)
                    .path("servers")
                    .valueStream()
                    .filter(each -> Json.text(each, "name").equals(name))
                    .findFirst()
                    .orElseThrow());
            assertThat(Json.text(view.get(), "state")).as("%s", view.get()).isEqualTo(state);
        });
        return view.get();
    }

    String errorOf(String name) {
        return Json.text(awaitState(name, "failed"), "error");
    }

    List<String> toolNames(String path) {
        return server.get(path)
                .expect(200)
                .path("tools")
                .valueStream()
                .map(tool -> Json.text(tool, "name"))
                .toList();
    }

    String send(TestSession session, String tool, Map<String, ?> arguments) {
        server.model().script(Script.inTurn(ScriptedReply.call(tool, arguments), ScriptedReply.say("Done.")));
        return session.send("Go on.");
    }

    ToolResult resultOf(TestSession session, String run) {
        return session.awaitEnd(run).last(Event.ToolEnd.class).result();
    }

    ToolResult call(String tool, Map<String, ?> arguments) {
        TestSession session = server.session("command");
        return resultOf(session, send(session, tool, arguments));
    }

    @Override
    public void close() {
        server.close();
    }
}
