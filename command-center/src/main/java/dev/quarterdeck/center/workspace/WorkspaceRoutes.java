package dev.quarterdeck.center.workspace;

import static dev.quarterdeck.api.host.OpenTo.Audience.ADMINISTRATORS;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.OpenTo;
import dev.quarterdeck.center.session.SessionStore;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** Lists the workspaces, and attaches and detaches sessions. Registering a folder is a change of settings. */
@RestController
final class WorkspaceRoutes {

    /** With a {@code problem} it cannot be used at present. */
    record Workspace(String name, String path, @Nullable String problem) {}

    record WorkspaceList(List<Workspace> workspaces) {}

    record SessionWorkspace(@Nullable Workspace workspace) {}

    record WorkspaceChoice(@Nullable String path) {}

    private final Workspaces workspaces;
    private final FolderSwitch folders;
    private final SessionStore sessions;

    WorkspaceRoutes(Workspaces workspaces, FolderSwitch folders, SessionStore sessions) {
        this.workspaces = workspaces;
        this.folders = folders;
        this.sessions = sessions;
    }

    @GetMapping("/api/workspaces")
    WorkspaceList workspaces() {
        return new WorkspaceList(
                workspaces.registered().stream().map(this::describe).toList());
    }

    @GetMapping("/api/sessions/{id}/workspace")
    SessionWorkspace workspace(@PathVariable String id) {
        sessions.get(id);
        return new SessionWorkspace(workspaces.find(id).map(this::describe).orElse(null));
    }

    @PutMapping("/api/sessions/{id}/workspace")
    @OpenTo(ADMINISTRATORS)
    SessionWorkspace attach(@PathVariable String id, @RequestBody WorkspaceChoice choice) {
        Path folder;
        try {
            folder = WorkspaceSettings.parse(requireNonNullElse(choice.path(), ""));
        } catch (IllegalArgumentException e) {
            throw ProblemException.invalid("In \"path\", " + e.getMessage());
        }
        workspaces.locate(folder);
        folders.switchTo(id, folder);
        return workspace(id);
    }

    @DeleteMapping("/api/sessions/{id}/workspace")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void detach(@PathVariable String id) {
        folders.switchTo(id, null);
    }

    private Workspace describe(Path folder) {
        String name = requireNonNullElse(folder.getFileName(), folder).toString();
        try {
            workspaces.locate(folder);
            return new Workspace(name, folder.toString(), null);
        } catch (ProblemException e) {
            return new Workspace(name, folder.toString(), e.getMessage());
        }
    }
}
