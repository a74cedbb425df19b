package dev.quarterdeck.center.session;

import dev.quarterdeck.api.ToolSource;
import dev.quarterdeck.center.cluster.Bus;
import dev.quarterdeck.center.cluster.Node;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.log.LogTransaction;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Passes each notice to the listeners of the user whom it concerns, on every node. */
@Component
public final class Notices {

    private static final int BACKLOG = 256;
    private static final String TOPIC = "notice";

    /** Fits a message of the bus even if JSON spends six bytes on each. */
    private static final int PROMPT_CODE_POINTS_SENT = 1_000;

    /** @param user null for everyone */
    record Addressed(@Nullable String user, Notice notice) {}

    private final SessionOwners owners;
    private final Bus bus;
    private final Node node;
    private final Map<BlockingQueue<Notice>, String> listeners = new ConcurrentHashMap<>();

    Notices(SessionOwners owners, Bus bus, Node node) {
        this.owners = owners;
        this.bus = bus;
        this.node = node;
        bus.subscribe(TOPIC, message -> deliver(Json.read(message, Addressed.class)));
        bus.onGap(this::dropListeners);
    }

    /** Sends a notice once the change is committed: to its session's owner or, if it is about the server, to everyone. */
    public void send(LogTransaction transaction, Notice notice) {
        switch (notice) {
            case Notice.SessionChanged changed -> sendToOwner(transaction, changed.sessionId(), notice);
            case Notice.RunEnded ended -> sendToOwner(transaction, ended.sessionId(), notice);
            case Notice.StatusChanged changed -> sendToOwner(transaction, changed.sessionId(), notice);
            case Notice.QuestionAsked asked -> sendToOwner(transaction, asked.sessionId(), notice);
            case Notice.QuestionEnded ended -> sendToOwner(transaction, ended.sessionId(), notice);
            case Notice.AgentsChanged unused -> post(transaction, new Addressed(null, notice));
            case Notice.ToolsChanged unused -> post(transaction, new Addressed(null, notice));
            default -> throw new IllegalArgumentException(notice + " names no session, so it needs a user");
        }
    }

    public void sendTo(LogTransaction transaction, String user, Notice notice) {
        post(transaction, new Addressed(user, notice));
    }

    /** The owner is looked up now, because the session may be gone by the time the notice is read. */
    public void sendToOwner(LogTransaction transaction, String sessionId, Notice notice) {
        owners.find(sessionId).ifPresent(user -> sendTo(transaction, user, notice));
    }

    @EventListener(ToolSource.Changed.class)
    void toolsChanged() {
        deliver(new Addressed(null, new Notice.ToolsChanged()));
    }

    private void post(LogTransaction transaction, Addressed addressed) {
        transaction.afterCommit(() -> deliver(addressed));
        if (node.clustered()) {
            bus.publish(TOPIC, Json.write(new Addressed(addressed.user(), shortened(addressed.notice()))));
        }
    }

    private static Notice shortened(Notice notice) {
        if (notice
                        instanceof
                        Notice.QuestionAsked(String sessionId, String tab, String token, String kind, String prompt)
                && prompt.codePointCount(0, prompt.length()) > PROMPT_CODE_POINTS_SENT) {
            String start = prompt.substring(0, prompt.offsetByCodePoints(0, PROMPT_CODE_POINTS_SENT));
            return new Notice.QuestionAsked(sessionId, tab, token, kind, start + "…");
        }
        return notice;
    }

    /** A client whose stream ends connects again and loads the state afresh. The notice only wakes its thread. */
    private void dropListeners() {
        for (BlockingQueue<Notice> listener : listeners.keySet()) {
            stopListening(listener);
            var unused = listener.offer(new Notice.ProjectsChanged());
        }
    }

    /** A listener that has fallen behind loses its oldest. */
    private void deliver(Addressed addressed) {
        listeners.forEach((listener, user) -> {
            if (addressed.user() == null || addressed.user().equals(user)) {
                while (!listener.offer(addressed.notice())) {
                    listener.poll();
                }
            }
        });
    }

    public BlockingQueue<Notice> listen(String user) {
        BlockingQueue<Notice> listener = new ArrayBlockingQueue<>(BACKLOG);
        listeners.put(listener, user);
        return listener;
    }

    /** False once the listener may have missed notices of other nodes. */
    public boolean reaches(BlockingQueue<Notice> listener) {
        return listeners.containsKey(listener);
    }

    /** Runs a quick action when another node has sent a notice of this type, or may have. */
    public void onOtherNodes(Class<? extends Notice> type, Runnable action) {
        bus.subscribe(TOPIC, message -> {
            if (type.isInstance(Json.read(message, Addressed.class).notice())) {
                action.run();
            }
        });
        bus.onGap(action);
    }

    public void stopListening(BlockingQueue<Notice> listener) {
        listeners.remove(listener);
    }
}
