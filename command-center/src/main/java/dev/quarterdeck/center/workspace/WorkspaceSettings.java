package dev.quarterdeck.center.workspace;

import dev.quarterdeck.api.Description;
import dev.quarterdeck.api.host.SettingsSection;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** The {@code workspaces} section of the settings. */
record WorkspaceSettings(
        @Description("Folders that a session can be attached to, such as ~/projects/report. Agents and their code can"
                + " then read, change and delete everything in them.")
        List<String> folders) {

    static final SettingsSection<WorkspaceSettings> SECTION = new SettingsSection<>(
            "workspaces", "Workspaces", WorkspaceSettings.class, new WorkspaceSettings(List.of()));

    WorkspaceSettings {
        folders = List.copyOf(folders);
        folders.forEach(WorkspaceSettings::parse);
    }

    List<Path> paths() {
        return folders.stream().map(WorkspaceSettings::parse).distinct().toList();
    }

    static Path parse(String folder) {
        String text = folder.strip();
        try {
            Path path = Path.of(
                    text.equals("~") || text.startsWith("~/")
                            ? System.getProperty("user.home") + text.substring(1)
                            : text);
            if (!path.isAbsolute()) {
                throw new IllegalArgumentException(
                        "\"" + folder + "\" is not a folder's whole path. Write one such as /srv/report or ~/report.");
            }
            return path.normalize();
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException(
                    "\"" + folder + "\" is not a path that this system can spell. Correct it, or start Quarterdeck"
                            + " with a UTF-8 locale such as LANG=C.UTF-8.",
                    e);
        }
    }
}
