package dev.quarterdeck.center.session;

import dev.quarterdeck.api.ToolSource;
import dev.quarterdeck.center.log.LogTransaction;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** Passes notices to whoever listens. */
@Component
public final class Notices {

    private static final int BACKLOG = 256;

    private final Set<BlockingQueue<Notice>> listeners = ConcurrentHashMap.newKeySet();

    /** Sends a notice once the change is committed. A listener that has fallen behind loses its oldest. */
    public void send(LogTransaction transaction, Notice notice) {
        transaction.afterCommit(() -> deliver(notice));
    }

    @EventListener(ToolSource.Changed.class)
    void toolsChanged() {
        deliver(new Notice.ToolsChanged());
    }

    private void deliver(Notice notice) {
        listeners.forEach(listener -> {
            while (!listener.offer(notice)) {
                listener.poll();
            }
        });
    }

    public BlockingQueue<Notice> listen() {
        BlockingQueue<Notice> listener = new ArrayBlockingQueue<>(BACKLOG);
        listeners.add(listener);
        return listener;
    }

    public void stopListening(BlockingQueue<Notice> listener) {
        listeners.remove(listener);
    }
}
