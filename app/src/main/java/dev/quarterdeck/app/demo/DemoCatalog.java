package dev.quarterdeck.app.demo;

import dev.quarterdeck.center.settings.ModelCatalog;
import dev.quarterdeck.center.settings.ModelSettings;
import dev.quarterdeck.center.settings.SettingsStore;
import dev.quarterdeck.scripted.ScriptedModel;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** While the demo is on, takes the place of the models in settings, which thus never hold the scripted one. */
final class DemoCatalog implements ModelCatalog, AutoCloseable {

    private static final String NAME = "scripted";

    private final DemoSwitch demo;
    private final SettingsStore settings;
    private final DemoScript script;
    private @Nullable ScriptedModel model;

    DemoCatalog(DemoSwitch demo, SettingsStore settings, DemoScript script) {
        this.demo = demo;
        this.settings = settings;
        this.script = script;
    }

    @Override
    public ModelSettings models() {
        if (!demo.isOn()) {
            return settings.models();
        }
        return new ModelSettings(
                List.of(new ModelSettings.Provider(NAME, endpoint(), "", Map.of(), null)),
                List.of(new ModelSettings.Model(
                        NAME, NAME, NAME, null, ModelSettings.ToolMode.NATIVE, false, 0, 0, Map.of())),
                Map.of(ModelSettings.DEFAULT, NAME));
    }

    @Override
    public boolean isScripted() {
        return demo.isOn();
    }

    /** The scripted model starts at its first use, so a server that never shows the demo opens no port for it. */
    private synchronized String endpoint() {
        if (model == null) {
            model = ScriptedModel.start(script);
        }
        return model.endpoint();
    }

    @Override
    public synchronized void close() {
        if (model != null) {
            model.close();
        }
    }
}
