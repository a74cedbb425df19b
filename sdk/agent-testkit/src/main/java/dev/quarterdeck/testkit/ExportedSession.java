package dev.quarterdeck.testkit;

import dev.quarterdeck.center.json.Json;
import java.io.FileNotFoundException;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * An export's file. The server imports it first, so that exactly the files which the product takes are taken here. That
 * copy also holds the session's files, figures and texts, which are therefore never in memory together.
 */
final class ExportedSession implements AutoCloseable {

    private static final Set<String> BULK = Set.of("files", "figures", "texts");

    private final Path file;
    private final TestServer server;
    private final String copyId;
    private final ObjectNode root;
    private final Map<String, JsonNode> calls = new HashMap<>();

    private ExportedSession(Path file, TestServer server, String copyId) {
        this.file = file;
        this.server = server;
        this.copyId = copyId;
        this.root = withoutBulk(file);
        list("calls")
                .forEach(call -> calls.put(
                        call.path("tab").asString() + "#"
                                + call.path("call_number").asInt(),
                        call));
    }

    static ExportedSession read(Path file, TestServer server) {
        if (!Files.isRegularFile(file)) {
            throw refusal(file, "there is no file at " + file.toAbsolutePath() + ".");
        }
        HttpReply reply;
        try {
            reply = server.send(HttpRequest.newBuilder(server.uri("/api/sessions/import"))
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofFile(file)));
        } catch (FileNotFoundException e) {
            throw refusal(file, "it cannot be read: " + e.getMessage());
        }
        if (reply.status() != 201) {
            throw refusal(file, reply.problem(reply.status()).replaceFirst("^Nothing was imported: ", ""));
        }
        return new ExportedSession(
                file, server, reply.expect(201).path("session").path("id").asString());
    }

    String name() {
        return String.valueOf(file.getFileName());
    }

    /** The id of the imported copy. */
    String copyId() {
        return copyId;
    }

    JsonNode session() {
        return root.path("session");
    }

    List<JsonNode> list(String key) {
        return root.path(key).valueStream().toList();
    }

    /** The body of a model call, as its provider got it. */
    ObjectNode request(String tab, int callNumber) {
        JsonNode call = calls.getOrDefault(tab + "#" + callNumber, Json.MAPPER.missingNode());
        var messages = new ArrayDeque<JsonNode>();
        for (String chain : List.of("last_message", "first_message")) {
            for (JsonNode id = call.path(chain); id.isNumber(); ) {
                JsonNode item = root.path("call_messages").path(id.asInt());
                messages.push(item.path("message"));
                id = item.path("previous");
            }
        }
        ObjectNode body = (ObjectNode) root.path("call_setups")
                .path(call.path("setup").asInt())
                .path("body")
                .deepCopy();
        body.putArray("messages").addAll(messages);
        return body;
    }

    IllegalArgumentException refusal(String cause) {
        return refusal(file, cause);
    }

    @Override
    public void close() {
        server.request("DELETE", "/api/sessions/" + copyId + "?permanent=true", null)
                .expect(204);
    }

    private static IllegalArgumentException refusal(Path file, String cause) {
        return new IllegalArgumentException(file.getFileName() + " cannot be replayed: " + cause);
    }

    /** From the file and not the copy, whose ids are new while its texts still name the old ones. */
    private static ObjectNode withoutBulk(Path file) {
        ObjectNode root = Json.MAPPER.createObjectNode();
        try (JsonParser parser = Json.MAPPER.createParser(file)) {
            parser.nextToken();
            for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                parser.nextToken();
                if (BULK.contains(key)) {
                    parser.skipChildren();
                } else {
                    root.set(key, parser.readValueAsTree());
                }
            }
        }
        return root;
    }
}
