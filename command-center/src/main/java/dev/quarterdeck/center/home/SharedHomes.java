package dev.quarterdeck.center.home;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.cluster.Bus;
import dev.quarterdeck.center.cluster.Heartbeat;
import dev.quarterdeck.center.cluster.Node;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.home.CallStore.Call;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.session.SessionListeners;
import dev.quarterdeck.center.store.Postgres;
import dev.quarterdeck.internal.SessionHomes;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.JsonNode;

/** Homes among the nodes of one PostgreSQL database. */
final class SharedHomes implements SessionHomes, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(SharedHomes.class);
    private static final Duration ROUND = Duration.ofSeconds(1);

    /** Reading all that a node holds costs more than the rest of a round. After a pause it is due at once. */
    private static final Duration AUDIT_INTERVAL = Duration.ofSeconds(5);

    private final String me;
    private final SessionListeners listeners;
    private final Presence presence;
    private final Queries queries;
    private final HomeStore homes;
    private final CallStore calls;
    private final Residents residents;
    private final OutgoingCalls outgoing;
    private final IncomingCalls incoming;
    private final Semaphore doorbell = new Semaphore(0);
    private final Thread attendant =
            Thread.ofPlatform().name("session-homes").daemon().unstarted(this::attend);
    private long nextRound = System.nanoTime();
    private long nextAudit = System.nanoTime();

    private SharedHomes(String me, Bus bus, JdbcClient sql, SessionListeners listeners, Presence presence) {
        this.me = me;
        this.listeners = listeners;
        this.presence = presence;
        queries = new Queries(sql, bus);
        homes = new HomeStore(queries, presence, me);
        calls = new CallStore(queries, presence, me);
        residents = new Residents(homes);
        outgoing = new OutgoingCalls(queries, homes, calls, bus);
        incoming = new IncomingCalls(queries, calls, residents);
        bus.subscribe(IncomingCalls.TOPIC, callee -> {
            if (callee.equals(me)) {
                doorbell.release();
            }
        });
    }

    static SessionHomes start(Node node, Bus bus, JdbcClient sql, SessionListeners listeners, ServerOptions options) {
        try {
            var homes = new SharedHomes(
                    node.id(),
                    bus,
                    sql,
                    listeners,
                    new Presence(Postgres.of(options).unpooled(), node.id(), Heartbeat.of(options)));
            homes.attendant.start();
            return homes;
        } catch (SQLException e) {
            throw new ProblemException(
                    ProblemException.Kind.UNAVAILABLE,
                    "This node cannot take its lock in the database: " + e.getMessage()
                            + ". It needs PostgreSQL 14 or later, and a connection that no pooler shares.",
                    e);
        }
    }

    @Override
    public <Q, R> Operation<Q, R> route(String name, Class<Q> requestType, Class<R> result, Operation<Q, R> atHome) {
        Operation<Q, R> afterNews = (sessionId, request, audience) -> {
            // Word that another node has cleared the session or changed its folder would otherwise end this work too.
            listeners.catchUp();
            return atHome.run(sessionId, request, audience);
        };
        incoming.offer(name, requestType, afterNews);
        return (sessionId, request, audience) -> {
            while (true) {
                Home home = homes.settle(sessionId);
                if (home.node().equals(me)) {
                    return residents.run(home, afterNews, request, audience);
                }
                Optional<JsonNode> answer = outgoing.call(new Call(home, name, Json.write(request)), audience);
                if (answer.isPresent()) {
                    return Json.MAPPER.treeToValue(answer.get(), result);
                }
            }
        };
    }

    @Override
    public ToIntFunction<String> share(String name, ToIntFunction<String> atHome) {
        residents.addCounter(name, atHome);
        return sessionId -> homes.count(sessionId, name);
    }

    @Override
    public void onEviction(Consumer<String> listener) {
        residents.onEviction(listener);
    }

    @Override
    public boolean isHere(String sessionId) {
        return homes.isHere(sessionId);
    }

    @Override
    public boolean spansNodes() {
        return true;
    }

    private void attend() {
        try {
            while (true) {
                var unused = doorbell.tryAcquire(ROUND.toNanos(), TimeUnit.NANOSECONDS);
                doorbell.drainPermits();
                try {
                    keepHouse();
                    incoming.attend();
                } catch (RuntimeException e) {
                    if (!attendant.isInterrupted()) {
                        LOG.warn("Calls from other nodes could not be read: {}", e.toString());
                    }
                }
            }
        } catch (InterruptedException closing) {
            incoming.interruptAll();
        }
    }

    private void keepHouse() {
        long now = System.nanoTime();
        if (now - nextAudit >= 0) {
            residents.evictThoseLost();
            calls.removeThoseOfDeadCallers();
            nextAudit = now + AUDIT_INTERVAL.toNanos();
        }
        if (now - nextRound >= 0) {
            residents.recount();
            nextRound = now + ROUND.toNanos();
        }
    }

    /** Replies end first, so that no caller hears that a cell was stopped and its variables are kept. */
    @Override
    public void close() throws SQLException {
        queries.close();
        attendant.interrupt();
        presence.close();
    }
}
