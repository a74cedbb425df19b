package dev.quarterdeck.app.demo;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.settings.SettingsStore;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Whether the demo is on. With {@code --demo} it always is. Otherwise it can be entered only while no model is set up,
 * and ends when one is, so the script never takes over a real model's run. An empty file marks it as entered, which
 * lets its runs resume after a restart.
 */
final class DemoSwitch {

    private final boolean fixed;
    private final Path marker;
    private final SettingsStore settings;

    DemoSwitch(ServerOptions options, SettingsStore settings) {
        this.fixed = options.demo();
        this.marker = options.configDir().resolve("demo-entered");
        this.settings = settings;
    }

    boolean isFixed() {
        return fixed;
    }

    boolean isOn() {
        if (fixed) {
            return true;
        }
        try {
            if (Files.exists(marker) && hasModel()) {
                leave();
            }
            return Files.exists(marker);
        } catch (ProblemException e) {
            // Settings that cannot be read may hold a model. Whoever asks them next reports their problem.
            return false;
        }
    }

    void enter() {
        if (fixed) {
            return;
        }
        if (hasModel()) {
            throw ProblemException.conflict("A model is set up, and the demo would take its place in every session."
                    + " Start a second server with --demo and another --port.");
        }
        try {
            Files.write(marker, new byte[0]);
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(marker, e);
        }
    }

    void leave() {
        if (fixed) {
            throw ProblemException.conflict("This server was started with --demo. Start it again without that flag.");
        }
        try {
            Files.deleteIfExists(marker);
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(marker, e);
        }
    }

    private boolean hasModel() {
        return !settings.models().models().isEmpty();
    }
}
