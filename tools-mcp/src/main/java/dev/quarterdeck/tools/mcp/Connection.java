package dev.quarterdeck.tools.mcp;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.ProxyRules;
import dev.quarterdeck.tools.mcp.ServerConfig.Program;
import dev.quarterdeck.tools.mcp.ServerConfig.Remote;
import io.modelcontextprotocol.client.McpAsyncClient;
import io.modelcontextprotocol.json.TypeRef;
import io.modelcontextprotocol.spec.McpClientSession;
import io.modelcontextprotocol.spec.McpClientTransport;
import io.modelcontextprotocol.spec.McpError;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpTransportSessionNotFoundException;
import io.modelcontextprotocol.spec.ProtocolVersions;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.util.StringUtils;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SignalType;
import tools.jackson.databind.JsonNode;

/**
 * One session with a server. Only this class and its links use the SDK, so it is not loaded until a server is
 * configured.
 *
 * <p>It works on the SDK's session and not its client, which cannot cancel a call, and which refuses a whole list or
 * result for one item of a kind that it does not know.
 */
final class Connection {

    private static final List<String> REVISIONS = List.of(
            ProtocolVersions.MCP_2025_11_25,
            ProtocolVersions.MCP_2025_06_18,
            ProtocolVersions.MCP_2025_03_26,
            ProtocolVersions.MCP_2024_11_05);
    private static final TypeRef<JsonNode> TREE = new TypeRef<>() {};
    private static final Duration PING_TIMEOUT = Duration.ofSeconds(5);
    private static final int MAX_PAGES = 1_000;
    private static final int MAX_TOOLS = 1_000;
    private static final int ERROR_LENGTH = 4_000;
    /** Where Reactor looks for what to do with the failure of a request that nobody waits for any longer. */
    private static final String ON_LATE_FAILURE = "reactor.onErrorDropped.local";

    /** The server has forgotten the session, so it did not act on the request. */
    static final class SessionExpired extends RuntimeException {
        private static final long serialVersionUID = 1L;

        SessionExpired() {
            super("It no longer knows the session.");
        }
    }

    /** Travels with a request to learn the id that the session gives it. */
    private static final class RequestId {
        volatile @Nullable Object value;
    }

    private final ServerConfig config;
    private final Link link;
    private final IdTelling transport;
    private final McpClientSession session;
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private final Map<RequestId, CompletableFuture<JsonNode>> waiting = new ConcurrentHashMap<>();
    private final AtomicBoolean checking = new AtomicBoolean();
    private volatile String revision = "";
    private volatile boolean offersTools;

    /** Starts the process, if there is one. Call {@link #initialize} next, and {@link #close} in any case. */
    Connection(ServerConfig config, ProxyRules proxies, Runnable onToolsChanged) {
        // The SDK logs what servers say, which may repeat their keys.
        LoggingSystem.get(Connection.class.getClassLoader()).setLogLevel("io.modelcontextprotocol", LogLevel.OFF);
        this.config = config;
        this.link = switch (config.address()) {
            case Program program -> new StdioLink(program, config.secrets(), this::end);
            case Remote remote -> new HttpLink(remote, proxies);
        };
        this.transport = new IdTelling(link.transport());
        McpClientSession.RequestHandler<Object> pong = params -> Mono.just(Map.of());
        this.session = new McpClientSession(
                config.callTimeout().plus(config.startTimeout()).plus(PING_TIMEOUT),
                transport,
                Map.of(McpSchema.METHOD_PING, pong),
                Map.of(McpSchema.METHOD_NOTIFICATION_TOOLS_LIST_CHANGED, params -> Mono.fromRunnable(onToolsChanged)),
                connecting -> connecting);
        link.transport().setExceptionHandler(failure -> checkAlive());
    }

    void initialize() throws InterruptedException {
        String version = requireNonNullElse(Connection.class.getPackage().getImplementationVersion(), "0");
        JsonNode reply = request(
                McpSchema.METHOD_INITIALIZE,
                Map.of(
                        "protocolVersion", REVISIONS.getFirst(),
                        "capabilities", Map.of(),
                        "clientInfo", Map.of("name", "Quarterdeck", "version", version)),
                config.startTimeout());
        String chosen = Json.text(reply, "protocolVersion");
        if (!REVISIONS.contains(chosen)) {
            throw failure("It speaks the protocol revision '" + chosen + "'. Quarterdeck speaks "
                    + String.join(", ", REVISIONS) + ".");
        }
        revision = chosen;
        offersTools = reply.path("capabilities").has("tools");
        await(
                session.sendNotification(McpSchema.METHOD_NOTIFICATION_INITIALIZED, null)
                        .thenReturn(reply),
                config.startTimeout());
    }

    String revision() {
        return revision;
    }

    /** Completes with the reason once the connection is of no more use. */
    CompletableFuture<String> ended() {
        return ended;
    }

    List<JsonNode> listTools() throws InterruptedException {
        var tools = new ArrayList<JsonNode>();
        var cursors = new HashSet<String>();
        Map<String, Object> params = Map.of();
        while (offersTools) {
            JsonNode page = request(McpSchema.METHOD_TOOLS_LIST, params, config.startTimeout());
            page.path("tools").forEach(tools::add);
            if (tools.size() > MAX_TOOLS) {
                throw failure("It lists more than the limit of " + MAX_TOOLS + " tools.");
            }
            String cursor = page.path("nextCursor").asString("");
            if (cursor.isEmpty()) {
                break;
            }
            if (!cursors.add(cursor) || cursors.size() > MAX_PAGES) {
                throw failure("Its list of tools never ends: every page names a next one.");
            }
            params = Map.of("cursor", cursor);
        }
        return tools;
    }

    JsonNode call(String tool, Map<String, Object> arguments) throws InterruptedException {
        // As a tree, so that an argument that is null is sent.
        JsonNode params = Json.MAPPER.valueToTree(Map.of("name", tool, "arguments", arguments));
        return request(McpSchema.METHOD_TOOLS_CALL, params, config.callTimeout());
    }

    void close() {
        end("The connection was closed.");
        link.close();
    }

    private void end(String reason) {
        ended.complete(config.secrets().hideAll(reason));
        waiting.forEach((id, reply) -> reply.completeExceptionally(ProblemException.unavailable(ended.join())));
    }

    private JsonNode request(String method, Object params, Duration timeout) throws InterruptedException {
        return await(session.sendRequest(method, params, TREE), timeout);
    }

    private JsonNode await(Mono<JsonNode> exchange, Duration timeout) throws InterruptedException {
        var id = new RequestId();
        if (ended.isDone()) {
            throw ProblemException.unavailable(ended.join());
        }
        CompletableFuture<JsonNode> reply = inContext(exchange, id).toFuture();
        waiting.put(id, reply);
        try {
            if (ended.isDone()) {
                end(ended.join());
            }
            return requireNonNullElse(reply.get(timeout.toMillis(), TimeUnit.MILLISECONDS), Json.MAPPER.missingNode());
        } catch (InterruptedException e) {
            cancel(id, "The user stopped the run.");
            throw e;
        } catch (TimeoutException e) {
            cancel(id, "The request timed out.");
            checkAlive();
            String seconds = String.valueOf(timeout.toMillis() / 1000.0).replaceFirst("\\.0$", "");
            throw failure("It did not answer within " + seconds + " s. Its \"timeout\" can be raised." + link.clues());
        } catch (ExecutionException e) {
            throw translate(requireNonNullElse(e.getCause(), e));
        } finally {
            waiting.remove(id);
            reply.cancel(false);
        }
    }

    private RuntimeException translate(Throwable cause) throws InterruptedException {
        return switch (cause) {
            case ProblemException problem -> problem;
            case McpTransportSessionNotFoundException unused -> {
                end("It no longer knows the session.");
                yield new SessionExpired();
            }
            case McpError refusal ->
                failure("It answered with error " + refusal.getJsonRpcError().code() + ": " + refusal.getMessage()
                        + (revision.isEmpty()
                                ? "\nIt may need a protocol revision after " + REVISIONS.getFirst()
                                        + ", which is not supported."
                                : ""));
            default -> failure(link.explain(cause));
        };
    }

    private <T> Mono<T> inContext(Mono<T> exchange, RequestId id) {
        Consumer<Throwable> ignore = late -> {};
        return exchange.doFinally(signal -> {
                    Object sent = id.value;
                    if (signal == SignalType.CANCEL && sent != null) {
                        transport.forget(sent);
                    }
                })
                .contextWrite(context -> context.put(RequestId.class, id)
                        .put(ON_LATE_FAILURE, ignore)
                        .put(
                                McpAsyncClient.NEGOTIATED_PROTOCOL_VERSION,
                                revision.isEmpty() ? REVISIONS.getFirst() : revision));
    }

    /** The protocol forbids cancelling the first request. */
    private void cancel(RequestId id, String reason) {
        Object sent = id.value;
        if (sent != null && !revision.isEmpty()) {
            inContext(
                            session.sendNotification(
                                    "notifications/cancelled", Map.of("requestId", sent, "reason", reason)),
                            id)
                    .onErrorComplete()
                    .subscribe();
        }
    }

    /**
     * A broken stream or a timeout may be one request's trouble or the end of the server, and a ping tells which. A
     * server that only is slow to answer it is given up if no other request waits.
     */
    private void checkAlive() {
        if (revision.isEmpty() || ended.isDone() || !checking.compareAndSet(false, true)) {
            return;
        }
        inContext(session.sendRequest(McpSchema.METHOD_PING, Map.of(), TREE), new RequestId())
                .timeout(PING_TIMEOUT)
                .doFinally(signal -> checking.set(false))
                .subscribe(pong -> {}, failure -> {
                    if (failure instanceof IOException || (!(failure instanceof McpError) && waiting.isEmpty())) {
                        end("The connection was lost.");
                    }
                });
    }

    private ProblemException failure(String text) {
        return ProblemException.unavailable(
                StringUtils.truncate(config.secrets().hideAll(text), ERROR_LENGTH));
    }

    /** The session does not tell a request's id, and cancelling needs it. */
    private static final class IdTelling implements McpClientTransport {
        private final McpClientTransport transport;
        private volatile Function<Mono<JSONRPCMessage>, Mono<JSONRPCMessage>> toSession = Function.identity();

        IdTelling(McpClientTransport transport) {
            this.transport = transport;
        }

        /** The session keeps a request until its response comes, and a server sends none to one that was cancelled. */
        void forget(Object requestId) {
            toSession
                    .apply(Mono.just(McpSchema.JSONRPCResponse.result(requestId, Map.of())))
                    .subscribe();
        }

        @Override
        public Mono<Void> sendMessage(JSONRPCMessage message) {
            return Mono.deferContextual(context -> {
                if (message instanceof McpSchema.JSONRPCRequest request && context.hasKey(RequestId.class)) {
                    context.get(RequestId.class).value = request.id();
                }
                return transport.sendMessage(message);
            });
        }

        @Override
        public Mono<Void> connect(Function<Mono<JSONRPCMessage>, Mono<JSONRPCMessage>> handler) {
            toSession = handler;
            return transport.connect(handler);
        }

        @Override
        public Mono<Void> closeGracefully() {
            return transport.closeGracefully();
        }

        @Override
        public <T> T unmarshalFrom(Object data, TypeRef<T> type) {
            return transport.unmarshalFrom(data, type);
        }
    }
}
