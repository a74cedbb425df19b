package dev.quarterdeck.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.app.demo.Demo;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.scripted.ScriptedModel;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.scripted.ScriptedRequest;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;

/**
 * Goes through a server's first minute on a temporary folder and a scripted model, so that the JDK can cache the classes
 * that it takes. It reads none of the user's settings and calls nothing beyond this process.
 */
final class Rehearsal {

    private static final int PATIENCE_MS = 120_000;

    /** Enough for the JDK to note which methods a message keeps busy, so that later starts compile them first. */
    private static final int MESSAGES = 250;

    private final String origin;

    private Rehearsal(String origin) {
        this.origin = origin;
    }

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("quarterdeck-rehearsal");
        try (ScriptedModel model = ScriptedModel.start(Rehearsal::reply)) {
            ServeCommand command = ServeCommand.parse(
                    List.of("--port", "0", "--config-dir", folder.toString()),
                    Map.of("HOME", folder.toString(), "LLM_BASE_URL", model.endpoint(), "LLM_MODEL", "scripted"));
            try (ConfigurableApplicationContext server = Demo.start(command.options())) {
                new Rehearsal("http://127.0.0.1:" + server.getEnvironment().getRequiredProperty("local.server.port"))
                        .play();
            }
        } finally {
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private static ScriptedReply reply(ScriptedRequest request) {
        return request.userMessages().contains("Launch")
                        && request.toolResults().isEmpty()
                ? ScriptedReply.call("launch_web_agent", Map.of("task", "Say hello.", "task_id", "hello"))
                : ScriptedReply.say("<result>Hello.</result>");
    }

    private void play() throws IOException {
        for (String path : List.of("/health/ready", "/", "/api/agents", "/api/themes", "/api/settings")) {
            get(path);
        }
        String session = "/api/sessions/"
                + Json.MAPPER
                        .readTree(post("/api/chat", "{\"instruction\": \"Launch\"}"))
                        .path("session_id")
                        .asString();
        for (String path : List.of("/api/sessions", session, session + "/tabs", session + "/events?follow=false")) {
            get(path);
        }
        for (int i = 0; i < MESSAGES; i++) {
            sendAsThePageDoes();
        }
    }

    private void sendAsThePageDoes() throws IOException {
        String session = "/api/sessions/"
                + Json.MAPPER.readTree(post("/api/sessions", "{}")).path("id").asString();
        try (var events = new BufferedReader(
                new InputStreamReader(connect(session + "/events?debug=brief").getInputStream(), UTF_8))) {
            post(session + "/tabs/main/messages", "{\"message\": \"Hello\"}");
            if (events.lines().noneMatch(line -> line.contains("\"type\":\"done\""))) {
                throw new IOException("The events ended before the run did");
            }
        }
    }

    private void get(String path) throws IOException {
        read(connect(path));
    }

    private String post(String path, String json) throws IOException {
        URLConnection connection = connect(path);
        connection.setRequestProperty("Content-Type", "application/json");
        connection.setDoOutput(true);
        connection.getOutputStream().write(json.getBytes(UTF_8));
        return read(connection);
    }

    private URLConnection connect(String path) throws IOException {
        URLConnection connection = URI.create(origin + path).toURL().openConnection(Proxy.NO_PROXY);
        connection.setReadTimeout(PATIENCE_MS);
        return connection;
    }

    private static String read(URLConnection connection) throws IOException {
        try (InputStream body = connection.getInputStream()) {
            return new String(body.readAllBytes(), UTF_8);
        }
    }
}
