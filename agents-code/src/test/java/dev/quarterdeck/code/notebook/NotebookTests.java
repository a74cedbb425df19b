package dev.quarterdeck.code.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.code.python.Jupyter;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class NotebookTests {
    private static final String PIXEL =
            "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==";

    @AutoClose
    static final TestServer server = TestServer.start();

    @TempDir
    Path scratch;

    private static ScriptedReply cell(String code) {
        return ScriptedReply.calls(new ScriptedReply.Call("execute_code", Map.of("code", code)));
    }

    private static void execute(TestSession session, String query, String code) {
        server.request("POST", session.path() + "/kernel/execute" + query, Map.of("code", code))
                .expect(200);
    }

    private static List<String> sources(JsonNode notebook, String type) {
        return notebook.path("cells")
                .valueStream()
                .filter(cell -> cell.path("cell_type").asString().equals(type))
                .map(cell -> cell.path("source").asString())
                .toList();
    }

    private static JsonNode cellWith(JsonNode notebook, String source) {
        return notebook.path("cells")
                .valueStream()
                .filter(cell -> cell.path("source").asString().contains(source))
                .findFirst()
                .orElseThrow();
    }

    private JsonNode validateAndRerun(byte[] notebook, Path folder) throws Exception {
        var command = new ProcessBuilder(
                        Jupyter.python().toString(), "-I", "-c", Resources.read(getClass(), "rerun.py"))
                .directory(folder.toFile())
                .redirectInput(Files.write(scratch.resolve("in"), notebook).toFile())
                .redirectError(scratch.resolve("errors").toFile());
        command.environment().clear();
        command.environment().put("HOME", scratch.toString());
        Process jupyter = command.start();
        byte[] result = jupyter.getInputStream().readAllBytes();
        assertThat(jupyter.waitFor())
                .as(Files.readString(scratch.resolve("errors")))
                .isZero();
        return JsonMapper.shared().readTree(result);
    }

    @Test
    void aSessionWithFailuresAndRestartsIsAValidNotebookThatRunsAgain() throws Exception {
        TestSession session = server.session("code");
        Files.writeString(session.folder().resolve("data/n.txt"), "21");
        server.model()
                .script(Script.inTurn(
                        cell("""
                        import base64, os, sys
                        from IPython.display import Image, Markdown
                        print('before')
                        display(Markdown('**rich**'), Image(base64.b64decode('%s')))
                        print('after')""".formatted(PIXEL)),
                        cell("half = int(open('data/n.txt').read())\nprint('oops', file=sys.stderr)\n{}['key']"),
                        cell("os.chdir('data')\nhalf * 2"),
                        cell("lost = 1\nsys.exit(3)"),
                        cell("lost + 1"),
                        cell("os._exit(1)"),
                        ScriptedReply.say("It is 42. <figure_1>")));
        session.ask("Double it.");
        execute(session, "", "print('half' in dir(), open('data/n.txt').read())");

        HttpReply reply = server.get(session.path() + "/notebook");
        JsonNode notebook = reply.expect(200);

        assertThat(reply.header("Content-Disposition")).contains("attachment", "Double it..ipynb");
        assertThat(sources(notebook, "markdown"))
                .contains("**User**\n\nDouble it.", "**Answer**\n\nIt is 42. ![figure_1](attachment:figure_1)");
        assertThat(cellWith(notebook, "**Answer**")
                        .at("/attachments/figure_1/image~1png")
                        .asString())
                .isEqualTo(PIXEL);
        assertThat(cellWith(notebook, "Markdown(")
                        .path("outputs")
                        .valueStream()
                        .map(output -> output.has("text")
                                ? output.path("text").asString()
                                : output.path("data").propertyNames().iterator().next()))
                .containsExactly("before\n", "text/markdown", "after\n", "image/png");
        JsonNode failure = cellWith(notebook, "{}['key']").path("outputs");
        assertThat(failure.at("/0/name").asString()).isEqualTo("stderr");
        assertThat(failure.at("/1/ename").asString() + " "
                        + failure.at("/1/evalue").asString())
                .isEqualTo("KeyError 'key'");
        assertThat(cellWith(notebook, "os._exit").path("source").asString())
                .contains("not run again", "exited with status 1");

        JsonNode rerun = validateAndRerun(reply.bytes(), session.folder());

        assertThat(cellWith(rerun, "half * 2").at("/outputs/0/data/text~1plain").asString())
                .isEqualTo("42");
        assertThat(cellWith(rerun, "'half' in dir()").at("/outputs/0/text").asString())
                .isEqualTo("False 21\n");
    }

    @Test
    void itHoldsTheCodeThatRanAndNotWhatTheModelProposed() {
        TestSession session = server.session("code");
        server.request("PUT", session.path(), Map.of("hitl_mode", "on_error")).expect(200);
        server.model().script(Script.inTurn(cell("1 / 0"), ScriptedReply.say("Done.")));
        String run = session.send("Go on.");
        session.respond(session.await(Event.Question.class), Map.of("action", "modify", "modified_code", "1 / 1"))
                .expect(202);
        session.awaitEnd(run);

        assertThat(sources(server.get(session.path() + "/notebook").expect(200), "code"))
                .containsExactly("1 / 0", "1 / 1");
    }

    @Test
    void withoutACodeTabItIsOfTheTabsThatRanCode() {
        TestSession session = server.session("command");
        execute(session, "?tab=main", "'in main'");
        assertThat(sources(server.get(session.path() + "/notebook").expect(200), "code"))
                .containsExactly("'in main'");

        execute(session, "", "'in code'");

        assertThat(sources(server.get(session.path() + "/notebook").expect(200), "code"))
                .containsExactly("'in code'");
        assertThat(sources(server.get(session.path() + "/notebook?tab=main").expect(200), "code"))
                .containsExactly("'in main'");
        JsonNode whole = server.get(session.path() + "/notebook?all=true").expect(200);
        assertThat(sources(whole, "code")).startsWith("'in main'").endsWith("'in code'");
        assertThat(sources(whole, "markdown")).endsWith("## Main tab", "## Code (code-1)");
        assertThat(server.get(session.path() + "/notebook?tab=none").problem(404))
                .contains("no tab none");
    }
}
