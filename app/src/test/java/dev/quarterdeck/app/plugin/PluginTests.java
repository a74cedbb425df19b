package dev.quarterdeck.app.plugin;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.ToolSource;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedRequest;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.ai.tool.annotation.Tool;
import org.springframework.context.event.EventListener;
import tools.jackson.databind.JsonNode;

/** One server, with every kind of broken jar beside those that work. */
class PluginTests {

    private static final String IMPORTS =
            "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.imports";

    private static final AtomicBoolean CHANGED = new AtomicBoolean();

    private static TestServer server;
    private static String console;

    public static class OnTheClassPath {
        @Tool(description = "Doubles a number")
        public int twice(int number) {
            return 2 * number;
        }

        @EventListener(ToolSource.Changed.class)
        public void toolsChanged() {
            CHANGED.set(true);
        }
    }

    @BeforeAll
    static void start(@TempDir Path classes) throws IOException {
        var jars = new Jars(classes);
        server = TestServer.start();
        assertThat(server.get("/api/plugins").expect(200).path("plugins")).isEmpty();
        PrintStream before = System.err;
        var heard = new ByteArrayOutputStream();
        System.setErr(new PrintStream(heard, true, UTF_8));
        try {
            server.restartAfter(() -> install(jars, server.configDir().resolve("plugins")), new OnTheClassPath());
        } finally {
            System.setErr(before);
        }
        console = heard.toString(UTF_8);
    }

    private static void install(Jars jars, Path folder) {
        try {
            Files.createDirectories(folder.resolve("folder.jar"));
            Files.writeString(folder.resolve("text.jar"), "<html>Not found</html>");
            Files.writeString(folder.resolve("._hidden.jar"), "");
            Files.writeString(folder.resolve("off.jar.disabled"), "");
            for (String name : List.of(
                    "NeedsLibrary",
                    "Throwing",
                    "StaticThrowing",
                    "Unsatisfied",
                    "SameRoute",
                    "NarrowerRoute",
                    "PageRoute",
                    "SameSettings")) {
                Jars.write(folder.resolve(name + ".jar"), jars.of(name, "Bystander"));
            }
            Jars.write(folder.resolve("library.jar"), jars.of("Library"));
            Jars.write(folder.resolve("boot.jar"), Map.of("BOOT-INF/classes/App.class", new byte[0]));
            Jars.write(folder.resolve("misspelt.jar"), Map.of(IMPORTS, "fixture.Nope".getBytes(UTF_8)));
            Map<String, byte[]> future = jars.of("Bystander");
            // The low byte of the major version: 99 is Java 55.
            future.get("fixture/Bystander.class")[7] = 99;
            Jars.write(folder.resolve("future.jar"), future);
            Jars.write(folder.resolve("faults.jar"), jars.of("Faults"));
            Jars.write(folder.resolve("spring tools.JAR"), jars.of("SpringTools"));

            Map<String, byte[]> configured = jars.of("Configured", "Library");
            // The second entry is what bundling Spring Boot's own jars leaves in the list.
            configured.put(
                    IMPORTS,
                    "\uFEFFfixture.Configured # mine\r\ndev.quarterdeck.code.CodeAutoConfiguration\r\n"
                            .getBytes(UTF_8));
            Jars.write(folder.resolve("configured.jar"), configured);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            text.jar           | It is not a jar
            folder.jar         | It is a folder
            library.jar        | no class marked @Plugin
            boot.jar           | without the repackage goal
            misspelt.jar       | needs the class fixture.Nope
            future.jar         | compiled for Java 55
            NeedsLibrary.jar   | needs the class fixture.Library
            Throwing.jar       | bean throwing threw java.lang.IllegalStateException: no licence
            StaticThrowing.jar | NumberFormatException: For input string: "eighty"
            Unsatisfied.jar    | bean unsatisfied needs a java.util.zip.Checksum
            SameRoute.jar      | GET /api/agents clashes with GET /api/agents
            NarrowerRoute.jar  | GET /api/sessions/latest clashes with GET /api/sessions/{
            PageRoute.jar      | must begin with /api/
            SameSettings.jar   | settings section "limits"
            """)
    void aBrokenJarIsNamedWithItsCauseAndAddsNothing(String file, String cause) {
        JsonNode jar = plugin(file);

        assertThat(jar.path("loaded").asBoolean()).isFalse();
        assertThat(jar.at("/problems/0").asString()).contains(cause);
        assertThat(console.lines()).anyMatch(line -> line.contains(" " + file + " ") && line.contains(cause));
        assertThat(server.get("/api/agents").text()).contains("greeter").doesNotContain("bystander");
    }

    @Test
    void aFaultyAgentOrToolIsLeftOutAloneAndABuiltInWins() {
        JsonNode jar = plugin("faults.jar");

        assertThat(jar.path("added").findValuesAsString("name")).containsExactly("late");
        List<String> problems =
                jar.path("problems").valueStream().map(JsonNode::asString).toList();
        assertThat(problems)
                .satisfiesExactlyInAnyOrder(
                        problem -> assertThat(problem).contains("NullKey", "key() returned null"),
                        problem -> assertThat(problem).contains("ThrowingKey", "not yet"),
                        problem -> assertThat(problem).contains("BadKey", "must match"),
                        problem -> assertThat(problem).contains("Faults$Code", "has the key 'code'"),
                        problem -> assertThat(problem).contains("read_file", "Another tool"),
                        problem -> assertThat(problem).contains("has space", "must match"),
                        problem -> assertThat(problem).contains("Provider", "offline"));
        assertThat(console).contains(problems).doesNotContain("Left out read_file");
        assertThat(tool("read_file").path("source").asString()).isEqualTo("module");
        assertThat(find(server.get("/api/agents").expect(200).path("agents"), "key", "code")
                        .path("label")
                        .asString())
                .isNotEqualTo("Fixture");
    }

    @Test
    void aRunRemembersItsAgentsOwnCodeAndNotTheProxyAroundIt() {
        assertThat(fingerprintOf("greeter")).isNotBlank().isNotEqualTo(fingerprintOf("late"));
    }

    @Test
    void aJarsSourceIsWaitedForAndItsChangesAreHeard() {
        assertThat(use(server.session("command"), "awaited", Map.of("x", 1, "y", 2))
                        .content())
                .isEqualTo("here");
        assertThat(CHANGED).isTrue();
    }

    @Test
    void aJarThatFailsInTheCourseOfOtherWorkDoesNotFailThatWork() {
        TestSession session = server.session("command");
        server.script(say("Done."));

        assertThat(session.ask("Go").result()).isEqualTo("Done.");
        ScriptedRequest request = server.model().requests().getLast();
        assertThat(request.system()).contains("# Tides for command");
        assertThat(tool("clumsy").path("description").asString()).startsWith("Fails");
        assertThat(request.toolNames()).contains("move").doesNotContain("clumsy");
        server.request("DELETE", session.path() + "?permanent=true", null).expect(204);
    }

    @Test
    void aClassThatIsMissedInARunFailsThatRunThoughAnotherJarHasIt() {
        assertThat(server.session("late").ask("Go").toString()).contains("faults.jar", "fixture.Library");
    }

    @Test
    void anAutoConfigurationBringsSettingsRoutesListenersAndItsOwnLibrary() {
        TestSession session = server.session("greeter");
        assertThat(server.get("/api/greeter/last").text()).contains(session.id());
        assertThat(server.get("/api/greeter/no").problem(404)).isEqualTo("No such word.");
        assertThat(server.get("/api/greeter/shy").problem(403)).isEqualTo("Not for you.");
        assertThat(server.get("/api/greeter/soon").header("Retry-After")).isEqualTo("2");
        assertThat(session.ask("Hello").result()).isEqualTo("ahoy sailor true");

        assertThat(server.get("/api/settings/sections").text()).contains("Greeter");
        assertThat(server.request("PUT", "/api/settings", Map.of("greeter", Map.of("word", List.of())))
                        .text())
                .contains("not saved", "greeter");
        server.useSettings(Map.of("greeter", Map.of("word", "captain")));
        assertThat(session.ask("Again").result()).isEqualTo("ahoy captain true");
        assertThat(plugin("configured.jar").path("problems")).isEmpty();
        assertThat(plugin("configured.jar").path("added")).hasSize(4);
    }

    @Test
    void springAiToolsKeepTheirSchemasResultsAndErrors() {
        assertThat(tool("move").path("description").asString()).isEqualTo("Moves a point");
        assertThat(tool("move").at("/parameters/required").toString()).isEqualTo("[\"from\"]");
        TestSession session = server.session("command");
        Map<String, Integer> point = Map.of("x", 1, "y", 2);

        assertThat(use(session, "move", Map.of("from", point))).isEqualTo(ToolResult.of("{\"x\":2,\"y\":2}"));
        assertThat(use(session, "move", Map.of("from", "here")).isError()).isTrue();
        assertThat(use(session, "nothing", Map.of()).content()).isEqualTo("\"Done\"");
        assertThat(use(session, "unchecked", Map.of())).isEqualTo(ToolResult.error("out of rope"));
        assertThat(use(session, "checked", Map.of()))
                .matches(result -> result.isError() && result.content().contains("disk gone"));
        assertThat(use(session, "session", Map.of()).content()).isEqualTo("\"in " + session.id() + "\"");
        assertThat(use(session, "draw", Map.of()).figures()).hasSize(1);
        assertThat(use(session, "sum", point).content()).isEqualTo("3");
        assertThat(use(session, "provided", point).content()).isEqualTo("3");
        assertThat(use(session, "twice", Map.of("number", 4)).content()).isEqualTo("8");

        assertThat(plugin("spring tools.JAR").toString()).contains("provided").doesNotContain("later");
        server.get("/api/tools?refresh=true").expect(200);
        assertThat(use(session, "later", point).content()).isEqualTo("here");
        assertThat(plugin("spring tools.JAR").toString()).contains("later");
    }

    @Test
    void aJarThatArrivesLaterAsksForARestartAndOtherFilesAreIgnored() throws IOException {
        Files.writeString(server.configDir().resolve("plugins/new.jar"), "");

        assertThat(plugin("new.jar").at("/problems/0").asString()).contains("Restart");
        assertThat(server.get("/api/plugins").text()).doesNotContain("hidden", "disabled");
        assertThat(console).doesNotContain("Left out the tools of the bean");
    }

    @Test
    void theManualsThemeLoads() throws IOException {
        Files.copy(
                Path.of("../examples/themes/plum.json"),
                Files.createDirectories(server.configDir().resolve("themes")).resolve("plum.json"));

        assertThat(find(server.get("/api/themes").expect(200).path("themes"), "name", "plum")
                        .toString())
                .contains("#6a1b9a");
    }

    private static ToolResult use(TestSession session, String tool, Map<String, ?> arguments) {
        server.model().script(Script.inTurn(call(tool, arguments), say("Done.")));
        return session.ask("Use it").last(Event.ToolEnd.class).result();
    }

    private static String fingerprintOf(String agent) {
        TestSession session = server.session(agent);
        session.ask("Go");
        JsonNode events = server.get(session.path() + "/export").expect(200).path("events");
        return find(events, "type", "internal.setup").at("/body/agent").asString();
    }

    private static JsonNode plugin(String file) {
        return find(server.get("/api/plugins").expect(200).path("plugins"), "file", file);
    }

    private static JsonNode tool(String name) {
        return find(server.get("/api/tools").expect(200).path("tools"), "name", name);
    }

    private static JsonNode find(JsonNode list, String field, String value) {
        return list.valueStream()
                .filter(item -> item.path(field).asString().equals(value))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + value + " in " + list));
    }
}
