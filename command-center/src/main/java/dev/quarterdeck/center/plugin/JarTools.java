package dev.quarterdeck.center.plugin;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.JsonTool;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolSource;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.ClassUtils;

/** One jar's tools, in whichever way its beans declare them. A bean that fails costs only its own. */
final class JarTools {

    private static final Logger LOG = LoggerFactory.getLogger(JarTools.class);

    private final PluginContext plugin;
    private final Map<String, Object> beans;
    private final Map<String, ToolSource> sources = new LinkedHashMap<>();
    private final Map<String, String> problemsByBean = new ConcurrentSkipListMap<>();

    /** Not a monitor: a plug-in's source can wait, which there would pin a virtual thread before Java 24. */
    private final ReentrantLock listing = new ReentrantLock();

    /** Spring AI's providers build new tools whenever they are asked, so they are asked again only on request. */
    private volatile List<Tool<?>> fixed;

    /** Keeps a source's tools the same instances for as long as the source does. Guarded by listing. */
    private IdentityHashMap<Tool<?>, Tool<?>> sourced = new IdentityHashMap<>();

    JarTools(PluginContext plugin) {
        this.plugin = plugin;
        this.beans = plugin.declaredBeans();
        beans.forEach((name, bean) -> {
            if (bean instanceof ToolSource) {
                sources.put(name, Boundary.around(bean, ToolSource.class, plugin));
            }
        });
        this.fixed = readFixed();
    }

    List<Tool<?>> current() {
        listing.lock();
        try {
            var tools = new ArrayList<>(fixed);
            var seen = new IdentityHashMap<Tool<?>, Tool<?>>();
            sources.forEach((name, source) -> tools.addAll(attempt(
                    name,
                    () -> source.tools().stream()
                            .<Tool<?>>map(tool -> seen.computeIfAbsent(
                                    tool, unused -> sourced.containsKey(tool) ? sourced.get(tool) : checked(tool)))
                            .toList())));
            sourced = seen;
            return tools;
        } finally {
            listing.unlock();
        }
    }

    void refresh() {
        sources.forEach((name, source) -> attempt(name, () -> {
            source.refresh();
            return List.of();
        }));
        fixed = readFixed();
    }

    List<ToolSource> sources() {
        return List.copyOf(sources.values());
    }

    List<String> problems() {
        return List.copyOf(problemsByBean.values());
    }

    private List<Tool<?>> readFixed() {
        var tools = new ArrayList<Tool<?>>();
        beans.forEach((name, bean) -> tools.addAll(attempt(name, () -> {
            List<Tool<?>> declared = bean instanceof Tool<?> tool ? List.of(tool) : SpringAiTools.of(bean);
            return declared.stream().<Tool<?>>map(this::checked).toList();
        })));
        return List.copyOf(tools);
    }

    private Tool<?> checked(Tool<?> declared) {
        Tool<?> tool = declared instanceof JsonTool
                ? Boundary.around(declared, JsonTool.class, plugin)
                : Boundary.around(declared, Tool.class, plugin);
        requireNonNull(tool.name(), "name() returned null");
        requireNonNull(tool.description(), "description() returned null");
        requireNonNull(tool.arguments(), "arguments() returned null");
        if (tool instanceof JsonTool json) {
            requireNonNull(json.schema(), "schema() returned null");
        }
        return tool;
    }

    private List<Tool<?>> attempt(String bean, Supplier<List<Tool<?>>> reading) {
        try {
            List<Tool<?>> tools = reading.get();
            problemsByBean.remove(bean);
            return tools;
        } catch (RuntimeException | Error e) {
            String type =
                    ClassUtils.getUserClass(requireNonNull(beans.get(bean))).getName();
            String problem = "The tools of " + type + " are left out. " + Causes.of(e);
            if (!problem.equals(problemsByBean.put(bean, problem))) {
                LOG.info("The plug-in {} could not give its tools", plugin.fileName(), e);
            }
            return List.of();
        }
    }
}
