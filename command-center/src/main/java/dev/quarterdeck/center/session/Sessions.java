package dev.quarterdeck.center.session;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ApprovalMode;
import dev.quarterdeck.api.host.SessionListener;
import dev.quarterdeck.center.files.SessionFolders;
import dev.quarterdeck.center.log.LogTransaction;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.registry.AgentRegistry;
import dev.quarterdeck.center.store.Ids;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;

/** Creates sessions, with their folders and whatever modules hold for them. */
@Component
public final class Sessions {

    private static final DateTimeFormatter ID_TIME =
            DateTimeFormatter.ofPattern("yyyyMMdd_HHmmss_", Locale.ROOT).withZone(ZoneOffset.UTC);

    private final LogWriter log;
    private final SessionStore store;
    private final TabStore tabs;
    private final SessionFolders folders;
    private final AgentRegistry agents;
    private final ObjectProvider<SessionListener> listeners;

    Sessions(
            LogWriter log,
            SessionStore store,
            TabStore tabs,
            SessionFolders folders,
            AgentRegistry agents,
            ObjectProvider<SessionListener> listeners) {
        this.log = log;
        this.store = store;
        this.tabs = tabs;
        this.folders = folders;
        this.agents = agents;
        this.listeners = listeners;
    }

    /** Creates a session whose first tab is of the given agent, by default the command agent. The profile is the user's. */
    public Session create(
            String user,
            @Nullable String agentType,
            @Nullable String name,
            @Nullable String model,
            ApprovalMode mode,
            @Nullable String profileId) {
        return create(user, agentType, name, model, mode, profileId, (transaction, session) -> {});
    }

    /** The same, with work that runs last in the transaction that stores the session. If it throws, nothing is kept. */
    public Session create(
            String user,
            @Nullable String agentType,
            @Nullable String name,
            @Nullable String model,
            ApprovalMode mode,
            @Nullable String profileId,
            BiConsumer<LogTransaction, Session> alongside) {
        Agent agent = agents.get(requireNonNullElse(agentType, AgentRegistry.COMMAND));
        String id = newId();
        folders.create(id);
        try {
            prepare(id);
            return log.write(transaction -> {
                store.insert(transaction, id, user, name, model, mode, profileId);
                tabs.open(transaction, id, NewTab.of(agent), null);
                Session session = store.get(id);
                alongside.accept(transaction, session);
                return session;
            });
        } catch (RuntimeException e) {
            folders.delete(id);
            throw e;
        }
    }

    /** An id that no session has. */
    public static String newId() {
        return ID_TIME.format(Instant.now()) + Ids.random(5);
    }

    private void prepare(String id) {
        try {
            for (SessionListener listener : listeners.orderedStream().toList()) {
                listener.created(id, folders.of(id));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
