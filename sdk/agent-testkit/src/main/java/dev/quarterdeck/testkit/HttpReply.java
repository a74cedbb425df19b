package dev.quarterdeck.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.center.json.Json;
import java.net.http.HttpResponse;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A route's whole reply. */
public final class HttpReply {

    private final HttpResponse<byte[]> response;

    HttpReply(HttpResponse<byte[]> response) {
        this.response = response;
    }

    public int status() {
        return response.statusCode();
    }

    /** Empty if the reply has no such header. */
    public String header(String name) {
        return response.headers().firstValue(name).orElse("");
    }

    /** All values of a header that may be repeated. */
    public List<String> headers(String name) {
        return response.headers().allValues(name);
    }

    public byte[] bytes() {
        return response.body();
    }

    public String text() {
        return new String(response.body(), UTF_8);
    }

    /** The body as JSON; fails the test if the status is another. */
    public JsonNode expect(int status) {
        if (status() != status) {
            throw new AssertionError(response.request() + " gave " + status() + ", not " + status + ": " + text());
        }
        return Json.MAPPER.readTree(response.body());
    }

    /** The {@code detail} of a problem reply with this status. */
    public String problem(int status) {
        return expect(status).path("detail").asString();
    }
}
