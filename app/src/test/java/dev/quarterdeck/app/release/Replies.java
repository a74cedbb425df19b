package dev.quarterdeck.app.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads any route's reply as JSON, and compares today's with a stored one. */
final class Replies {

    /** These depend on the machine or the day. */
    private static final List<String> PASSING = List.of("workspace_path", "next_times", "used_at", "endpoint");

    /** What a provider got can gain no fields. */
    private static final Set<String> EXACT = Set.of("request");

    private static final String DATA = "data: ";

    private Replies() {}

    /** An event stream becomes a list, and a file its bytes in base64. */
    static JsonNode get(TestServer server, String route) {
        HttpReply reply = server.get(route);
        assertThat(reply.status()).as("%s: %s", route, reply.text()).isEqualTo(200);
        String type = reply.header("Content-Type");
        if (type.startsWith("text/event-stream")) {
            ArrayNode events = Json.MAPPER.createArrayNode();
            reply.text()
                    .lines()
                    .filter(line -> line.startsWith(DATA))
                    .forEach(line -> events.add(Json.MAPPER.readTree(line.substring(DATA.length()))));
            return events;
        }
        return type.startsWith("application/json")
                ? reply.expect(200)
                : Json.MAPPER.valueToTree(Base64.getEncoder().encodeToString(reply.bytes()));
    }

    static JsonNode lasting(JsonNode reply) {
        if (reply instanceof ObjectNode object) {
            object.remove(PASSING);
            if (object.has("size")) {
                // Git does not keep a file's time.
                object.remove("modified");
            }
        }
        reply.forEach(Replies::lasting);
        return reply;
    }

    /** A later release may add fields. All else must be as it was. */
    static void assertKept(String place, JsonNode stored, JsonNode today) {
        if (stored.isObject() && today.isObject()) {
            stored.forEachEntry((name, value) -> {
                if (EXACT.contains(name)) {
                    assertThat(today.path(name)).as("%s.%s", place, name).isEqualTo(value);
                }
                assertKept(place + "." + name, value, today.path(name));
            });
        } else if (stored.isArray() && today.isArray()) {
            assertThat(today.size()).as("the length of %s", place).isEqualTo(stored.size());
            for (int i = 0; i < stored.size(); i++) {
                assertKept(place + "[" + i + "]", stored.get(i), today.get(i));
            }
        } else {
            assertThat(today.toString()).as(place).isEqualTo(stored.toString());
        }
    }
}
