package dev.quarterdeck.center.workspace;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.files.AttachedFolders;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The registered folders, and which session is attached to which. */
@Component
final class Workspaces implements AttachedFolders {

    private final JdbcClient sql;
    private final Settings settings;
    private final FolderRules rules;

    Workspaces(JdbcClient sql, Settings settings, FolderRules rules) {
        this.sql = sql;
        this.settings = settings;
        this.rules = rules;
    }

    List<Path> registered() {
        return settings.get(WorkspaceSettings.SECTION).paths();
    }

    @Override
    public Optional<Path> find(String sessionId) {
        return sql.sql("SELECT folder FROM workspace_attachments WHERE session_id = ?")
                .param(sessionId)
                .query(String.class)
                .optional()
                .map(uri -> Path.of(URI.create(uri)));
    }

    @Override
    public Path locate(Path folder) {
        List<Path> registered = registered();
        if (!registered.contains(folder)) {
            throw ProblemException.conflict(folder + " is not a registered workspace. Add it under Workspaces in"
                    + " Settings, or let the session use its own folder.");
        }
        rules.requireAllowed(folder, registered);
        String cause;
        try {
            Path real = folder.toRealPath();
            if (Files.isDirectory(real) && Files.isReadable(real)) {
                return real;
            }
            cause = Files.isDirectory(real) ? "permission denied" : "it is not a folder";
        } catch (IOException e) {
            cause = DiskProblems.reason(e);
        }
        throw ProblemException.conflict("The workspace " + folder + " cannot be opened: " + cause
                + ". Restore it, or let the session use its own folder.");
    }

    /** Call it within a write. Null detaches. The path is stored as a URI, which reads the same under any locale. */
    void store(String sessionId, @Nullable Path folder) {
        sql.sql("DELETE FROM workspace_attachments WHERE session_id = ?")
                .param(sessionId)
                .update();
        if (folder != null) {
            sql.sql("INSERT INTO workspace_attachments (session_id, folder) VALUES (?, ?)")
                    .params(sessionId, folder.toUri().toString())
                    .update();
        }
    }
}
