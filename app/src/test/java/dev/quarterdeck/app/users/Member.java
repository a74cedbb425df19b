package dev.quarterdeck.app.users;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.host.Users;
import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Someone who calls a server that has several users. An empty key is a stranger's. */
record Member(TestServer server, String id, String key) {

    private static final String ADMINISTRATOR_KEY = "made-up-key-of-the-administrator";
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    record Answer(int status, String text) {

        JsonNode expect(int wanted) {
            assertThat(status).as(text).isEqualTo(wanted);
            return Json.MAPPER.readTree(text);
        }

        String problem(int wanted) {
            return expect(wanted).path("detail").asString();
        }

        String created() {
            return expect(201).path("id").asString();
        }
    }

    static Member administratorOfNewServer(Object... beans) {
        TestServer server = TestDeployments.start(
                new Deployment(true, null, "", List.of(), List.of(), List.of()),
                Map.of("QUARTERDECK_API_KEY", ADMINISTRATOR_KEY),
                beans);
        return new Member(server, Users.OWNER, ADMINISTRATOR_KEY);
    }

    Member addUser(String name) {
        JsonNode user = send("POST", "/api/users", Map.of("name", name, "password", "correct horse battery"))
                .expect(201);
        return new Member(
                server, user.path("id").asString(), user.path("api_key").asString());
    }

    void changeSettings(Map<String, ?> sections) {
        ObjectNode settings = (ObjectNode) get("/api/settings").expect(200);
        sections.forEach(settings::putPOJO);
        send("PUT", "/api/settings", settings).expect(200);
    }

    /** Returns the start of the new session's routes. */
    String newSession() {
        return "/api/sessions/" + send("POST", "/api/sessions", Map.of()).created();
    }

    Answer say(String session, String message) {
        return send("POST", session + "/tabs/main/messages", Map.of("message", message));
    }

    /** Sends a message, and returns the session's log up to the end of its run. */
    String ask(String session, String message) {
        String run = say(session, message).expect(202).path("run").asString();
        return readUntil(stream(session + "/events"), line -> line.contains(run) && line.contains("\"type\":\"done\""));
    }

    /** Returns the session's log up to its first event of a type. */
    String await(String session, String type) {
        return readUntil(stream(session + "/events"), line -> line.contains("\"type\":\"" + type + "\""));
    }

    Answer get(String path) {
        return send("GET", path, null);
    }

    Answer send(String method, String path, @Nullable Object body) {
        return send(method, path, "application/json", body == null ? "" : Json.write(body));
    }

    Answer upload(String path, String name, String content) {
        return send(
                "POST",
                path,
                "multipart/form-data; boundary=edge",
                "--edge\r\nContent-Disposition: form-data; name=\"files\"; filename=\"" + name + "\"\r\n\r\n" + content
                        + "\r\n--edge--\r\n");
    }

    /** Of a stream that would not end, only the status is read. */
    Answer send(String method, String path, String type, String body) {
        HttpResponse<InputStream> response = CLIENT.sendAsync(
                        request(path)
                                .header("Content-Type", type)
                                .method(method, HttpRequest.BodyPublishers.ofString(body))
                                .build(),
                        HttpResponse.BodyHandlers.ofInputStream())
                .join();
        boolean endless =
                response.headers().firstValue("Content-Type").orElse("").startsWith("text/event-stream")
                        && !path.matches("/api/sessions/.*follow=false.*");
        try (InputStream content = response.body()) {
            return new Answer(response.statusCode(), endless ? "" : new String(content.readAllBytes(), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> replyHeaders(String path, String name) {
        return CLIENT.sendAsync(request(path).build(), HttpResponse.BodyHandlers.discarding())
                .join()
                .headers()
                .allValues(name);
    }

    /** Returns once the server has begun it, so nothing later is missed. */
    Stream<String> stream(String path) {
        return CLIENT.sendAsync(request(path).build(), HttpResponse.BodyHandlers.ofLines())
                .join()
                .body();
    }

    static String readUntil(Stream<String> stream, Predicate<String> last) {
        var read = new StringBuilder();
        try (stream) {
            assertThat(stream.anyMatch(line -> {
                        read.append(line).append('\n');
                        return last.test(line);
                    }))
                    .as("The stream ended early: %s", read)
                    .isTrue();
        }
        return read.toString();
    }

    /** Adds the socket's messages to the queue. */
    WebSocket connect(String path, BlockingQueue<String> heard) {
        WebSocket.Builder builder = CLIENT.newWebSocketBuilder();
        return (key.isEmpty() ? builder : builder.header("X-API-Key", key))
                .buildAsync(
                        URI.create(server.uri(path).toString().replaceFirst("http", "ws")), new WebSocket.Listener() {
                            @Override
                            public @Nullable CompletionStage<?> onText(
                                    WebSocket socket, CharSequence text, boolean last) {
                                heard.add(text.toString());
                                socket.request(1);
                                return null;
                            }
                        })
                .join();
    }

    Answer handshake(String path) {
        try {
            connect(path, new LinkedBlockingQueue<>()).abort();
            return new Answer(101, "");
        } catch (CompletionException e) {
            if (e.getCause() instanceof WebSocketHandshakeException refusal) {
                return new Answer(
                        refusal.getResponse().statusCode(),
                        String.valueOf(refusal.getResponse().body()));
            }
            throw e;
        }
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(server.uri(path));
        return key.isEmpty() ? request : request.header("X-API-Key", key);
    }
}
