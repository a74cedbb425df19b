package dev.quarterdeck.tools.mcp;

import com.github.benmanes.caffeine.cache.Ticker;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.ProxyRules;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** One configured server: its connection, made again when lost, and its cached tools. */
final class McpServer {

    private static final Logger LOG = LoggerFactory.getLogger(McpServer.class);
    private static final Executor THREADS = Thread::startVirtualThread;
    private static final Duration SHORTEST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);
    /** A run that starts just after a list-changed notice waits this long rather than go without the server. */
    private static final Duration RELISTING = Duration.ofMillis(500);

    /** Counted from the server's start and not from a run's, so one that hangs holds runs up only this once. */
    private static final Duration STARTING = Duration.ofSeconds(3);

    private static final int LISTINGS_IN_A_ROW = 3;

    private final String name;
    private final String prefix;
    private final ServerConfig config;
    private final ProxyRules proxies;
    private final Runnable onChange;
    private final CachedList<McpTool> cache = new CachedList<>(this::load, THREADS, Ticker.systemTicker());
    private final Instant expectedBy = Instant.now().plus(STARTING);
    /** Not a monitor: telling listeners can wait, which there would pin a virtual thread before Java 24. */
    private final ReentrantLock showing = new ReentrantLock();

    private final ReentrantLock connecting = new ReentrantLock();
    private final AtomicInteger fruitlessLoads = new AtomicInteger();
    private final AtomicBoolean changedWhileListing = new AtomicBoolean();

    private volatile @Nullable Connection connection;
    private volatile ServerView view;
    private volatile List<McpTool> listed = List.of();
    private volatile Instant lastLoad = Instant.EPOCH;
    private volatile Instant relistedBy = Instant.EPOCH;
    private volatile boolean listing;
    private volatile boolean closed;

    McpServer(String name, String prefix, ServerConfig config, ProxyRules proxies, Runnable onChange) {
        this.name = name;
        this.prefix = prefix;
        this.config = config;
        this.proxies = proxies;
        this.onChange = onChange;
        this.view = view(ServerView.State.CONNECTING, null, List.of());
    }

    String name() {
        return name;
    }

    ServerSecrets secrets() {
        return config.secrets();
    }

    ServerView view() {
        return view;
    }

    /** The tools known now. A list that is missing or old is loaded in the background. */
    List<McpTool> tools() {
        if (hasFailed() && isWithin(SHORTEST_PAUSE)) {
            return List.of();
        }
        CompletableFuture<List<McpTool>> tools = cache.get();
        long patience = Duration.between(Instant.now(), relistedBy).toMillis();
        return patience > 0
                ? tools.completeOnTimeout(List.of(), patience, TimeUnit.MILLISECONDS)
                        .join()
                : tools.getNow(List.of());
    }

    void awaitFirstTools() throws InterruptedException {
        long patience = Duration.between(Instant.now(), expectedBy).toMillis();
        if (patience > 0 && view.state() == ServerView.State.CONNECTING) {
            await(cache.get().completeOnTimeout(List.of(), patience, TimeUnit.MILLISECONDS));
        }
    }

    /** Keeps the list loaded while nobody asks, with growing pauses for a server that gives none. */
    void tend() {
        int misses = Math.min(fruitlessLoads.get(), 10);
        Duration pause = Collections.min(List.of(SHORTEST_PAUSE.multipliedBy(1L << misses), LONGEST_PAUSE));
        if (misses == 0 || !isWithin(pause)) {
            var unused = cache.get();
        }
    }

    CompletableFuture<?> refresh() {
        return cache.refresh();
    }

    /** Waits for the list if the tool would be in it, unless the server is known to be out of order. */
    void awaitTool(String tool) throws InterruptedException {
        if (tool.startsWith(prefix) && !hasFailed()) {
            await(cache.get());
        }
    }

    private static void await(CompletableFuture<?> load) throws InterruptedException {
        try {
            load.get();
        } catch (ExecutionException e) {
            throw new IllegalStateException("A load that fails gives an empty list", e);
        }
    }

    /**
     * Calls a tool, after connecting again if need be.
     *
     * @throws ProblemException saying what went wrong, and whether the tool may have run
     */
    JsonNode call(String tool, Map<String, Object> arguments) throws InterruptedException {
        try {
            return callOnce(tool, arguments);
        } catch (Connection.SessionExpired e) {
            return callOnce(tool, arguments);
        }
    }

    void close() {
        closed = true;
        Connection last = connection;
        if (last != null) {
            last.close();
        }
    }

    private JsonNode callOnce(String tool, Map<String, Object> arguments) throws InterruptedException {
        Connection before = connection;
        Connection open;
        try {
            open = connect();
        } catch (ProblemException e) {
            fail(e);
            cache.drop();
            throw ProblemException.unavailable(
                    "Nothing was run, as the MCP server '" + name + "' cannot be used. " + e.getMessage());
        }
        if (!open.equals(before)) {
            // A server that was restarted may have other tools.
            var unused = cache.refresh();
        }
        try {
            return open.call(tool, arguments);
        } catch (ProblemException e) {
            throw ProblemException.unavailable("The call to the MCP server '" + name
                    + "' gave no result, and may or may not have taken effect. " + e.getMessage());
        }
    }

    private Connection connect() throws InterruptedException {
        connecting.lockInterruptibly();
        try {
            requireOpen();
            Connection last = connection;
            if (last != null && !last.ended().isDone()) {
                return last;
            }
            var fresh = new Connection(config, proxies, this::toolsChanged);
            connection = fresh;
            try {
                requireOpen();
                fresh.initialize();
            } catch (InterruptedException | RuntimeException e) {
                fresh.close();
                throw e;
            }
            var unused = fresh.ended().thenAcceptAsync(reason -> lost(fresh, reason), THREADS);
            return fresh;
        } finally {
            connecting.unlock();
        }
    }

    private void requireOpen() {
        if (closed) {
            throw ProblemException.unavailable("Its settings have changed.");
        }
    }

    private void lost(Connection lost, String reason) {
        showing.lock();
        try {
            if (lost.equals(connection) && view.state() == ServerView.State.READY) {
                show(view(ServerView.State.DISCONNECTED, reason, view.notes()));
            }
        } finally {
            showing.unlock();
        }
        lost.close();
    }

    private void toolsChanged() {
        if (listing) {
            changedWhileListing.set(true);
        } else {
            fruitlessLoads.set(0);
            relistedBy = Instant.now().plus(RELISTING);
            cache.drop();
            onChange.run();
        }
    }

    private List<McpTool> load() {
        try {
            ToolList list;
            try {
                list = list();
            } catch (Connection.SessionExpired e) {
                list = list();
            }
            lastLoad = Instant.now();
            if (list.tools().isEmpty()) {
                fruitlessLoads.incrementAndGet();
            } else {
                fruitlessLoads.set(0);
            }
            boolean changed = !list.tools().equals(listed);
            if (changed) {
                // Whoever hears of the change asks at once, maybe before the cache has taken the list.
                relistedBy =
                        list.tools().isEmpty() ? Instant.EPOCH : Instant.now().plus(RELISTING);
                listed = list.tools();
            }
            show(view(ServerView.State.READY, null, list.notes()));
            if (changed) {
                onChange.run();
            }
            return listed;
        } catch (InterruptedException | RuntimeException e) {
            fail(e);
            return List.of();
        }
    }

    private ToolList list() throws InterruptedException {
        listing = true;
        try {
            Connection open = connect();
            List<JsonNode> definitions;
            int attempts = 0;
            do {
                changedWhileListing.set(false);
                definitions = open.listTools();
            } while (changedWhileListing.get() && ++attempts < LISTINGS_IN_A_ROW);
            return ToolList.of(this, prefix, definitions);
        } finally {
            listing = false;
        }
    }

    private void fail(Exception failure) {
        lastLoad = Instant.now();
        fruitlessLoads.incrementAndGet();
        listed = List.of();
        String reason = secrets()
                .hideAll(failure instanceof ProblemException problem ? problem.getMessage() : failure.toString());
        if (!hasFailed() && !closed) {
            LOG.warn("The MCP server '{}' cannot be used. {}", name, reason);
        }
        show(view(ServerView.State.FAILED, reason, List.of()));
    }

    private void show(ServerView now) {
        showing.lock();
        try {
            if (!now.equals(view) && !closed) {
                view = now;
                onChange.run();
            }
        } finally {
            showing.unlock();
        }
    }

    private ServerView view(ServerView.State state, @Nullable String error, List<String> notes) {
        Connection open = connection;
        return new ServerView(
                name,
                state,
                config.address().toString(),
                open == null || state != ServerView.State.READY ? null : open.revision(),
                error,
                listed.stream()
                        .map(tool -> new ServerView.ToolEntry(tool.name(), tool.readOnly()))
                        .toList(),
                config.ignoredKeys(),
                notes);
    }

    private boolean hasFailed() {
        return view.state() == ServerView.State.FAILED;
    }

    private boolean isWithin(Duration ofLastLoad) {
        return Instant.now().isBefore(lastLoad.plus(ofLastLoad));
    }
}
