package dev.quarterdeck.testkit;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.LoggedEvent;
import dev.quarterdeck.center.registry.AgentRegistry;
import dev.quarterdeck.center.run.StandIns;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes a new session through a recording, one of the user's messages after the other. */
final class ReplayDriver {

    private static final String SETTINGS = "/api/settings";

    private final TestServer server;
    private final ExportedSession export;
    private final Recording recording;
    private final Stage stage;
    private final RecordedUser user;
    private final Endings endings;

    /** Whether the replay was cut short, so that steps which were never taken say nothing. */
    private boolean halted;

    ReplayDriver(TestServer server, ExportedSession export, Recording recording, List<Pattern> ignored) {
        this.server = server;
        this.export = export;
        this.recording = recording;
        requireAgents();
        JsonNode created = server.request(
                        "POST",
                        "/api/sessions",
                        Map.of(
                                "agent_type",
                                        export.list("tabs")
                                                .getFirst()
                                                .path("agent_type")
                                                .asString(),
                                "hitl_mode", export.session().path("hitl_mode").asString()))
                .expect(201);
        this.stage =
                new Stage(server, server.existingSession(created.path("id").asString()), export, recording, ignored);
        this.user = new RecordedUser(server, stage);
        this.endings = new Endings(stage);
        requireAttachments();
    }

    Transcript run() {
        JsonNode settings = server.get(SETTINGS).expect(200);
        StandIns standIns = server.bean(StandIns.class);
        standIns.put(stage.session().id(), new Playback(stage, user));
        try {
            for (RecordedRun root : recording.roots) {
                server.request("PUT", SETTINGS, settingsFor(root, settings)).expect(200);
                replay(root);
                stage.findings().first().ifPresent(difference -> {
                    throw new AssertionError("The replay of " + export.name() + " differs in " + difference);
                });
            }
            return stage.session().log();
        } finally {
            standIns.remove(stage.session().id());
            server.request("PUT", SETTINGS, settings).expect(200);
        }
    }

    private void replay(RecordedRun root) {
        if (stage.pairing().liveTab(root.tab).isEmpty()) {
            JsonNode tab = server.request(
                            "POST",
                            stage.session().path() + "/tabs",
                            Map.of("agent_type", recording.tabOf(root).agent()))
                    .expect(201);
            stage.pairing().pairTabs(tab.path("id").asString(), root.tab);
        }
        root.setup().ifPresent(setup -> stage.files().restoreListedIn(setup.text("system_prompt")));
        var stops = new Stops(stage, user, root);
        String run = user.send(root, RecordedUser.messagesOf(root).getFirst());
        try {
            stage.session().awaitEnd(run, entry -> follow(root, entry, stops));
        } catch (RuntimeException | AssertionError e) {
            // Or it would go on with real tools once the recording is taken away.
            halt(root);
            throw e;
        }
        if (!halted) {
            root.tree().forEach(endings::noteWhatIsMissing);
        }
    }

    private void follow(RecordedRun root, LoggedEvent entry, Stops stops) {
        if (entry.run() == null) {
            return;
        }
        Optional<RecordedRun> paired = stage.pairing().recordedRun(entry.tab(), entry.run());
        if (paired.isEmpty()) {
            if (entry.event() instanceof Event.UserMessage message) {
                stage.findings()
                        .add(
                                0,
                                "tab " + entry.tab() + ": a launch that the recording does not have: "
                                        + Diffs.excerpt(message.content()));
                halt(root);
            }
            return;
        }
        RecordedRun run = paired.get();
        if (entry.event() instanceof Event.Question question) {
            user.hear(run, question);
        }
        endings.note(run, entry.event());
        stops.note(run, entry.event());
        if (root.tree().stream().anyMatch(RecordedRun::wasStopped)
                && stage.findings().first().isPresent()) {
            // Steps that wait for their recorded stop would now wait in vain.
            halt(root);
        }
    }

    private void halt(RecordedRun root) {
        if (!halted) {
            halted = true;
            stage.stop(root);
        }
    }

    /** The step limit and the context windows decide when a run gives up, summarises and cuts results. */
    private JsonNode settingsFor(RecordedRun root, JsonNode own) {
        ObjectNode settings = (ObjectNode) own.deepCopy();
        root.setup()
                .ifPresent(setup -> settings.withObjectProperty("limits")
                        .set("max_steps", setup.body().path("max_steps")));
        var windows = new HashMap<String, JsonNode>();
        for (RecordedRun run : root.tree()) {
            run.calls.forEach(call -> windows.putIfAbsent(
                    recording.tabOf(run).agent(), call.start().body().path("context_window")));
        }
        settings.withArrayProperty("providers")
                .addObject()
                .put("name", Requests.MODEL)
                .put("endpoint", server.model().endpoint());
        windows.forEach((agent, window) -> {
            String name = Requests.MODEL + "-" + agent;
            ObjectNode model = settings.withArrayProperty("models")
                    .addObject()
                    .put("name", name)
                    .put("provider", Requests.MODEL)
                    .put("model_id", name);
            if (window.isNumber()) {
                model.set("context_window", window);
            }
            settings.withObjectProperty("assignments").put(agent, name);
        });
        return settings;
    }

    private void requireAgents() {
        AgentRegistry agents = server.bean(AgentRegistry.class);
        for (RecordedRun run : recording.runs()) {
            String key = recording.tabOf(run).agent();
            if (agents.find(key).isEmpty()) {
                throw export.refusal("its tab " + run.tab + " needs the agent '" + key + "', and this server has only "
                        + agents.all().stream().map(Agent::key).toList()
                        + ". Pass it to TestServer.start, or add its module to the test's dependencies.");
            }
        }
    }

    private void requireAttachments() {
        recording.runs().stream()
                .flatMap(run -> RecordedUser.messagesOf(run).stream())
                .flatMap(message -> RecordedUser.attachmentsOf(message).stream())
                .filter(path -> !stage.files().has(path))
                .findFirst()
                .ifPresent(path -> {
                    throw export.refusal("a message has the attachment " + path
                            + ", which the export lacks. Export the session with its files.");
                });
    }
}
