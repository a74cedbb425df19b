package dev.quarterdeck.center.snapshot;

import dev.quarterdeck.center.config.ServerOptions;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** All that a snapshot holds. What is not listed, such as logs and credentials, is neither read nor restored. */
enum Part {
    SETTINGS(true, "settings.json"),
    AGENTS(true, "agents"),
    SKILLS(true, "skills"),
    THEMES(true, "themes"),
    PLUGINS(true, "plugins"),
    DEMO(true, "demo-entered"),
    SESSIONS(false, "sessions"),
    FIGURES(false, "figures"),
    // Last, so that a restore that is cut off leaves a workspace that counts as empty.
    DATABASE(false, "quarterdeck.db");

    private final boolean config;
    private final String fileName;

    Part(boolean config, String fileName) {
        this.config = config;
        this.fileName = fileName;
    }

    static Optional<Part> holding(String path) {
        return Stream.of(values())
                .filter(part -> (path + "/").startsWith(part.path() + "/"))
                .findFirst();
    }

    boolean isConfig() {
        return config;
    }

    String fileName() {
        return fileName;
    }

    /** What its paths in a snapshot start with, up to its name. */
    String root() {
        return config ? "config/" : "workspace/";
    }

    String path() {
        return root() + fileName;
    }

    Path folder(ServerOptions options) {
        return config ? options.configDir() : options.workspaceDir();
    }

    Path in(ServerOptions options) {
        return folder(options).resolve(fileName);
    }
}
