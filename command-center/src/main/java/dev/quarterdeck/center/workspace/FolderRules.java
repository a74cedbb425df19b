package dev.quarterdeck.center.workspace;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.SettingsSection;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.settings.SaveCheck;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** Says which folders may never be handed to sandboxed code. Each path counts as written and with its links resolved. */
@Component
final class FolderRules {

    private record Guarded(Path path, String name) {}

    private final List<Guarded> guarded;

    FolderRules(ServerOptions options) {
        this.guarded = List.of(
                new Guarded(options.configDir(), "Quarterdeck's config folder"),
                new Guarded(options.workspaceDir(), "Quarterdeck's data folder"),
                // It may be a link into a folder of dotfiles.
                new Guarded(options.configDir().resolve("settings.json"), "settings.json"),
                new Guarded(Path.of("/proc"), "/proc"),
                new Guarded(Path.of("/sys"), "/sys"));
    }

    @Bean
    static SettingsSection<WorkspaceSettings> workspaceSettings() {
        return WorkspaceSettings.SECTION;
    }

    /** A folder that is missing passes, so that an unplugged disk does not keep other settings from being saved. */
    @Bean
    SaveCheck<WorkspaceSettings> workspaceCheck() {
        return new SaveCheck<>(WorkspaceSettings.SECTION, settings -> {
            List<Path> folders = settings.paths();
            folders.forEach(folder -> requireAllowed(folder, folders));
        });
    }

    void requireAllowed(Path folder, List<Path> registered) {
        for (Guarded each : guarded) {
            if (holds(folder, each.path()) || holds(each.path(), folder)) {
                throw ProblemException.conflict(folder + " cannot be a workspace: it overlaps " + each.name()
                        + ", where code could read keys and other sessions. Choose a folder apart from it.");
            }
        }
        for (Path other : registered) {
            // Code in the outer one could swap the inner one for a link to anywhere.
            if (!other.equals(folder)
                    && holds(other, folder)
                    && !real(other).equals(real(folder))
                    && !isGuarded(other)) {
                throw ProblemException.conflict(folder + " cannot be a workspace: it lies in the workspace " + other
                        + ". Register only one of the two.");
            }
        }
    }

    private boolean isGuarded(Path folder) {
        return guarded.stream().anyMatch(each -> holds(folder, each.path()));
    }

    private static boolean holds(Path outer, Path inner) {
        Path written = inner.toAbsolutePath().normalize();
        return Stream.of(written, real(written))
                .anyMatch(path -> path.startsWith(outer.toAbsolutePath().normalize()) || path.startsWith(real(outer)));
    }

    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            return path.toAbsolutePath().normalize();
        }
    }
}
