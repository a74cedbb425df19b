package dev.quarterdeck.app.transfer;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.store.Ids;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Sessions worth moving, and the routes that move them. */
record Transfers(TestServer server) {

    /** A pinned session in a project, with a figure, a launch, an answered question, a fork and odd files. */
    TestSession richSession() throws IOException {
        TestSession session = server.session("command");
        server.model()
                .script(Script.inTurn(
                        call("show_html", Map.of("source", "<p>Chart</p>")),
                        call("launch_web_agent", Map.of("task", "Ask for the city", "task_id", "city")),
                        call("ask_user", Map.of("question", "Which city?")),
                        say("<result>Köln</result>"),
                        say("It is Köln. <figure_1>"),
                        say("Another take.")));
        String run = session.send("Où est 東京? ```");
        session.answer(session.await(Event.Question.class), "Köln");
        session.awaitEnd(run);
        server.request("POST", session.path() + "/tabs/main/calls/3/fork", Map.of())
                .expect(201);
        session.awaitLog(log -> log.all(Event.Done.class).size() == 3);
        JsonNode project = server.request("POST", "/api/projects", Map.of("name", "Harbours", "color", "teal"))
                .expect(201);
        server.request(
                        "PUT",
                        session.path(),
                        Map.of("pinned", true, "project_id", project.path("id").asString()))
                .expect(200);
        Path folder = session.folder();
        Files.write(folder.resolve("data/raw.bin"), new byte[] {0, -1, -2, 13, 10});
        Files.createFile(folder.resolve("empty"));
        Files.writeString(Files.createDirectory(folder.resolve(".config")).resolve(".env"), "A=1");
        Files.createFile(Files.createDirectory(folder.resolve(".packages")).resolve("installed.py"));
        Files.writeString(Path.of(URI.create(folder.toUri() + "data/%E6%9D%B1%E4%BA%AC%20%C3%BC.csv")), "a,b\r\n");
        return session;
    }

    ObjectNode export(TestSession session) {
        return (ObjectNode) server.get(session.path() + "/export").expect(200);
    }

    HttpReply send(byte[] file) {
        return server.send(HttpRequest.newBuilder(server.uri("/api/sessions/import"))
                .POST(HttpRequest.BodyPublishers.ofByteArray(file)));
    }

    HttpReply send(JsonNode export) {
        return send(Json.MAPPER.writeValueAsBytes(export));
    }

    TestSession arrived(HttpReply reply) {
        return server.existingSession(reply.expect(201).at("/session/id").asString());
    }

    /** An export without what must differ: its time, and the ids of the session, its runs and its questions. */
    static JsonNode withoutIds(ObjectNode export) {
        String text = export.deepCopy()
                .without("exported_at")
                .toString()
                .replace(export.at("/session/id").asString(), "session");
        List<String> ids = ids(export);
        for (int i = 0; i < ids.size(); i++) {
            text = text.replace(ids.get(i), "id" + i);
        }
        return Json.MAPPER.readTree(text);
    }

    /** Of runs and questions. */
    static List<String> ids(JsonNode export) {
        return Stream.concat(
                        export.path("runs").valueStream().map(run -> run.path("id")),
                        export.path("events").valueStream().map(event -> event.at("/body/token")))
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .distinct()
                .toList();
    }

    static ObjectNode event(JsonNode export, String type) {
        return (ObjectNode) export.path("events")
                .valueStream()
                .filter(event -> event.path("type").asString().equals(type))
                .findFirst()
                .orElseThrow();
    }

    static void addFile(ObjectNode export, String path, byte[] content) {
        export.withArrayProperty("files")
                .addObject()
                .put("path", path)
                .put("data", content)
                .put("sha256", Ids.hash(content));
    }

    /** All that an import could leave behind. */
    List<String> state() throws IOException {
        var state = new ArrayList<String>();
        Stream.of("/api/sessions", "/api/projects", "/api/pending", "/api/trash")
                .forEach(route -> state.add(server.get(route).text()));
        for (String folder : List.of("", "sessions", "figures", "staging")) {
            try (Stream<Path> entries = Files.list(server.workspaceDir().resolve(folder))) {
                entries.map(Path::toString).sorted().forEach(state::add);
            }
        }
        return state;
    }
}
