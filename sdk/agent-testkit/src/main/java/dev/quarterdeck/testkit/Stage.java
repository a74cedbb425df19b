package dev.quarterdeck.testkit;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.LogReader;
import dev.quarterdeck.center.registry.AgentRegistry;
import dev.quarterdeck.testkit.RecordedRun.Step;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What the parts of one replay share: its session, how far it has come, and what it has found. */
final class Stage {

    private static final Pattern PARAGRAPH_BREAK = Pattern.compile("\\s*\n\n");

    private final ExportedSession export;
    private final Recording recording;
    private final TestSession session;
    private final AgentRegistry agents;
    private final Masks masks;
    private final Pairing pairing;
    private final ReplayFiles files;
    private final Findings findings = new Findings();
    private final Set<Object> taken = Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

    Stage(TestServer server, TestSession session, ExportedSession export, Recording recording, List<Pattern> ignored) {
        this.export = export;
        this.recording = recording;
        this.session = session;
        this.agents = server.bean(AgentRegistry.class);
        this.masks = new Masks(ignored, List.of(export.session().path("id").asString(), session.id()), recording.times);
        masks.addRuns(recording.runs().stream().map(run -> run.id));
        this.pairing = new Pairing(recording, server.bean(LogReader.class), session.id(), masks);
        this.files = new ReplayFiles(server, export, session.id());
    }

    TestSession session() {
        return session;
    }

    Pairing pairing() {
        return pairing;
    }

    ReplayFiles files() {
        return files;
    }

    Findings findings() {
        return findings;
    }

    void stop(RecordedRun run) {
        pairing.liveTab(run.tab).ifPresent(session::stop);
    }

    /** Uses up the first of these recorded things that fits and has not been used. */
    <T> Optional<T> take(List<T> recorded, Predicate<T> fits) {
        for (T each : recorded) {
            if (!isTaken(each) && fits.test(each) && taken.add(each)) {
                return Optional.of(each);
            }
        }
        return Optional.empty();
    }

    boolean isTaken(Object recorded) {
        return taken.contains(recorded);
    }

    /** The place in the recording just before the first step that the run has yet to take. */
    long reached(RecordedRun run) {
        return Stream.of(run.calls, run.tools, run.questions)
                        .flatMap(List::stream)
                        .filter(step -> !isTaken(step))
                        .mapToLong(step -> step.start().seq())
                        .min()
                        .orElse(run.endSeq())
                - 1;
    }

    Optional<String> diff(Object expected, Object actual) {
        JsonNode was = Json.MAPPER.valueToTree(expected);
        JsonNode is = Json.MAPPER.valueToTree(actual);
        return was.equals(is) ? Optional.empty() : Diffs.between(masks.apply(was), masks.apply(is));
    }

    JsonNode request(RecordedRun run, Step call) {
        return export.request(run.tab, number(call));
    }

    int contextParagraphs(RecordedRun run) {
        String context =
                agents.get(recording.tabOf(run).agent()).promptContext().strip();
        return context.isEmpty()
                ? 0
                : (int) PARAGRAPH_BREAK.splitAsStream(context).count();
    }

    /** Names a place by the recording's tab and call number, which are what its reader can look up. */
    String where(RecordedRun run, Step call) {
        return where(run) + ", call " + number(call);
    }

    String where(RecordedRun run) {
        return "tab " + run.tab;
    }

    private static int number(Step call) {
        return call.start().body().path("call_number").asInt();
    }
}
