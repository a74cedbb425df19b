package dev.quarterdeck.center.settings;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.center.cluster.SharedConfig;

/** The settings.json in the database. */
record SharedSettingsFile(SharedConfig config) implements SettingsFile {

    @Override
    public byte[] read() {
        return requireNonNullElse(config.file(NAME), new byte[0]);
    }

    @Override
    public void refresh() {
        config.refresh();
    }

    @Override
    public void write(byte[] basis, byte[] content) {
        config.replace(NAME, basis.length == 0 && config.file(NAME) == null ? null : basis, content);
    }

    @Override
    public String location() {
        return "the database";
    }

    @Override
    public String remedy() {
        return "Fetch settings.json with ./run pull-config, correct it, and store it with ./run push-config.";
    }
}
