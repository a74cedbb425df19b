package dev.quarterdeck.testkit;

import dev.quarterdeck.center.CommandCenter;
import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedModel;
import dev.quarterdeck.scripted.ScriptedReply;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;

/**
 * A real server in this process, with temporary folders, every module on the class path and a scripted model.
 *
 * <pre>{@code
 * try (var server = TestServer.start(new PoetAgent())) {
 *     server.script(say("An old pond."));
 *     assertThat(server.session("poet").ask("A frog, please").result()).isEqualTo("An old pond.");
 * }
 * }</pre>
 */
public final class TestServer implements AutoCloseable {

    /** The key that the server sends to the scripted model. It must appear nowhere else. */
    public static final String MODEL_KEY = "canary-key-of-the-scripted-model";

    private final Path folder;
    private volatile ServerOptions options;
    private final ScriptedModel model;
    private final boolean ownsModel;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Lock replayTurn = new ReentrantLock();
    private volatile ConfigurableApplicationContext context;
    private volatile String apiKey = "";

    /** With a {@code first}, this one is a further node on its workspace and model. */
    TestServer(@Nullable TestServer first, Deployment deployment, Map<String, String> environment, Object... beans) {
        this.folder = newFolder();
        this.ownsModel = first == null;
        this.model = first == null ? ScriptedModel.start(Script.inTurn()) : first.model;
        ServerOptions isolated = ServerOptions.isolated(folder);
        this.options = new ServerOptions(
                isolated.host(),
                0,
                isolated.configDir(),
                first == null ? isolated.workspaceDir() : first.workspaceDir(),
                false,
                Map.copyOf(environment),
                deployment);
        writeSettings();
        this.context = CommandCenter.start(options, beans);
    }

    /** Starts a server that also has these agents, tools or other beans. */
    public static TestServer start(Object... beans) {
        return startWithEnvironment(Map.of(), beans);
    }

    /** Like {@link #start}, with the variables that fill what settings leave empty. */
    public static TestServer startWithEnvironment(Map<String, String> environment, Object... beans) {
        return new TestServer(null, TestDatabases.choose(Deployment.PERSONAL), environment, beans);
    }

    /** Sends this key with every later request, for a server that needs a credential. */
    public TestServer sendingKey(String key) {
        apiKey = key;
        return this;
    }

    /** Has the model give these replies, in order. Agents that run at once need a {@link Script} on {@link #model}. */
    public void script(ScriptedReply... replies) {
        model.script(Script.inTurn(replies));
    }

    public ScriptedModel model() {
        return model;
    }

    public Path configDir() {
        return options.configDir();
    }

    public Path workspaceDir() {
        return options.workspaceDir();
    }

    /** The address of a route, under any base path. The port changes with a restart. */
    public URI uri(String path) {
        return URI.create(
                "http://" + options.host() + ":" + context.getEnvironment().getRequiredProperty("local.server.port")
                        + options.deployment().basePath() + path);
    }

    /** Creates a session whose main tab is of this agent. */
    public TestSession session(String agentKey) {
        return existingSession(request("POST", "/api/sessions", Map.of("agent_type", agentKey))
                .expect(201)
                .path("id")
                .asString());
    }

    public TestSession existingSession(String id) {
        return new TestSession(this, id);
    }

    /** Saves the initial settings with these sections in place of their own. An empty map restores them. */
    public void useSettings(Map<String, ?> sections) {
        var document = new HashMap<String, Object>(settings());
        document.putAll(sections);
        request("PUT", "/api/settings", document).expect(200);
    }

    public HttpReply get(String path) {
        return request("GET", path, null);
    }

    /** Calls a route, with the body as JSON if there is one. */
    public HttpReply request(String method, String path, @Nullable Object body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(path));
        return send(
                body == null
                        ? request.method(method, HttpRequest.BodyPublishers.noBody())
                        : request.header("Content-Type", "application/json")
                                .method(method, HttpRequest.BodyPublishers.ofString(Json.write(body))));
    }

    public HttpReply send(HttpRequest.Builder request) {
        return new HttpReply(exchange(request, HttpResponse.BodyHandlers.ofByteArray()));
    }

    /** Stops the server and starts it again on the same folders, with these beans. Unfinished runs resume. */
    public void restart(Object... beans) {
        restartAfter(() -> {}, beans);
    }

    /** Like {@link #restart}, doing something while the server is down. */
    public void restartAfter(Runnable whileDown, Object... beans) {
        context.close();
        whileDown.run();
        context = CommandCenter.start(options, beans);
    }

    @Override
    public void close() {
        context.close();
        if (ownsModel) {
            model.close();
        }
        client.shutdownNow();
        try {
            FileSystemUtils.deleteRecursively(folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ServerOptions options() {
        return options;
    }

    /** Takes effect at the next restart. */
    void redeploy(Deployment deployment) {
        options = new ServerOptions(
                options.host(),
                options.port(),
                options.configDir(),
                options.workspaceDir(),
                options.demo(),
                options.environment(),
                deployment);
    }

    Lock replayTurn() {
        return replayTurn;
    }

    <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    <T> HttpResponse<T> exchange(HttpRequest.Builder request, HttpResponse.BodyHandler<T> handler) {
        if (!apiKey.isEmpty()) {
            request.setHeader("X-API-Key", apiKey);
        }
        try {
            return client.send(request.timeout(TestSession.PATIENCE).build(), handler);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static Path newFolder() {
        try {
            return Files.createTempDirectory("quarterdeck-test");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void writeSettings() {
        try {
            Files.writeString(Files.createDirectories(configDir()).resolve("settings.json"), Json.write(settings()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Map<String, Object> settings() {
        return Map.of(
                "providers", List.of(Map.of("name", "scripted", "endpoint", model.endpoint(), "token", MODEL_KEY)),
                "models", List.of(Map.of("name", "scripted", "provider", "scripted", "model_id", "scripted")),
                "assignments", Map.of("default", "scripted"));
    }
}
