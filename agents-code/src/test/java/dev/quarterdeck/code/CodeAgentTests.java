package dev.quarterdeck.code;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.Replay;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodeAgentTests {
    private static final String NEW_KERNEL = "ran in a new kernel";

    @AutoClose
    static final TestServer server = TestServer.start();

    private final TestSession session = server.session("code");

    @AfterEach
    void restoreSettings() {
        server.useSettings(Map.of());
    }

    /** The model runs these cells in one reply, then answers. */
    private static void script(String... cells) {
        var calls = Stream.of(cells)
                .map(code -> new ScriptedReply.Call("execute_code", Map.of("code", code)))
                .toArray(ScriptedReply.Call[]::new);
        server.model().script(Script.inTurn(ScriptedReply.calls(calls), ScriptedReply.say("Done.")));
    }

    private Transcript run(String... cells) {
        script(cells);
        return session.ask("Go on.");
    }

    private static String modelRead() {
        return server.model().requests().getLast().toolResults().getLast();
    }

    @Test
    void aTableBecomesAFigureThatTheModelCanName() throws IOException {
        Files.writeString(session.folder().resolve("data/sales.csv"), "region,units\nnorth,1200\nsouth,34\n");
        Transcript log =
                run("import pandas as pd\nf = pd.read_csv('data/sales.csv')\nf.plot.bar()\nprint(f.units.sum())");

        Event.Code cell = log.last(Event.Code.class);
        assertThat(cell.output()).isEqualTo("1234\n");
        assertThat(cell.error()).isNull();
        assertThat(log.all(Event.CodeStart.class)).hasSize(1);
        assertThat(server.get(cell.images().getFirst().url()).bytes()).startsWith(0x89, 'P', 'N', 'G');
        assertThat(modelRead()).isEqualTo("1234\n\nFigure shown: <figure_1>");
        assertThat(log.last(Event.ToolEnd.class).result().figures()).isEqualTo(cell.images());
        assertThat(server.model().requests().getLast().system()).containsPattern("main series #\\p{XDigit}{6}");
    }

    @Test
    void aSessionReplaysWithoutRunningItsCells(@TempDir Path folder) {
        session.withFile("data/sales.csv", "units\n12\n");
        run("open('artifacts/total.txt', 'w').write('12'); print('x' * 100_000)", "1 / 0");
        run("print(open('artifacts/total.txt').read())");

        Transcript replayed =
                Replay.of(session.exportTo(folder.resolve("code.json"))).runOn(server);

        assertThat(replayed.last(Event.ToolEnd.class).result().content()).startsWith("12");
        assertThat(replayed.all(Event.CodeStart.class)).isEmpty();
    }

    @Test
    void longOutputReachesTheModelAsHeadAndTail() {
        Transcript log =
                run("print('\\x1b[31mfirst'); print('x' * 500_000); print('last'); raise ValueError('\\ud800')");

        assertThat(modelRead())
                .startsWith("first")
                .contains("left out", "The whole result is in artifacts/outputs/", "last", "ValueError")
                .hasSizeLessThan(33_000);
        assertThat(log.last(Event.ToolEnd.class).result().isError()).isTrue();
        assertThat(log.last(Event.Code.class).output()).endsWith("last\n").hasSizeLessThan(101_000);
        assertThat(log.all(Event.CodeOutput.class).stream()
                        .mapToInt(live -> live.text().length())
                        .sum())
                .isLessThan(101_000);
    }

    @Test
    void outputIsLiveAndStopKeepsTheVariables() {
        script("import time\nkept = 5\nprint('working')\ntime.sleep(60)");
        String run = session.send("Go on.");
        assertThat(session.await(Event.CodeOutput.class).text()).startsWith("working");
        session.stop("main");

        Transcript log = session.awaitEnd(run);
        assertThat(log.last(Event.Done.class).status()).isEqualTo(RunStatus.ABORTED);
        assertThat(log.all(Event.Code.class))
                .singleElement()
                .satisfies(cell -> assertThat(cell.error()).contains("stopped"));
        run("kept");
        assertThat(modelRead()).isEqualTo("5");
    }

    @Test
    void theModelIsToldWheneverItsKernelIsNew() {
        Transcript log = run("import os; os._exit(1)", "kept = 1; kept");
        assertThat(modelRead()).contains(NEW_KERNEL);
        assertThat(log.last(Event.Code.class).output()).isEqualTo("1\n");

        run("kept");
        assertThat(modelRead()).isEqualTo("1");

        server.useSettings(Map.of("sandbox", Map.of("memory_mb", 512)));
        run("kept");
        assertThat(modelRead()).contains(NEW_KERNEL, "NameError");
        assertThat(server.model().requests().getLast().system()).contains("with no network");

        server.useSettings(Map.of("sandbox", Map.of("memory_mb", 512, "network", true)));
        run("1");
        assertThat(modelRead()).contains(NEW_KERNEL, "through the proxy");
        assertThat(server.model().requests().getLast().system())
                .contains("through the proxy")
                .doesNotContain("no network");
    }

    @Test
    void aCellCutOffByARestartIsNotRepeated() {
        script("import time\nprint('x', file=open('marks', 'a'), flush=True)\nprint('started')\ntime.sleep(60)");
        String run = session.send("Go on.");
        session.await(Event.CodeOutput.class);
        server.restart();

        session.awaitEnd(run);
        assertThat(modelRead()).contains("interrupted", "variables and imports are gone");
        run("print(open('marks').read())");
        assertThat(modelRead()).contains(NEW_KERNEL).endsWith("\n\nx");
    }

    @Test
    void codeCannotReadTheServersKey() {
        run("import os\nprint(os.environ)\nopen('" + server.configDir().resolve("settings.json") + "').read()");
        assertThat(modelRead()).contains("FileNotFoundError").doesNotContain(TestServer.MODEL_KEY);
    }

    @Test
    void settingsThatCannotBeHonouredAreRefused() {
        Map.of(
                        Map.of("type", "chroot"), "\"bubblewrap\", \"docker\"",
                        Map.of("image", "a b"), "name of a Docker image",
                        Map.of("timeout_seconds", 0), "timeout_seconds",
                        Map.of("memory_mb", 1), "at least 256")
                .forEach((section, complaint) -> assertThat(
                                server.request("PUT", "/api/settings", Map.of("sandbox", section))
                                        .problem(400))
                        .contains(complaint));
    }
}
