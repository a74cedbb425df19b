package dev.quarterdeck.center.plugin;

import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolSource;
import dev.quarterdeck.center.registry.ToolRegistry;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The tools of all plug-ins, in the order of their jars. */
@Component
@Order(1)
final class PluginTools implements ToolSource {

    private final List<JarTools> jars = new CopyOnWriteArrayList<>();

    void add(JarTools jar) {
        jars.add(jar);
    }

    @Override
    public String name() {
        return ToolRegistry.PLUGINS;
    }

    @Override
    public List<Tool<?>> tools() {
        return jars.stream().flatMap(jar -> jar.current().stream()).toList();
    }

    @Override
    public void refresh() {
        jars.forEach(JarTools::refresh);
    }

    @Override
    public void awaitFirstTools() throws InterruptedException {
        for (ToolSource source : sources()) {
            source.awaitFirstTools();
        }
    }

    @Override
    public void awaitTool(String name) throws InterruptedException {
        for (ToolSource source : sources()) {
            source.awaitTool(name);
        }
    }

    private List<ToolSource> sources() {
        return jars.stream().flatMap(jar -> jar.sources().stream()).toList();
    }
}
