package dev.quarterdeck.center.snapshot.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.quarterdeck.center.json.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** The Hub's bucket routes, and on a second port its storage, both on loopback. It can fail from any request on. */
public final class HubStandIn implements AutoCloseable {

    public static final String ID = "crew/deck";
    public static final String TOKEN = "hf_canary_of_the_bucket";

    private static final String API = "/api/buckets/" + ID;
    private static final String RESOLVE = "/buckets/" + ID + "/resolve/";
    private static final int PAGE = 8;

    public enum Failure {
        REFUSED,
        /** The request has its effect, but the reply is lost. */
        UNANSWERED,
        /** As a batch reports a failed operation, or a proxy cuts a download short. */
        GARBLED
    }

    public final Map<String, byte[]> files = Collections.synchronizedMap(new TreeMap<>());
    public final List<String> requests = new CopyOnWriteArrayList<>();
    public volatile boolean exists = true;
    public volatile boolean isPrivate = true;
    /** Is told each request's method and path before it is served. */
    public volatile Consumer<String> before = request -> {};

    private final Map<String, byte[]> xorbs = new ConcurrentHashMap<>();
    private final Map<String, byte[]> contents = new ConcurrentHashMap<>();
    private final HttpServer hub = serve();
    private final HttpServer storage = serve();
    private volatile int failingFrom = Integer.MAX_VALUE;
    private volatile Failure failure = Failure.REFUSED;

    @SuppressWarnings("ArrayRecordComponent")
    private record Reply(int status, byte[] body) {
        static Reply json(int status, Object body) {
            return new Reply(status, Json.MAPPER.writeValueAsBytes(body));
        }
    }

    public String endpoint() {
        return address(hub);
    }

    public HubBucket bucket() {
        return new HubBucket(endpoint(), ID, TOKEN, Duration.ZERO);
    }

    /** Counts requests afresh, and fails the one with this index and all after it. */
    public void failFrom(int request, Failure how) {
        requests.clear();
        failingFrom = request;
        failure = how;
    }

    public void recover() {
        failFrom(Integer.MAX_VALUE, Failure.REFUSED);
    }

    @Override
    public void close() {
        hub.stop(0);
        storage.stop(0);
    }

    private HttpServer serve() {
        try {
            HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            server.setExecutor(Thread::startVirtualThread);
            server.createContext("/", this::handle);
            server.start();
            return server;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String request =
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
            byte[] body = exchange.getRequestBody().readAllBytes();
            before.accept(request);
            int index = requests.size();
            requests.add(request);
            Reply reply = Reply.json(503, Map.of("error", "down for " + TOKEN));
            if (index < failingFrom) {
                reply = route(exchange, request, body);
            } else if (index == failingFrom && failure == Failure.UNANSWERED) {
                route(exchange, request, body);
                return;
            } else if (index == failingFrom && failure == Failure.GARBLED) {
                reply = request.endsWith("/batch")
                        ? Reply.json(200, Map.of("failed", List.of(Map.of("path", "a file", "error", "no room"))))
                        : halved(route(exchange, request, body));
            }
            // A connection that is kept would wait for Nagle's algorithm.
            exchange.getResponseHeaders().set("Connection", "close");
            exchange.sendResponseHeaders(reply.status(), reply.body().length);
            exchange.getResponseBody().write(reply.body());
        }
    }

    private static Reply halved(Reply whole) {
        return new Reply(whole.status(), Arrays.copyOf(whole.body(), whole.body().length / 2));
    }

    private Reply route(HttpExchange exchange, String request, byte[] body) {
        String authorization = exchange.getRequestHeaders().getFirst("Authorization");
        if (exchange.getLocalAddress().getPort() == storage.getAddress().getPort()) {
            boolean download = request.startsWith("GET /signed/");
            if (!Objects.equals(authorization, download ? null : "Bearer xet")) {
                return Reply.json(401, Map.of("error", "not the storage's token"));
            }
            return download
                    ? new Reply(200, requireNonNull(files.get(request.substring("GET /signed/".length()))))
                    : store(request, body);
        }
        if (!("Bearer " + TOKEN).equals(authorization)) {
            return Reply.json(401, Map.of("error", "Invalid credentials"));
        }
        if (request.equals("POST " + API)) {
            isPrivate =
                    Json.MAPPER.readTree(body).path("visibility").asString("").equals("private");
            exists = true;
            return Reply.json(200, Map.of("url", endpoint() + "/buckets/" + ID));
        }
        if (!exists) {
            return Reply.json(404, Map.of("error", "Repository not found"));
        }
        if (request.startsWith("GET " + RESOLVE) && files.containsKey(request.substring(4 + RESOLVE.length()))) {
            exchange.getResponseHeaders()
                    .set("Location", address(storage) + "/signed/" + request.substring(4 + RESOLVE.length()));
            return Reply.json(302, Map.of());
        }
        return switch (request) {
            case "GET " + API -> Reply.json(200, Map.of("id", ID, "private", isPrivate));
            case "GET " + API + "/xet-write-token" ->
                Reply.json(
                        200,
                        Map.of(
                                "accessToken",
                                "xet",
                                "casUrl",
                                address(storage),
                                "exp",
                                Instant.now().getEpochSecond() + 900));
            case "GET " + API + "/tree/quarterdeck" -> list(exchange);
            case "POST " + API + "/batch" -> batch(body);
            default -> Reply.json(404, Map.of("error", "Entry not found"));
        };
    }

    private Reply store(String request, byte[] body) {
        if (request.startsWith("POST /v1/xorbs/default/")) {
            var plain = new ByteArrayOutputStream();
            ByteBuffer chunks = ByteBuffer.wrap(body).order(ByteOrder.LITTLE_ENDIAN);
            while (chunks.hasRemaining()) {
                int size = chunks.getInt() >>> 8;
                plain.write(body, chunks.position() + 4, size);
                chunks.position(chunks.position() + 4 + size);
            }
            xorbs.put(request.substring(request.lastIndexOf('/') + 1), plain.toByteArray());
            return Reply.json(200, Map.of("was_inserted", true));
        }
        byte[] content = xorbs.get(XetFile.text(Arrays.copyOfRange(body, 96, 128)));
        if (!request.equals("POST /v1/shards") || content == null) {
            return Reply.json(400, Map.of("error", "no such xorb"));
        }
        contents.put(XetFile.text(Arrays.copyOfRange(body, 48, 80)), content);
        return Reply.json(200, Map.of("result", 1));
    }

    private Reply list(HttpExchange exchange) {
        String query = exchange.getRequestURI().getQuery();
        int from = query.contains("cursor=") ? Integer.parseInt(query.substring(query.lastIndexOf('=') + 1)) : 0;
        List<String> paths = List.copyOf(files.keySet());
        if (from + PAGE < paths.size()) {
            exchange.getResponseHeaders()
                    .set(
                            "Link",
                            "<" + endpoint() + API + "/tree/quarterdeck?recursive=true&cursor=" + (from + PAGE)
                                    + ">; rel=\"next\"");
        }
        return Reply.json(
                200,
                paths.stream()
                        .skip(from)
                        .limit(PAGE)
                        .map(path -> Map.of("type", "file", "path", path))
                        .toList());
    }

    private Reply batch(byte[] body) {
        new String(body, UTF_8).lines().map(Json.MAPPER::readTree).forEach(operation -> {
            String path = operation.path("path").asString();
            if (operation.path("type").asString().equals("deleteFile")) {
                files.remove(path);
            } else {
                files.put(
                        path,
                        requireNonNull(contents.get(operation.path("xetHash").asString())));
            }
        });
        return Reply.json(200, Map.of("failed", List.of()));
    }

    private static String address(HttpServer server) {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }
}
