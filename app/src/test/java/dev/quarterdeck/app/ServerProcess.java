package dev.quarterdeck.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.scripted.ScriptedModel;
import dev.quarterdeck.testkit.Transcript;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The whole product as a process of its own, which a test can kill or pause. */
final class ServerProcess implements AutoCloseable {

    private final Path home;
    private final List<String> wrapper;
    private final List<String> flags;
    private final Map<String, String> variables;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private Process process;
    private int port;

    /** Starts it with its folders in {@code home}, under the command {@code wrapper} if there is one. */
    ServerProcess(Path home, ScriptedModel model, String... wrapper) throws IOException {
        this(home, model, List.of(), Map.of(), wrapper);
    }

    ServerProcess(Path home, ScriptedModel model, List<String> flags, Map<String, String> variables, String... wrapper)
            throws IOException {
        this.home = home;
        this.wrapper = List.of(wrapper);
        this.flags = flags;
        this.variables = variables;
        Files.writeString(
                home.resolve("settings.json"),
                Json.write(Map.of(
                        "providers", List.of(Map.of("name", "p", "endpoint", model.endpoint())),
                        "models", List.of(Map.of("name", "m", "provider", "p", "model_id", "m")))));
        start();
    }

    void start() throws IOException {
        try (var probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = probe.getLocalPort();
        }
        var command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // The flags that make this process start quickly, and no debugger's.
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("-XX:"))
                .forEach(command::add);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("--no-browser", "--port=" + port, "--config-dir=" + home));
        command.addAll(flags);
        Path output = home.resolve("output-" + port);
        var builder = new ProcessBuilder(command);
        builder.environment().putAll(variables);
        process = builder.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        await().atMost(Duration.ofMinutes(2))
                .failFast(() -> assertThat(process.isAlive())
                        .as(Files.readString(output))
                        .isTrue())
                .ignoreExceptions()
                .until(() -> request("GET", "/health", null).statusCode() == 200);
    }

    /** Kills the server alone, as kill -9 does, and returns the processes that it had started. */
    List<ProcessHandle> kill() {
        List<ProcessHandle> descendants = descendants();
        process.destroyForcibly().onExit().join();
        return descendants;
    }

    List<ProcessHandle> descendants() {
        return process.descendants().toList();
    }

    /** Freezes the process, as a long pause of its machine does. */
    void pause() throws IOException {
        signal("STOP");
    }

    void resume() throws IOException {
        signal("CONT");
    }

    private void signal(String name) throws IOException {
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
        assertThat(kill.onExit().join().exitValue()).isZero();
    }

    /** A file of the server's own view of the disk, which a wrapper may have changed. */
    Path asItSees(Path file) {
        ProcessHandle server = wrapper.isEmpty()
                ? process.toHandle()
                : process.children().findFirst().orElseThrow();
        return Path.of("/proc/" + server.pid() + "/root" + file);
    }

    HttpResponse<String> request(String method, String path, Object body) throws IOException, InterruptedException {
        return client.send(
                HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                        .header("Content-Type", "application/json")
                        .method(
                                method,
                                body == null
                                        ? HttpRequest.BodyPublishers.noBody()
                                        : HttpRequest.BodyPublishers.ofString(Json.write(body)))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    /** Creates a session and returns the start of its routes. */
    String session() throws IOException, InterruptedException {
        String created = request("POST", "/api/sessions", Map.of()).body();
        return "/api/sessions/" + Json.MAPPER.readTree(created).path("id").asString();
    }

    HttpResponse<String> send(String session, String message) throws IOException, InterruptedException {
        return request("POST", session + "/tabs/main/messages", Map.of("message", message));
    }

    Transcript awaitLog(String session, Predicate<Transcript> condition) {
        return await().atMost(Duration.ofMinutes(5))
                .until(
                        () -> new Transcript(request("GET", session + "/events?follow=false", null)
                                .body()
                                .lines()
                                .filter(line -> line.startsWith("data: "))
                                .map(line -> Transcript.parseFrame(line.substring("data: ".length())))
                                .toList()),
                        condition);
    }

    @Override
    public void close() {
        kill().forEach(ProcessHandle::destroyForcibly);
        client.shutdownNow();
    }
}
