package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.session.Notice;
import dev.quarterdeck.center.session.Notices;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Notices changes to the agents' files and tells open pages. It polls, because file events do not cross network
 * drives and container mounts, and miss the targets of links.
 */
@Component
final class AgentWatcher implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(AgentWatcher.class);
    private static final int EVERY_MS = 500;

    private final MarkdownAgents agents;
    private final LogWriter log;
    private final Notices notices;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(
            Thread.ofVirtual().name("agent-files").factory());
    private final ScheduledFuture<?> polling;
    private MarkdownAgents.Snapshot announced;

    AgentWatcher(MarkdownAgents agents, LogWriter log, Notices notices) {
        this.agents = agents;
        this.log = log;
        this.notices = notices;
        this.announced = agents.current();
        this.polling = timer.scheduleWithFixedDelay(this::look, EVERY_MS, EVERY_MS, TimeUnit.MILLISECONDS);
    }

    private void look() {
        try {
            MarkdownAgents.Snapshot now = agents.current();
            if (!now.equals(announced)) {
                announced = now;
                log.write(transaction -> {
                    notices.send(transaction, new Notice.AgentsChanged());
                    return now;
                });
            }
        } catch (RuntimeException e) {
            LOG.warn("Open pages were not told of a change to the agents", e);
        }
    }

    @Override
    public void close() {
        polling.cancel(true);
        timer.shutdownNow();
    }
}
