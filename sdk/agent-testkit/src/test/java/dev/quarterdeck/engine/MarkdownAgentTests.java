package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.askTool;
import static dev.quarterdeck.engine.Fixtures.tool;
import static dev.quarterdeck.engine.Fixtures.worker;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.scripted.ScriptedRequest;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

class MarkdownAgentTests {

    private static final String FILES = "/api/agent-files";
    private static final String POET = "---\nlabel: Poète\ncapabilities: Verse.\ntools: ask\n---\nAnswer in haiku.\n";

    private record Mute(String key, String capabilities, String systemPrompt) implements Agent {
        @Override
        public String label() {
            throw new IllegalStateException("no label");
        }
    }

    @AutoClose
    static final TestServer server = TestDeployments.startOnSqlite(beans());

    private final Path folder = server.configDir().resolve("agents");

    private static Object[] beans() {
        return new Object[] {
            worker(),
            new Mute("mute", "", ""),
            askTool(),
            tool("notes__add", (text, context) -> text),
            tool("notes__find", (text, context) -> text)
        };
    }

    @BeforeEach
    void emptyTheFolder() throws IOException {
        FileSystemUtils.deleteRecursively(folder);
        Files.createDirectories(folder);
        server.get(FILES).expect(200);
        server.model().script(request -> ScriptedReply.say("Done."));
    }

    private JsonNode drop(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
        return server.get(FILES).expect(200);
    }

    private static JsonNode open(String key) {
        return server.get(FILES + "/" + key).expect(200);
    }

    private static HttpReply save(String key, Map<String, ?> edit) {
        return server.request("PUT", FILES + "/" + key, edit);
    }

    private static List<String> launcher() {
        return server.get("/api/agents").expect(200).findValuesAsString("key");
    }

    private static ScriptedRequest requestOf(String agent) {
        server.session(agent).ask("go").result();
        return server.model().requests().getLast();
    }

    @Test
    void aFileIsAnAgentHoweverItWasSaved() throws IOException {
        String windows = POET.replace("\n", "\r\n");
        Files.write(folder.resolve("Old Poet.MD"), ("\uFEFF" + windows).getBytes(UTF_8));
        Files.write(folder.resolve("wide-poet.md.txt"), windows.getBytes(UTF_16));
        Files.write(folder.resolve("ansi.md"), windows.getBytes(Charset.forName("windows-1252")));

        for (String key : List.of("old_poet", "wide_poet", "ansi")) {
            ScriptedRequest request = requestOf(key);
            assertThat(request.system()).startsWith("Answer in haiku.\n\n");
            assertThat(request.toolNames()).containsExactly("ask");
            assertThat(open(key).at("/entry/label").asString()).isEqualTo("Poète");
        }
        assertThat(open("ansi").at("/entry/warnings").toString()).contains("guess");
        assertThat(requestOf("command").toolNames()).contains("launch_old_poet_agent");
    }

    @Test
    void peopleReadASummaryOrElseTheFirstSentenceOfTheCapabilities() throws IOException {
        drop("poet.md", POET.replace("Verse.", "Writes verse, e.g. haiku. Name the subject in the task."));
        drop("critic.md", POET.replace("Verse.", "Launch it last.\nsummary: Finds fault."));
        drop("silent.md", "---\nlabel: Silent\n---\nSay nothing.");

        assertThat(server.get("/api/agents").expect(200).findValuesAsString("summary"))
                .contains("Writes verse, e.g. haiku.", "Finds fault.", "Does what a worker does.", "");
        assertThat(server.get("/api/tools").expect(200).findValuesAsString("summary"))
                .contains("Finds fault.", "A tool for a test.");
        assertThat(requestOf("command").system())
                .contains("Name the subject in the task.", "Launch it last.")
                .doesNotContain("Finds fault.");

        save("worker", Map.of("summary", "Lends a hand.")).expect(200);
        assertThat(open("worker").at("/entry/summary").asString()).isEqualTo("Lends a hand.");
    }

    @Test
    void aBrokenOverrideGivesBackNoToolThatItTookAway() throws IOException {
        drop("worker.md", "---\nlabel: [\n---\n");
        assertThat(requestOf("worker").toolNames()).contains("ask");

        drop("worker.md", "---\ntools: [notes__find\n---\n");
        assertThat(launcher()).contains("worker");
        assertThat(server.session("worker").ask("go").last(Event.Failure.class).content())
                .contains("worker.md", "Line 2");
    }

    @Test
    void whatIsBrokenIsListedAndTheRestRuns() throws IOException {
        drop("broken.md", "---\nlabel: Fine\ntools: [\n---\nText");
        drop("README.md", "Notes on this folder");
        drop("2nd.md", POET);
        drop("Poet.md", POET);
        JsonNode list = drop("poet.md", POET.replace("tools: ask", "tools: ask, nothing\ncolour: red"));

        assertThat(launcher()).containsExactly("command", "poet", "worker");
        assertThat(list.get("skipped").findValuesAsString("file")).containsExactlyInAnyOrder("2nd.md", "Poet.md");
        assertThat(open("broken").at("/entry/problem/line").asInt()).isEqualTo(3);
        assertThat(open("poet").at("/entry/warnings").toString()).contains("No tool matches nothing", "colour");
        assertThat(server.request("POST", "/api/sessions", Map.of("agent_type", "broken"))
                        .text())
                .contains("broken.md", "Line 3");
    }

    @Test
    void aFileOverridesOnlyWhatItGivesAndCanBeReset() throws IOException {
        save("worker", Map.of("prompt", "You work.", "label", "Hand", "tools", List.of("notes__*")))
                .expect(200);
        assertThat(Files.readString(folder.resolve("worker.md"))).doesNotContain("You work.");
        assertThat(requestOf("worker").toolNames()).containsExactly("notes__add", "notes__find");
        assertThat(requestOf("worker").system()).startsWith("You work.");

        drop("worker.md", "You rest.");
        assertThat(requestOf("worker").system()).startsWith("You rest.");
        assertThat(requestOf("worker").toolNames()).contains("ask");

        String version = open("worker").get("version").asString();
        assertThat(server.request("DELETE", FILES + "/worker?version=" + version, null)
                        .status())
                .isEqualTo(204);
        assertThat(requestOf("worker").system()).startsWith("You work.");
    }

    @Test
    void anEditKeepsCommentsAndOverwritesNothingThatItHasNotSeen() throws IOException {
        drop("poet.md", POET);
        String stale = open("poet").get("version").asString();
        String commented = POET.replace("label", "# Mine\nlabel");
        drop("poet.md", commented);
        String fresh = open("poet").get("version").asString();

        assertThat(save("poet", Map.of("version", stale, "prompt", "x")).problem(409))
                .contains("has changed");
        assertThat(save("poet", Map.of("prompt", "x")).problem(409)).contains("already exists");
        server.request("DELETE", FILES + "/poet?version=" + stale, null).problem(409);
        assertThat(save("poet", Map.of("version", fresh, "text", "---\nlabel: [\n---\nx"))
                        .text())
                .contains("Line 2", "Nothing was saved");
        assertThat(save("A.b", Map.of("prompt", "x")).text()).contains("starts with a letter");
        assertThat(folder.resolve("poet.md")).content(UTF_8).isEqualTo(commented);

        save("poet", Map.of("version", fresh, "label", "Bard: new", "model", "verse-1", "prompt", "Rhyme."))
                .expect(200);
        assertThat(folder.resolve("poet.md"))
                .hasContent("---\n# Mine\nlabel: 'Bard: new'\nmodel: verse-1\n---\nRhyme.\n");
    }

    @Test
    void aRunKeepsItsPromptThroughAnEditAndARestart() throws IOException {
        drop("poet.md", POET);
        server.model()
                .script(request -> request.toolResults().isEmpty()
                        ? ScriptedReply.call("ask", Map.of("text", "On what?"))
                        : ScriptedReply.say(request.system().lines().findFirst().orElseThrow()));
        var poet = server.session("poet");
        var worker = server.session("worker");
        String poetsRun = poet.send("go");
        String workersRun = worker.send("go");
        Event.Question poets = poet.await(Event.Question.class);
        Event.Question workers = worker.await(Event.Question.class);

        drop("poet.md", "---\nlabel: [\n---\nHalf an edit");
        drop("worker.md", "You rest.");
        server.restart(beans());
        poet.answer(poets, "Frogs");
        worker.answer(workers, "Frogs");

        assertThat(poet.awaitEnd(poetsRun).result()).isEqualTo("Answer in haiku.");
        assertThat(worker.awaitEnd(workersRun).result()).isEqualTo("You work.");
        server.model().script(Script.inTurn(ScriptedReply.say("Unreached")));
        assertThat(poet.ask("again").last(Event.Failure.class).content()).contains("poet.md", "Line 2");
    }
}
