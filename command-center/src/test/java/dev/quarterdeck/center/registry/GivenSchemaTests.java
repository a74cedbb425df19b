package dev.quarterdeck.center.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.quarterdeck.center.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.node.ObjectNode;

class GivenSchemaTests {

    @Test
    void argumentsAreCheckedAndKeepTheNullsThatAreAllowed() {
        var schema = schema("""
                {"$schema": "http://json-schema.org/draft-07/schema#", "required": ["rowCount"],
                 "definitions": {"count": {"type": "integer"}},
                 "properties": {"rowCount": {"$ref": "#/definitions/count"}, "due": {"type": ["string", "null"]},
                                "note": {"type": "string", "pattern": "^[^]*$"}}}""");

        assertThat(schema.read(json("{\"rowCount\": 2, \"due\": null, \"note\": null}")))
                .containsOnlyKeys("rowCount", "due");
        assertThat(schema.read(json("{\"rowCount\": 2, \"note\": \"x\"}"))).containsEntry("note", "x");
        assertThatThrownBy(() -> schema.read(json("{\"rowCount\": \"two\"}"))).hasMessageContaining("rowCount");
    }

    @Test
    void nothingIsFetchedForAReference(@TempDir Path folder) throws IOException {
        var requests = new AtomicInteger();
        var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            exchange.sendResponseHeaders(200, 2);
            exchange.getResponseBody().write("{}".getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/part.json";
            String file =
                    Files.writeString(folder.resolve("part.json"), "{}").toUri().toString();
            for (String address : List.of(url, file)) {
                assertThatThrownBy(() -> schema("{\"properties\": {\"a\": {\"$ref\": \"" + address + "\"}}}"))
                        .hasMessageContaining("part.json");
            }
            assertThat(schema("{\"$schema\": \"" + url + "\"}").read(json("{}")))
                    .isEmpty();
            assertThat(requests).hasValue(0);
        } finally {
            server.stop(0);
        }
    }

    private static GivenSchema schema(String text) {
        return new GivenSchema(Json.toMap(json(text)));
    }

    private static ObjectNode json(String text) {
        return Json.read(text, ObjectNode.class);
    }
}
