package dev.quarterdeck.code.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.code.python.PythonEnvironment;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** A package index with wheels made on the spot. It also answers {@code /echo}, as a site for the proxy to reach. */
public final class LoopbackIndex implements AutoCloseable {
    final AtomicInteger requests = new AtomicInteger();
    final AtomicInteger echoes = new AtomicInteger();

    private final Map<String, byte[]> files = new ConcurrentHashMap<>();
    private final HttpServer http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    public LoopbackIndex() throws IOException {
        http.createContext("/echo", exchange -> {
            echoes.incrementAndGet();
            reply(
                    exchange,
                    (exchange.getRequestURI() + " "
                                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8))
                            .getBytes(UTF_8));
        });
        http.createContext(
                "/files/",
                exchange -> reply(
                        exchange, files.get(exchange.getRequestURI().getPath().substring("/files/".length()))));
        http.createContext("/simple/", exchange -> {
            requests.incrementAndGet();
            exchange.getResponseHeaders().set("Content-Type", "text/html");
            String links = files.keySet().stream()
                    .map("<a href='/files/%s'>%<s</a>"::formatted)
                    .collect(Collectors.joining());
            reply(exchange, ("<!DOCTYPE html>" + links).getBytes(UTF_8));
        });
        http.start();
    }

    /** Has the model ask for a package and the user respond, and returns what the model is told. */
    public static String install(TestServer server, TestSession session, String action, String requirement) {
        var call = new ScriptedReply.Call("install_packages", Map.of("packages", List.of(requirement)));
        server.model().script(Script.inTurn(ScriptedReply.calls(call), ScriptedReply.say("Over.")));
        int asked = session.log().all(Event.Question.class).size();
        String run = session.send("go");
        Event.Question question = session.awaitLog(
                        log -> log.all(Event.Question.class).size() > asked)
                .last(Event.Question.class);
        assertThat(question.review().subject()).isEqualTo(requirement);
        session.respond(question, Map.of("action", action)).expect(202);
        return session.awaitEnd(run).last(Event.ToolEnd.class).result().content();
    }

    int port() {
        return http.getAddress().getPort();
    }

    /** Makes this pip's only index, whatever the machine's settings are. The sandbox's Python is installed first. */
    public Map<String, String> variables() throws InterruptedException {
        try (var python = new PythonEnvironment(System.getenv())) {
            python.await(progress -> {});
        }
        return Map.of(
                "PIP_CONFIG_FILE", "/dev/null",
                "PIP_INDEX_URL", url("/simple"),
                "PIP_EXTRA_INDEX_URL", "",
                "PIP_FIND_LINKS", "",
                "PIP_NO_CACHE_DIR", "1",
                "no_proxy", "127.0.0.1");
    }

    public void publish(String project, String version, String... dependencies) throws IOException {
        String module = project.replace('-', '_');
        String info = module + "-" + version + ".dist-info/";
        String requires =
                Stream.of(dependencies).map("Requires-Dist: %s\n"::formatted).collect(Collectors.joining());
        files.put(
                module + "-" + version + "-py3-none-any.whl",
                zip(Map.of(
                        module + ".py",
                        "VERSION = '" + version + "'",
                        info + "METADATA",
                        "Metadata-Version: 2.1\nName: " + project + "\nVersion: " + version + "\n" + requires,
                        info + "WHEEL",
                        "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
                        info + "RECORD",
                        "")));
    }

    /** Returns the URL of a source archive whose build runs this code. */
    String publishSource(String project, String code) throws IOException {
        files.put(
                project + "-1.0.zip",
                zip(Map.of(
                        project + "/pyproject.toml",
                        "[build-system]\nrequires = []\nbuild-backend = 'build'\nbackend-path = ['.']\n",
                        project + "/build.py",
                        code)));
        return url("/files/" + project + "-1.0.zip");
    }

    private String url(String path) {
        return "http://127.0.0.1:" + port() + path;
    }

    private static byte[] zip(Map<String, String> texts) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var text : texts.entrySet()) {
                zip.putNextEntry(new ZipEntry(text.getKey()));
                zip.write(text.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    private static void reply(HttpExchange exchange, byte[] body) throws IOException {
        try (exchange) {
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        http.stop(0);
    }
}
