package dev.quarterdeck.center.session;

import dev.quarterdeck.api.ToolSource;
import dev.quarterdeck.center.log.LogTransaction;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Passes each notice to the listeners of the user whom it concerns. */
@Component
public final class Notices {

    private static final int BACKLOG = 256;

    /** @param user null for everyone */
    record Addressed(@Nullable String user, Notice notice) {}

    private final SessionOwners owners;
    private final Map<BlockingQueue<Notice>, String> listeners = new ConcurrentHashMap<>();

    Notices(SessionOwners owners) {
        this.owners = owners;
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

    public void stopListening(BlockingQueue<Notice> listener) {
        listeners.remove(listener);
    }
}
