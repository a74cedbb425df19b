package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.isCommand;
import static dev.quarterdeck.engine.Fixtures.launch;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.scripted.ScriptedReply.calls;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.Replay;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.cfg.JsonNodeFeature;

class ReplayTests extends ReplayRig {

    @Test
    void playsToolsFromTheRecordingUnlessToldToRunThem() {
        Replay replay = Replay.of(lookUp());
        int before = lookups.get();
        found = "Lyon";
        context = "It is 30 degrees.";

        assertThat(passes(replay).result()).isEqualTo("Paris");
        assertThat(lookups).hasValue(before);
        assertThat(difference(replay.running("lookup"))).isEqualTo("""
                The replay of session.json differs in tab main, call 2: the request differs at messages[3].content
                  expected: "Paris"
                  actual:   "Lyon\"""");
        passes(replay.running("lookup").ignoring("Paris|Lyon"));
    }

    @Test
    void showsAChangedPromptAsAShortDiff() {
        Replay replay = Replay.of(lookUp());
        prompt = PROMPT.replace("brief", "thorough");
        assertThat(difference(replay)).endsWith("""
                tab main, call 1: the request differs at messages[0].content, line 2 (- expected, + actual)
                    You work.
                  - Be brief.
                  + Be thorough.
                    Be kind.
                \s\s\s\s""");
        prompt = PROMPT.replace("\n\nCite your sources.", "");
        assertThat(difference(replay)).contains("- Cite your sources.");

        found = "word ".repeat(900) + "old" + " word".repeat(900);
        Replay wordy = Replay.of(lookUp()).running("lookup");
        found = found.replace("old", "new");
        assertThat(difference(wordy)).contains("word old word", "word new word").hasSizeLessThan(400);
    }

    @Test
    void findsAChangedSchemaInEitherToolMode() {
        Replay nativeMode = Replay.of(lookUp());
        server.useSettings(Map.of(
                "models",
                List.of(Map.of("name", "scripted", "provider", "scripted", "model_id", "small", "tool_mode", "text"))));
        TestSession session = session(
                "worker",
                Script.inTurn(
                        say("<think>Hm.</think>{\"tool\": \"lookup\", \"args\": {\"text\": \"capital\"}}"),
                        say("Paris it is.")));
        session.ask("Capital?");
        Replay textMode = Replay.of(session.exportTo(folder.resolve("text.json")));
        server.useSettings(Map.of());
        assertThat(passes(textMode.running("lookup")).toolsCalled()).containsExactly("lookup");

        lookup = new Lookup<>(Wider.class);
        for (Replay replay : List.of(nativeMode, textMode)) {
            assertThat(difference(replay))
                    .contains(
                            "call 1: the request differs at tools.lookup.parameters.properties.limit\n  expected: nothing");
        }
    }

    @Test
    void idsPathsAndTimesMayVaryAndFilesAppearAsTheyDid() {
        TestSession session = session(
                        "worker", request -> callThenReport(request, use("stamp", ""), use("read", "data/a.txt")))
                .withFile("data/a.txt", "alpha");
        session.awaitEnd(server.request(
                        "POST",
                        session.path() + "/tabs/main/messages",
                        Map.of("message", "Read it", "attachments", List.of("data/a.txt")))
                .expect(202)
                .path("run")
                .asString());
        session.withFile("data/later.txt", "beta").ask("Thanks");

        Transcript replayed = passes(replayOf(session).running("stamp", "read"));

        assertThat(replayed.toolResult("read").content()).isEqualTo("alpha1");
        assertThat(replayed.toolResult("stamp").content()).doesNotContain(session.id());
        assertThat(replayed.all(Event.Done.class)).hasSize(2);
        refuses(
                () -> Replay.of(
                        write(server.get(session.path() + "/export?files=false").bytes())),
                "attachment data/a.txt");
    }

    @Test
    void launchesMayComeInAnotherOrder() {
        server.model().script(request -> say("<result>Did " + request.userMessages() + "</result>"));
        custom = run -> run.launch("a", "worker", "A", "a").content()
                + run.launch("b", "worker", "B", "b").content();
        TestSession session = server.session("custom");
        session.ask("Go");
        custom = run -> {
            String second = run.launch("b", "worker", "B", "b").content();
            return run.launch("a", "worker", "A", "a").content() + second;
        };
        assertThat(passes(replayOf(session)).inTab("worker-1").result()).isEqualTo("Did [B]");

        custom = run -> run.launch("c", "worker", "C", "c").content();
        assertThat(difference(replayOf(session))).endsWith("a launch that the recording does not have: C");
    }

    @Test
    void blamesTheLaunchedAgentAndNotItsParent() {
        TestSession session = session(
                "command",
                request -> isCommand(request)
                        ? callThenReport(request, launch("one"), launch("two"))
                        : callThenReport(request, use("lookup", "capital")));
        session.ask("Both");
        assertThat(passes(replayOf(session)).result()).isEqualTo("Paris|Paris");
        found = "Lyon";
        assertThat(difference(replayOf(session).running("lookup"))).containsPattern("tab worker-[12], call 2");
    }

    @Test
    void respondsAsTheUserDid() {
        TestSession session = session(
                "worker",
                Script.inTurn(
                        calls(use("ask", "To whom?"), use("send", "Hello")),
                        say("Sent."),
                        calls(use("send", "Again")),
                        say("Sent again."),
                        calls(use("send", "Spam"))));
        session.ask("Write", List.of("The team", "skip"));
        session.ask("Once more", List.of("approve"));
        session.ask("And spam", List.of("reject"));

        assertThat(passes(replayOf(session)).last(Event.Done.class).status()).isEqualTo(RunStatus.ABORTED);
        assertThat(passes(replayOf(session).running("ask", "send")).all(Event.QuestionClosed.class))
                .extracting(Event.QuestionClosed::action)
                .containsExactly("answer", "skip", "approve", "reject");
    }

    @Test
    void feedbackOnAnAnswerIsGivenOnce() {
        TestSession session = session("worker", Script.inTurn(say("Draft."), say("Final.")));
        server.request("PUT", session.path(), Map.of("hitl_mode", "plan_and_answer"))
                .expect(200);
        session.ask("Write", List.of("retry", "approve"));
        assertThat(passes(replayOf(session)).result()).isEqualTo("Final.");
    }

    @Test
    void messagesJoinARunWhereTheyDidAndAStopComesWhereItDid() {
        var first = new CountDownLatch(1);
        var second = new CountDownLatch(1);
        TestSession session = session(
                "worker",
                Script.inTurn(
                        calls(use("lookup", "x")).thenWaitFor(first),
                        say("One.").thenWaitFor(second),
                        say("Two").thenHang(),
                        say("Back.")));
        String run = session.send("Begin");
        awaitCall(session, 1).send("Read in the loop");
        first.countDown();
        awaitCall(session, 2).send("Read in a new pass");
        second.countDown();
        session.awaitLog(log -> log.streamedText().endsWith("Two"));
        Replay underWay = Replay.of(session.exportTo(folder.resolve("under-way.json")));
        session.stop("main");
        session.awaitEnd(run);
        session.ask("Go on");

        assertThat(passes(replayOf(session)).all(Event.Done.class))
                .extracting(Event.Done::status)
                .containsExactly(RunStatus.ABORTED, RunStatus.COMPLETED);
        assertThat(passes(underWay).all(Event.UserMessage.class)).hasSize(3);
    }

    @Test
    void aRetriedCallIsPlayedOnceAndAFailedOneFailsAgain() {
        TestSession session = session(
                "worker",
                Script.inTurn(
                        ScriptedReply.status(429, "{}").withHeader("Retry-After", "0"),
                        say("At last."),
                        ScriptedReply.status(401, "{\"error\": {\"message\": \"Bad key\"}}")));
        assertThat(session.ask("One").all(Event.Retry.class)).hasSize(1);
        session.ask("Two");

        Transcript replayed = passes(replayOf(session));

        assertThat(replayed.all(Event.Retry.class)).isEmpty();
        assertThat(replayed.last(Event.Failure.class).content()).contains("Bad key");
    }

    @Test
    void anAgentOfItsOwnMustTakeTheSameSteps() {
        server.model().script(request -> say("Fine."));
        custom = steps("a", "b", "tool", "ask");
        TestSession session = server.session("custom");
        session.ask("Go", List.of("Yes"));
        Replay replay = replayOf(session);

        passes(replay);
        custom = steps("renamed", "b", "tool", "ask");
        passes(replay);
        custom = steps("a", "tool", "ask");
        assertThat(difference(replay)).endsWith("tab main, call 2: this model call was never made.");
        custom = steps("a", "b", "c", "tool", "ask");
        assertThat(difference(replay)).contains("a model call that the recording does not have, after 2 in this run");
        custom = steps("a", "b", "ask");
        assertThat(difference(replay)).endsWith("a call of lookup was never made.");
        custom = steps("a", "b", "tool");
        assertThat(difference(replay)).endsWith("this question was never asked: Sure?");
        custom = steps("a", "b", "tool", "ask again");
        assertThat(difference(replay)).contains("a question differs at prompt");
        custom = run -> steps("a", "b", "tool", "ask").run(run) + "!";
        assertThat(difference(replay)).contains("the run ends differently at result", "\"Done!\"");
        custom = run -> {
            throw new IllegalStateException("Broken");
        };
        assertThat(difference(replay)).contains("the run failed", "Broken");
    }

    @Test
    void takesAnExportThatWasSavedAgainAndNamesWhatItCannotReplay() throws IOException {
        String export = Files.readString(lookUp());
        String sorted = Json.MAPPER
                .writerWithDefaultPrettyPrinter()
                .with(JsonNodeFeature.WRITE_PROPERTIES_SORTED)
                .writeValueAsString(Json.MAPPER.readTree(export));
        passes(Replay.of(write(sorted.replace("\n", "\r\n").getBytes(UTF_16))));
        String withProfile =
                export.replace("It is 12", "# The user's instructions for this session\\n\\nRhyme.\\n\\nIt is 12");
        passes(Replay.of(write(withProfile.getBytes(UTF_8))));
        passes(Replay.of(write(("\uFEFF" + export).getBytes(UTF_8))));

        refuses(() -> Replay.of(folder.resolve("none.json")), "there is no file at");
        refuses(() -> Replay.of(write(export.substring(0, 500).getBytes(UTF_8))), "Export as JSON");
        refuses(() -> Replay.of(write("# A Markdown export".getBytes(UTF_8))), "Export as JSON");
        refuses(
                () -> Replay.of(write(export.replace("\"worker\"", "\"gone\"").getBytes(UTF_8))),
                "needs the agent 'gone'");
        refuses(
                () -> Replay.of(lookUp()).running("lokup"),
                "no call of 'lokup' to run. The tools that it calls are [lookup]");
        refuses(() -> replayOf(server.session("worker")), "no message was sent");

        TestSession forked = session("worker", request -> say("Hello."));
        forked.ask("Hello");
        server.request("POST", forked.path() + "/tabs/main/calls/1/fork", null).expect(201);
        forked.awaitLog(log -> log.all(Event.Done.class).size() == 2);
        refuses(() -> replayOf(forked), "worker-1 is a fork");
        passes(replayOf(forked).firstMessages(1));
    }

    /** Every model call has a random number in it, which only a recorded step can give again. */
    private static Fixtures.Body steps(String... names) {
        return run -> {
            long dice = run.step("dice", Long.class, System::nanoTime);
            for (String name : names) {
                switch (name) {
                    case "tool" -> run.tool(name, new ToolCall("call", "lookup", "{\"text\": \"x\"}"));
                    case "ask" -> run.ask(name, "Sure?");
                    case "ask again" -> run.ask(name, "Really?");
                    default -> run.llm(name, ModelRequest.of("Count.", "From " + dice));
                }
            }
            return "Done";
        };
    }
}
