package dev.quarterdeck.center.plugin;

import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The route that lists plug-ins. None adds one: a jar is code that runs unconfined. */
@RestController
final class PluginRoutes {

    record PluginList(String folder, List<PluginView> plugins) {}

    private final Plugins plugins;

    PluginRoutes(Plugins plugins) {
        this.plugins = plugins;
    }

    @GetMapping("/api/plugins")
    PluginList plugins() {
        return new PluginList(plugins.folder().toString(), plugins.all());
    }
}
