package dev.quarterdeck.app.release;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.hang;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static dev.quarterdeck.scripted.ScriptedReply.status;
import static dev.quarterdeck.scripted.ScriptedReply.think;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.app.ProjectVersion;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.snapshot.Backups;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/**
 * Uses a server, and stores what it leaves as this release's folder. It runs only when it is named: see
 * docs/compatibility.md.
 */
class ReleaseRecorder {

    private static final String FIRST_KEY = "the-key-with-which-the-recording-starts";
    private static final String TABLE = "data/Größe 潮.csv";

    private final StoredRelease release = new StoredRelease(StoredRelease.ALL.resolve(ProjectVersion.read()));
    private final Map<String, String> sessions = new TreeMap<>();
    private final List<String> routes = new ArrayList<>();

    @AutoClose
    private final TestServer server = TestDeployments.start(
                    StoredRelease.SEVERAL_USERS, variables(), new OnePageWeb().asBean())
            .sendingKey(FIRST_KEY);

    @Test
    void record() throws IOException {
        assertThat(release.folder())
                .as("A release that is stored stays as it is")
                .doesNotExist();
        configure();
        String key = accounts();
        TestSession talk = conversation();
        analysis();
        research();
        mishaps();
        schedule();
        waiting();
        routes.add("/api/sessions?ids=" + String.join(",", sessions.values()));
        routes.addAll(List.of("/api/sessions?q=slipway", "/api/pending", "/api/permissions"));
        var replies = new TreeMap<String, JsonNode>();
        routes.forEach(route -> replies.put(route, Replies.lasting(Replies.get(server, route))));
        assertThat(Json.MAPPER.<JsonNode>valueToTree(replies).findValuesAsString("type"))
                .containsAll(typesOf(Event.class).toList());
        cutOff();

        talk.exportTo(release.export());
        Files.writeString(release.notesFile(), Json.write(new StoredRelease.Notes(key, sessions, replies)));
        server.restartAfter(this::store, new OnePageWeb().asBean());
        assertNamesNoFolderOfThisMachine();
    }

    private void configure() throws IOException {
        server.useSettings(Map.of(
                "models",
                List.of(Map.of("name", "scripted", "provider", "scripted", "input_price", 2, "output_price", 8)),
                // So that the open question does not expire.
                "limits",
                Map.of("question_timeout_seconds", Integer.MAX_VALUE),
                "research",
                Map.of("max_rounds", 2),
                "unclaimed",
                Map.of("kept", "as it is")));
        Files.writeString(
                Files.createDirectories(server.configDir().resolve("themes")).resolve("plum.json"),
                "{\"accent\": \"#6a1b9a\"}");
        put("/api/themes/own", Map.of("name", "plum"));
        put("/api/agent-files/pilot", Map.of("label", "Pilot", "capabilities", "Guides.", "prompt", "You guide."));
        put("/api/skills/knots", Map.of("description", "Ties knots.", "instructions", "Use a bowline."));
        post("/api/memory/notes", Map.of("text", "Depths are in metres"));
        routes.addAll(List.of(
                "/api/settings",
                "/api/themes/own",
                "/api/agent-files/pilot",
                "/api/skills/knots",
                "/api/memory/notes"));
    }

    private String accounts() {
        post("/api/users", Map.of("name", "deckhand", "password", StoredRelease.PASSWORD));
        put("/api/quotas/users/deckhand", Map.of("runs", 2, "period", "week"));
        routes.add("/api/users");
        return post("/api/account/keys", Map.of("label", "Test"))
                .path("api_key")
                .asString();
    }

    /** With a profile, a project, an attachment, a retry, a launch with a figure, a summary and a fork. */
    private TestSession conversation() {
        post("/api/profiles", Map.of("name", "Harbour", "instructions", "Be brief.", "memory", "own"));
        String project = post("/api/projects", Map.of("name", "Quay", "color", "teal"))
                .path("id")
                .asString();
        TestSession session = open("conversation", Map.of("profile", "Harbour")).withFile(TABLE, "m\n4.2\n");
        put(session.path(), Map.of("pinned", true, "project_id", project));
        server.script(
                status(503, "{}").withHeader("Retry-After", "0"),
                think("Worth keeping.").thenCall("remember", Map.of("text", "The slipway is closed")),
                launch("code"),
                call("execute_code", Map.of("code", """
                        from IPython.display import SVG, display
                        display(SVG('<svg xmlns="http://www.w3.org/2000/svg"/>'))
                        print(6 * 7)""")),
                say("<result>42 <figure_1></result>"),
                say("It is 42. <figure_1>"));
        var message = Map.of("message", "The slipway is closed. Draw 潮.", "attachments", List.of(TABLE));
        Transcript first = session.awaitEnd(post(session.path() + "/tabs/main/messages", message)
                .path("run")
                .asString());
        assertThat(first.last(Event.Code.class).output()).contains("42");

        server.script(
                status(400, "{\"error\": {\"code\": \"context_length_exceeded\", \"message\": \"Too long.\"}}"),
                say("The drawing showed 42."),
                say("Still 42."));
        assertThat(session.ask("And now?").result()).isEqualTo("Still 42.");
        server.script(say("Forked."));
        session.awaitEnd(post(session.path() + "/tabs/main/calls/1/fork", Map.of())
                .path("run")
                .asString());
        routes.addAll(List.of("/api/profiles", "/api/projects", "/api/memory/notes?profile=Harbour"));
        below(session, "/files", "/files/Gr%C3%B6%C3%9Fe%20%E6%BD%AE.csv", "/figures/figure_1", "/tabs/main/calls/3");
        return session;
    }

    /** With a plan, and an approval that leaves a standing permission. */
    private void analysis() {
        TestSession session = open("analysis", Map.of("agent_type", "code", "hitl_mode", "full"));
        server.script(
                call("update_plan", Map.of("steps", List.of(Map.of("description", "Add", "completed", false)))),
                call("execute_code", Map.of("code", "1 + 1")),
                say("Two."));
        String run = session.send("Add.");
        session.respond(session.await(Event.Question.class), Map.of("action", "approve", "scope", "session"))
                .expect(202);
        assertThat(session.awaitEnd(run).result()).isEqualTo("Two.");
        below(session, "/turns", "/messages");
    }

    private void research() {
        TestSession session = open("research", Map.of("agent_type", "research"));
        scriptResearch(List.of(), say("It reaches 4.2 metres [1], or more [7]."));
        assertThat(session.ask("How high is the tide?")
                        .last(Event.Finding.class)
                        .verified())
                .isTrue();
        String hash = Replies.get(server, session.path() + "/events?follow=false&debug=brief")
                .findValuesAsString("text_hash")
                .getLast();
        below(session, "/texts/" + hash);
    }

    /** A clearing, a failure, a stop and a message to a busy tab. */
    private void mishaps() {
        TestSession session = open("mishaps", Map.of("agent_type", "pilot"));
        post(session.path() + "/clear", Map.of());
        server.script(status(401, "{\"error\": {\"message\": \"No entry.\"}}"));
        session.ask("Fail.");

        server.script(say("Half").thenHang());
        String stopped = session.send("Stop.");
        session.await(Event.Content.class);
        session.stop("main");
        session.awaitEnd(stopped);

        var queued = new CountDownLatch(1);
        server.script(think("Wait.").thenWaitFor(queued).thenSay("One."), say("Two."));
        String busy = session.send("First.");
        session.await(Event.Thinking.class);
        session.send("Second.");
        queued.countDown();
        session.awaitEnd(busy);
        post(session.path() + "/archive", Map.of());
    }

    /** Paused, so that it fires on no later day. */
    private void schedule() {
        var terms = Map.of("instruction", "Report.", "cron", "30 7 * * 1-5", "agent_type", "pilot", "paused", true);
        String path =
                "/api/schedules/" + post("/api/schedules", terms).path("id").asString();
        server.script(say("Calm."));
        post(path + "/run", Map.of());
        await().until(() ->
                server.get(path).expect(200).at("/last_run/state").asString().equals("completed"));
        routes.addAll(List.of(path, path + "/history"));
    }

    private void waiting() {
        TestSession session = open("waiting", Map.of());
        server.script(launch("code"), call("ask_user", Map.of("question", "Which quay?")));
        session.send("Ask me.");
        session.await(Event.Question.class);
    }

    /** Stops in the report's call, after a tool, a search and a page. None of its replies is stored, as it moves on. */
    private void cutOff() {
        TestSession session = server.session("command");
        sessions.put("cut_off", session.id());
        scriptResearch(
                List.of(call("write_file", Map.of("path", "artifacts/log.txt", "content", "once")), launch("research")),
                hang());
        session.send("Look it up.");
        session.await(Event.Finding.class);
        await().until(() -> server.model().requests().getLast().toolNames().isEmpty());
    }

    private void scriptResearch(List<ScriptedReply> before, ScriptedReply report) {
        var first = new ArrayList<>(before);
        server.model()
                .script(request -> !first.isEmpty()
                        ? first.removeFirst()
                        : switch (String.join("", request.toolNames())) {
                            case "plan_research" ->
                                call(
                                        "plan_research",
                                        Map.of(
                                                "questions",
                                                List.of(Map.of("question", "How high?", "queries", List.of("tide")))));
                            case "record_findings" ->
                                call(
                                        "record_findings",
                                        Map.of(
                                                "findings",
                                                List.of(Map.of("claim", "It is high.", "quote", OnePageWeb.QUOTE))));
                            case "assess_coverage" ->
                                call("assess_coverage", Map.of("complete", true, "follow_up_queries", List.of()));
                            default -> report;
                        });
    }

    private void store() {
        try {
            Files.createDirectories(release.workspace());
            for (String name : List.of("quarterdeck.db", "sessions", "figures")) {
                FileSystemUtils.copyRecursively(
                        server.workspaceDir().resolve(name), release.workspace().resolve(name));
            }
            FileSystemUtils.copyRecursively(server.configDir(), release.config());
            StoredRelease.pointModelAt("http://model.invalid/v1", release.config());
            // From a copy, as a backup leaves SQLite's side files behind.
            var copy = ServerOptions.isolated(server.configDir().resolveSibling("copy"));
            FileSystemUtils.copyRecursively(release.config(), copy.configDir());
            FileSystemUtils.copyRecursively(release.workspace(), copy.workspaceDir());
            Backups.backUp(copy, release.backup().toAbsolutePath(), false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void assertNamesNoFolderOfThisMachine() throws IOException {
        try (Stream<Path> tree = Files.walk(release.folder())) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                String content = Files.readString(file, ISO_8859_1);
                assertThat(List.of(server.configDir().getParent().toString(), System.getProperty("user.home") + "/"))
                        .as("folders that %s names", file)
                        .noneMatch(content::contains);
            }
        }
    }

    private TestSession open(String part, Map<String, String> fields) {
        TestSession session =
                server.existingSession(post("/api/sessions", fields).path("id").asString());
        sessions.put(part, session.id());
        below(session, "/tabs", "/usage", "/events?follow=false&debug=brief");
        return session;
    }

    private void below(TestSession session, String... paths) {
        Stream.of(paths).map(session.path()::concat).forEach(routes::add);
    }

    private JsonNode post(String route, Object body) {
        return change("POST", route, body);
    }

    private void put(String route, Object body) {
        change("PUT", route, body);
    }

    private JsonNode change(String method, String route, Object body) {
        var reply = server.request(method, route, body);
        assertThat(reply.status()).as("%s: %s", route, reply.text()).isBetween(200, 202);
        return reply.expect(reply.status());
    }

    private static ScriptedReply launch(String agent) {
        return call("launch_" + agent + "_agent", Map.of("task", "Measure the tide.", "task_id", "tide"));
    }

    private static Stream<String> typesOf(Class<?> type) {
        return type.isSealed()
                ? Stream.of(type.getPermittedSubclasses()).flatMap(ReleaseRecorder::typesOf)
                : Stream.of(type.getAnnotation(JsonTypeName.class).value());
    }

    private static Map<String, String> variables() {
        var variables = new HashMap<>(System.getenv());
        variables.keySet().retainAll(Set.of("PATH", "HOME", "XDG_CACHE_HOME", "QUARTERDECK_PYTHON"));
        variables.put("QUARTERDECK_API_KEY", FIRST_KEY);
        return variables;
    }
}
