package dev.quarterdeck.center.workspace;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.session.Notice;
import dev.quarterdeck.center.session.Notices;
import dev.quarterdeck.center.session.SessionListeners;
import dev.quarterdeck.center.session.SessionStore;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Moves a session between its own folder and workspaces. No file is copied, made or removed. */
@Component
final class FolderSwitch {

    private final Workspaces workspaces;
    private final SessionStore sessions;
    private final LogWriter log;
    private final JdbcClient sql;
    private final Notices notices;
    private final SessionListeners listeners;

    FolderSwitch(
            Workspaces workspaces,
            SessionStore sessions,
            LogWriter log,
            JdbcClient sql,
            Notices notices,
            SessionListeners listeners) {
        this.workspaces = workspaces;
        this.sessions = sessions;
        this.log = log;
        this.sql = sql;
        this.notices = notices;
        this.listeners = listeners;
    }

    /** Null stands for the session's own folder. Runs start on the same writer, so none can slip past the check. */
    void switchTo(String sessionId, @Nullable Path folder) {
        boolean changed = log.write(transaction -> {
            sessions.get(sessionId);
            if (workspaces.find(sessionId).equals(Optional.ofNullable(folder))) {
                return false;
            }
            requireIdle(sessionId);
            workspaces.store(sessionId, folder);
            notices.send(transaction, new Notice.SessionChanged(sessionId));
            return true;
        });
        if (changed) {
            listeners.folderChanged(sessionId);
        }
    }

    private void requireIdle(String sessionId) {
        long running = sql.sql("SELECT COUNT(*) FROM runs WHERE session_id = ? AND ended = FALSE")
                .param(sessionId)
                .query(Long.class)
                .single();
        if (running > 0) {
            throw ProblemException.conflict(
                    "An agent is at work in this session's folder. Let it finish or stop it, then change the folder.");
        }
    }
}
