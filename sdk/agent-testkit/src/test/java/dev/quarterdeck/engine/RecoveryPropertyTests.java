package dev.quarterdeck.engine;

import static dev.quarterdeck.engine.Fixtures.agent;
import static dev.quarterdeck.engine.Fixtures.askTool;
import static dev.quarterdeck.engine.Fixtures.callThenReport;
import static dev.quarterdeck.engine.Fixtures.isCommand;
import static dev.quarterdeck.engine.Fixtures.launch;
import static dev.quarterdeck.engine.Fixtures.safeTool;
import static dev.quarterdeck.engine.Fixtures.tool;
import static dev.quarterdeck.engine.Fixtures.use;
import static dev.quarterdeck.engine.Fixtures.worker;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.LoggedEvent;
import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.scripted.ScriptedReply.Call;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Kills a tree of runs after each of its commits in turn, and checks what a restart makes of it. */
class RecoveryPropertyTests {

    /** Each tool call that this life of the server has carried out, as its session's id and its text. */
    private final List<String> effects = Collections.synchronizedList(new ArrayList<>());

    private final Object[] beans = {
        worker(),
        askTool(),
        tool("unsafe", this::noted),
        safeTool("safe", this::noted),
        safeTool("guarded", (text, context) -> {
            context.review("ask", Review.tool("May I?", text));
            return context.once("act", () -> ToolResult.of(noted(text, context)))
                    .content();
        }),
        agent("pipeline", this::pipeline)
    };

    @Property(tries = 3, seed = "20261218", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void aTreeKilledAfterAnyCommitEndsAsIfItHadNotBeen(@ForAll long seed) throws Exception {
        try (var server = TestDeployments.startOnSqlite(beans)) {
            server.model().script(script(new Random(seed)));
            TestSession session = server.session("command");
            var commits = new Commits(server.workspaceDir(), () -> {
                session.send("go");
                finish(session);
            });
            Transcript uncut = session.log();
            int calls = server.model().requests().size();
            assertThat(commits.count()).isGreaterThan(20);

            var cuts = new ArrayList<Commits.Cut>();
            server.restartAfter(
                    () -> IntStream.range(0, commits.count())
                            .forEach(commit -> cuts.add(commits.addCopyAfter(commit, session.id()))),
                    beans);

            for (Commits.Cut cut : cuts) {
                check(uncut, cut, finish(server.existingSession(cut.sessionId())));
            }
            int unfinishedCalls = cuts.stream()
                    .mapToInt(cut ->
                            calls - cut.kept().all(Event.DebugCallOutput.class).size())
                    .sum();
            assertThat(server.model().requests().size() - calls)
                    .as("model calls after the restart")
                    .isEqualTo(unfinishedCalls);
            assertThat(effects).doesNotHaveDuplicates();
            assertThat(server.model().faults()).isEmpty();
        }
    }

    private void check(Transcript uncut, Commits.Cut cut, Transcript log) {
        Transcript kept = cut.kept();
        String where = "after the cut at seq " + kept.entries().getLast().seq() + " of" + log;
        assertThat(log.entries().subList(0, kept.entries().size())).as(where).isEqualTo(kept.entries());

        Map<String, List<LoggedEvent>> runs = log.entries().stream().collect(groupingBy(LoggedEvent::run));
        assertThat(runs.values()).as(where).allSatisfy(entries -> {
            assertThat(new Transcript(entries).all(Event.Done.class)).hasSize(1);
            assertThat(entries.getLast().event())
                    .isInstanceOfSatisfying(
                            Event.Done.class, done -> assertThat(done.status()).isEqualTo(RunStatus.COMPLETED));
        });
        assertThat(countsOfLastingEvents(log)).as(where).isEqualTo(countsOfLastingEvents(uncut));
        assertThat(log.all(Event.ToolEnd.class).stream().map(Event.ToolEnd::callId))
                .as(where)
                .containsExactlyInAnyOrderElementsOf(log.all(Event.ToolStart.class).stream()
                        .map(Event.ToolStart::callId)
                        .toList());
        assertThat(log.streamedText()).as(where).hasSameSizeAs(uncut.streamedText());
        assertThat(log.last(Event.Done.class)).as(where).isEqualTo(uncut.last(Event.Done.class));

        checkEffects(cut, log, where);
    }

    private void checkEffects(Commits.Cut cut, Transcript log, String where) {
        Transcript kept = cut.kept();
        Set<String> ended = kept.all(Event.ToolEnd.class).stream()
                .map(Event.ToolEnd::callId)
                .collect(Collectors.toSet());
        for (Event.ToolStart start : log.all(Event.ToolStart.class)) {
            boolean ran = effects.contains(cut.sessionId() + start.args().get("text"));
            if (start.tool().equals("guarded")) {
                // Whether its effect had begun is in no event, so what it reports is held against what it did.
                String result = resultOf(start, log);
                assertThat(ran && (ended.contains(start.callId()) || result.contains("interrupted")))
                        .as(where)
                        .isFalse();
            }
            if (!start.tool().endsWith("safe")) {
                continue;
            }
            boolean finished = ended.contains(start.callId());
            boolean cutOff = !finished
                    && start.tool().equals("unsafe")
                    && kept.all(Event.ToolStart.class).contains(start);
            assertThat(ran).as("whether %s ran %s", start, where).isEqualTo(!finished && !cutOff);
            assertThat(resultOf(start, log).contains("interrupted")).as(where).isEqualTo(cutOff);
        }
        // The pipeline shows each drawn value once, and answers with them: a value drawn again would differ.
        List<String> drawn = log.all(Event.Custom.class).stream()
                .map(custom -> custom.data().toString())
                .toList();
        assertThat(log.result()).as(where).contains(drawn);
    }

    private static String resultOf(Event.ToolStart start, Transcript log) {
        return log.all(Event.ToolEnd.class).stream()
                .filter(end -> end.callId().equals(start.callId()))
                .findFirst()
                .orElseThrow()
                .result()
                .content();
    }

    /** Deltas and retries are left out: their number depends on where a call was cut. */
    private static Map<Class<?>, Long> countsOfLastingEvents(Transcript log) {
        return log.all(Event.class).stream()
                .filter(event -> !(event instanceof Event.Content || event instanceof Event.Retry))
                .collect(groupingBy(Event::getClass, counting()));
    }

    private static Script script(Random random) {
        var plans = new HashMap<String, List<ScriptedReply>>();
        var launches = new ArrayList<>(List.of(new Call("launch_pipeline_agent", Map.of("task", "p", "task_id", "p"))));
        for (String task : List.of("a", "b")) {
            var tools = new ArrayList<>(List.of("unsafe", "safe", random.nextBoolean() ? "ask" : "guarded"));
            Collections.shuffle(tools, random);
            Call[] calls = IntStream.range(0, 3)
                    .mapToObj(i -> use(tools.get(i), task + i))
                    .toArray(Call[]::new);
            int split = 1 + random.nextInt(2);
            plans.put(
                    task,
                    List.of(
                            say("First.").thenCalls(Arrays.copyOfRange(calls, 0, split)),
                            say("Then.").thenCalls(Arrays.copyOfRange(calls, split, 3)),
                            say(random.nextBoolean() ? "<result>" + task + "</result>" : "No tags."),
                            say("<result>" + task + "</result>")));
            launches.add(launch(task));
        }
        Collections.shuffle(launches, random);
        return request -> {
            if (isCommand(request)) {
                return callThenReport(request, launches.toArray(Call[]::new));
            }
            long replies = request.body().findValuesAsString("role").stream()
                    .filter("assistant"::equals)
                    .count();
            return plans.getOrDefault(request.userMessages().getFirst(), List.of(say("Noted.")))
                    .get((int) replies);
        };
    }

    /** An agent with a loop of its own, whose branches finish in any order. */
    private String pipeline(RunContext run) {
        List<Supplier<String>> branches = Stream.of("left", "right")
                .<Supplier<String>>map(side -> () -> {
                    String value = run.step(
                            "draw-" + side,
                            String.class,
                            () -> UUID.randomUUID().toString());
                    run.emit("show-" + side, new Event.Custom(side, value));
                    run.llm("note-" + side, ModelRequest.of("Note this.", value));
                    return value;
                })
                .toList();
        return String.join(",", run.parallel(branches))
                + run.ask("confirm", "Good?").orElseThrow();
    }

    private String noted(String text, ToolContext context) {
        effects.add(context.sessionId() + text);
        return text;
    }

    /** Says yes to whatever is asked until the main tab's run ends, and returns the log. */
    private static Transcript finish(TestSession session) {
        session.awaitLog(log -> {
            LoggedEvent last = log.entries().getLast();
            if (last.event() instanceof Event.Question question) {
                var yes = question.review() == null ? Map.of("answer", "yes") : Map.of("action", "approve");
                assertThat(session.respond(question, yes).status()).isIn(202, 409);
            }
            return last.tab().equals("main") && last.event() instanceof Event.Done;
        });
        return session.log();
    }
}
