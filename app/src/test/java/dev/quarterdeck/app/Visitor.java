package dev.quarterdeck.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;

/** A client of a server with its own key or cookies, as a script or a browser has. */
final class Visitor {

    private static final HttpClient STREAMS =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final Map<String, String> headers = new HashMap<>();
    private final Map<String, String> cookies = new HashMap<>();
    private TestServer server;

    Visitor(TestServer server) {
        this.server = server;
    }

    static Visitor withKey(TestServer server, String key) {
        var visitor = new Visitor(server);
        visitor.headers.put("X-API-Key", key);
        return visitor;
    }

    Visitor at(TestServer node) {
        server = node;
        return this;
    }

    HttpReply get(String path) {
        return call("GET", path, Map.of());
    }

    HttpReply call(String method, String path, Map<String, ?> body) {
        HttpReply reply = server.send(request(path)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(Json.write(body))));
        for (String cookie : reply.headers("Set-Cookie")) {
            String[] pair = cookie.split("[=;]", 3);
            cookies.put(pair[0], pair[1]);
        }
        return reply;
    }

    HttpReply signIn(String name, String password) {
        HttpReply reply = call("POST", "/api/access/sign-in", Map.of("name", name, "password", password));
        learnCsrfToken();
        return reply;
    }

    void learnCsrfToken() {
        headers.put(
                "X-CSRF-Token",
                get("/api/access").expect(200).path("csrf_token").asString("none"));
    }

    /** Opens an event stream. The result completes when the server ends it. */
    CompletableFuture<Void> stream(String path) throws IOException, InterruptedException {
        var reply = STREAMS.send(request(path).build(), HttpResponse.BodyHandlers.ofLines());
        assertThat(reply.statusCode()).isEqualTo(200);
        return CompletableFuture.runAsync(() -> reply.body().forEach(line -> {}), Thread::startVirtualThread);
    }

    /** Opens a socket and waits for its greeting. The result is the status with which the server closes it. */
    CompletableFuture<Integer> socket(String path) {
        var greeted = new CompletableFuture<Boolean>();
        var closed = new CompletableFuture<Integer>();
        WebSocket.Builder socket = STREAMS.newWebSocketBuilder();
        request(path).build().headers().map().forEach((name, values) -> socket.header(name, values.getFirst()));
        socket.buildAsync(URI.create(server.uri(path).toString().replaceFirst("http", "ws")), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket open, CharSequence text, boolean last) {
                        open.request(1);
                        greeted.complete(true);
                        return greeted;
                    }

                    @Override
                    public CompletionStage<?> onClose(WebSocket open, int status, String reason) {
                        closed.complete(status);
                        return closed;
                    }
                })
                .join();
        assertThat(greeted).succeedsWithin(Duration.ofSeconds(30));
        return closed;
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(server.uri(path));
        headers.forEach(request::header);
        return cookies.isEmpty()
                ? request
                : request.header(
                        "Cookie",
                        cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
    }
}
