package dev.quarterdeck.manual;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.testkit.Replay;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples of docs/testing.md. */
class PoetTests {

    @AutoClose
    static final TestServer server = TestServer.start(new Poet(), new RhymeTool());

    @Test
    void looksUpARhyme() {
        server.script(call("rhyme", Map.of("word", "frog")), say("A frog on a log."));
        Transcript run = server.session("poet").ask("A frog, please");
        assertThat(run.toolResult("rhyme").content()).isEqualTo("log");
        assertThat(run.result()).isEqualTo("A frog on a log.");
    }

    @Test
    void asksForAHardRhyme() {
        server.script(call("rhyme", Map.of("word", "orange")), say("An orange by the door hinge."));
        Transcript run = server.session("poet").ask("An orange, please", List.of("door hinge"));
        assertThat(run.last(Event.Question.class).prompt()).isEqualTo("What rhymes with orange?");
        assertThat(server.model().requests().getLast().toolResults()).containsExactly("door hinge");
    }

    @Test
    void isToldOfFiles() {
        server.model().script(request -> say(request.system().contains("data/ode.txt") ? "Seen." : "Not seen."));
        Transcript run =
                server.session("poet").withFile("data/ode.txt", "O frog!").ask("Any files?");
        assertThat(run.result()).isEqualTo("Seen.");
    }

    /** The file is an export of the first test's session, with its dates moved to an earlier day. */
    @Test
    void stillWritesAboutFrogs() {
        Replay.of(Path.of("src/test/resources/frog.json")).running("rhyme").runOn(server);
    }

    @Test
    void theManualShowsThisCodeAndARealFailure(@TempDir Path folder) throws IOException {
        String manual = Files.readString(Path.of("../../docs/testing.md"));
        String source = Files.readString(Path.of("src/test/java/dev/quarterdeck/manual/PoetTests.java"));
        assertThat(Pattern.compile("(?s)```java\n(.*?)```").matcher(manual).results())
                .isNotEmpty()
                .allSatisfy(example -> assertThat(source).containsIgnoringWhitespaces(example.group(1)));

        Path older = Files.writeString(
                folder.resolve("frog.json"),
                Files.readString(Path.of("src/test/resources/frog.json")).replace("one line", "two lines"));
        assertThatThrownBy(() -> Replay.of(older).runOn(server))
                .satisfies(failure -> assertThat(manual).contains("```\n" + failure.getMessage() + "\n```"));
    }

    @Test
    void aScriptOrResponsesThatDoNotFitFailAtOnce() {
        server.script(call("rhyme", Map.of("word", "orange")));
        assertThatThrownBy(() -> server.session("poet").ask("Go", List.of()))
                .hasMessage("No response is left for this question: What rhymes with orange?");
        server.script(say("Done."));
        assertThatThrownBy(() -> server.session("poet").ask("Go", List.of("spare")))
                .hasMessageStartingWith("The run ended without a question for the response 'spare'");
        server.script(call("rhyme", Map.of("word", "frog")));
        Transcript run = server.session("poet").ask("Go");
        assertThatThrownBy(run::result)
                .satisfies(failure -> assertThat(
                                failure.toString().lines().findFirst().orElseThrow())
                        .contains("request 2 came after the script's last reply"));
        assertThatThrownBy(() -> run.toolResult("ryhme")).hasMessage("ryhme gave no result. The calls were: [rhyme]");
    }
}
