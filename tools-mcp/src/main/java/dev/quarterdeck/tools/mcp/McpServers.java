package dev.quarterdeck.tools.mcp;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.ToolSource;
import dev.quarterdeck.api.host.ProxyRules;
import dev.quarterdeck.api.host.ServerEnvironment;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.host.SettingsSection;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.context.event.EventListener;
import tools.jackson.databind.JsonNode;

/** Keeps a running server for each entry of {@code mcpServers} in settings, and offers their tools. */
final class McpServers implements ToolSource, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(McpServers.class);
    private static final int MAX_SERVERS = 100;
    private static final Duration WATCH_INTERVAL = Duration.ofSeconds(1);
    /** A server that takes longer goes on in the background. */
    private static final Duration REFRESH_WAIT = Duration.ofSeconds(3);

    /** The section as it is written. */
    record Entries(@JsonValue @Nullable Map<String, Object> byName) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Entries {}
    }

    /** Not a bean, so that a bad entry is that server's error and does not stop the rest of settings from working. */
    private static final SettingsSection<Entries> SECTION =
            new SettingsSection<>("mcpServers", "MCP servers", Entries.class, new Entries(Map.of()));

    /** An entry, with its server or else the reason that it has none. */
    private record Slot(
            JsonNode entry, String prefix, @Nullable McpServer server, Supplier<ServerView> view) {}

    private final Settings settings;
    private final ServerEnvironment environment;
    private final ProxyRules proxies;
    private final ApplicationEventPublisher events;
    private final ExecutorService closers = Executors.newVirtualThreadPerTaskExecutor();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final AtomicBoolean watching = new AtomicBoolean();

    /** Not a monitor: reading settings can wait, which there would pin a virtual thread before Java 24. */
    private final ReentrantLock applying = new ReentrantLock();

    private Entries applied = SECTION.defaults();
    private Map<String, Slot> slots = Map.of();

    McpServers(Settings settings, ServerEnvironment environment, ProxyRules proxies, ApplicationEventPublisher events) {
        this.settings = settings;
        this.environment = environment;
        this.proxies = proxies;
        this.events = events;
    }

    @Override
    public String name() {
        return "mcp";
    }

    @Override
    public List<McpTool> tools() {
        return running().stream().flatMap(server -> server.tools().stream()).toList();
    }

    @Override
    public void refresh() {
        CompletableFuture.allOf(running().stream().map(McpServer::refresh).toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, REFRESH_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    public void awaitFirstTools() throws InterruptedException {
        List<McpServer> servers = running();
        // All must be connecting before the first is waited for.
        servers.forEach(McpServer::tend);
        for (McpServer server : servers) {
            server.awaitFirstTools();
        }
    }

    @Override
    public void awaitTool(String name) throws InterruptedException {
        for (McpServer server : running()) {
            server.awaitTool(name);
        }
    }

    List<ServerView> views() {
        return current().stream().map(slot -> slot.view().get()).toList();
    }

    /** Settings tell nobody of a change, and may be edited by hand, so they are looked at every second. */
    @EventListener(ContextRefreshedEvent.class)
    void watch() {
        if (watching.compareAndSet(false, true)) {
            Thread.ofVirtual().name("mcp-watch").start(() -> {
                try {
                    do {
                        running().forEach(McpServer::tend);
                    } while (!closed.await(WATCH_INTERVAL.toMillis(), TimeUnit.MILLISECONDS));
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
            });
        }
    }

    /** Returns when every child process has ended. */
    @Override
    public void close() {
        applying.lock();
        try {
            closed.countDown();
            replaceSlots(Map.of());
        } finally {
            applying.unlock();
        }
        closers.close();
    }

    private List<McpServer> running() {
        return current().stream()
                .flatMap(slot -> Stream.ofNullable(slot.server()))
                .toList();
    }

    private Collection<Slot> current() {
        applying.lock();
        try {
            Entries wanted = read();
            if (!wanted.equals(applied) && closed.getCount() > 0) {
                applied = wanted;
                replaceSlots(slotsFor(ConfigText.unwrap(Json.MAPPER.valueToTree(wanted))));
                announce();
            }
            return slots.values();
        } finally {
            applying.unlock();
        }
    }

    private Entries read() {
        try {
            return settings.get(SECTION);
        } catch (ProblemException e) {
            // The section is no object. It shows as one entry that cannot be read.
            return new Entries(Map.of(SECTION.key(), ""));
        }
    }

    private Map<String, Slot> slotsFor(JsonNode entries) {
        var next = new LinkedHashMap<String, Slot>();
        entries.forEachEntry((name, entry) -> {
            String prefix = ToolNames.prefix(name, entries.propertyNames());
            Slot known = slots.get(name);
            if (next.size() >= MAX_SERVERS) {
                next.put(
                        name,
                        refused(name, Json.MAPPER.missingNode(), "There can be " + MAX_SERVERS + " servers at most."));
            } else if (known != null
                    && known.entry().equals(entry)
                    && (known.server() == null || known.prefix().equals(prefix))) {
                next.put(name, known);
            } else {
                next.put(name, slot(name, prefix, entry));
            }
        });
        return next;
    }

    private Slot slot(String name, String prefix, JsonNode entry) {
        if (ConfigReader.isDisabled(entry)) {
            return new Slot(entry, prefix, null, () -> ServerView.idle(name, ServerView.State.DISABLED, null));
        }
        try {
            var server = new McpServer(
                    name, prefix, ConfigReader.read(entry, environment::variable), proxies, this::announce);
            return new Slot(entry, prefix, server, server::view);
        } catch (ProblemException e) {
            return refused(name, entry, e.getMessage());
        }
    }

    private static Slot refused(String name, JsonNode entry, String reason) {
        LOG.warn("The MCP server '{}' cannot be used. {}", name, reason);
        return new Slot(entry, "", null, () -> ServerView.idle(name, ServerView.State.FAILED, reason));
    }

    private void replaceSlots(Map<String, Slot> next) {
        slots.forEach((name, slot) -> {
            McpServer server = slot.server();
            if (server != null && !slot.equals(next.get(name))) {
                closers.execute(server::close);
            }
        });
        slots = next;
    }

    private void announce() {
        if (closed.getCount() > 0) {
            events.publishEvent(new ToolSource.Changed());
        }
    }
}
