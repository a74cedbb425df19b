package dev.quarterdeck.center.plugin;

import dev.quarterdeck.api.Tool;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.plugin.Installer.Installed;
import dev.quarterdeck.center.plugin.PluginView.PluginPart;
import dev.quarterdeck.center.plugin.PluginView.PluginPartKind;
import dev.quarterdeck.center.registry.RegisteredTool;
import dev.quarterdeck.center.registry.ToolRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.stereotype.Component;

/**
 * The jars in the config folder. They start once all the server's beans exist, so they can have any of them, and
 * before it listens or resumes runs, which may be of their agents.
 */
@Component
final class Plugins implements SmartInitializingSingleton, AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(Plugins.class);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Path folder;
    private final ConfigurableApplicationContext server;
    private final Installer installer;
    private final ToolRegistry tools;
    private final List<Installed> installed = new CopyOnWriteArrayList<>();
    private final List<PluginView> failed = new CopyOnWriteArrayList<>();

    Plugins(ServerOptions options, ConfigurableApplicationContext server, Installer installer, ToolRegistry tools) {
        this.folder = options.configDir().resolve("plugins");
        this.server = server;
        this.installer = installer;
        this.tools = tools;
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (!Files.exists(folder)) {
            return;
        }
        try {
            jars().forEach(this::load);
        } catch (IOException e) {
            failed.add(PluginView.failed(folder.toString(), "It cannot be listed: " + DiskProblems.reason(e) + "."));
        }
        for (PluginView view : atStart()) {
            String outcome = view.loaded() ? "is loaded in part" : "is not loaded";
            view.problems().forEach(problem -> LOG.warn("The plug-in {} {}. {}", view.file(), outcome, problem));
        }
    }

    Path folder() {
        return folder;
    }

    /** Every jar by name, with those that have arrived since the start. */
    List<PluginView> all() {
        var views = new ArrayList<>(atStart());
        try {
            for (Path jar : Files.isDirectory(folder) ? jars() : List.<Path>of()) {
                if (views.stream().noneMatch(view -> view.file().equals(nameOf(jar)))) {
                    views.add(PluginView.failed(nameOf(jar), "It was added after the start. Restart Quarterdeck."));
                }
            }
        } catch (IOException e) {
            LOG.info("Cannot look for new jars in {}", folder, e);
        }
        views.sort(Comparator.comparing(PluginView::file));
        return views;
    }

    @Override
    public void close() {
        installed.reversed().forEach(plugin -> plugin.context().close());
    }

    /** Hidden files are not meant: macOS puts a "._name.jar" beside each jar that it copies to a foreign disk. */
    private List<Path> jars() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> nameOf(file).toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .filter(file -> !nameOf(file).startsWith("."))
                    .sorted()
                    .toList();
        }
    }

    private void load(Path jar) {
        PluginContext plugin = null;
        try {
            plugin = PluginContext.start(jar, server, PATIENCE);
            installed.add(installer.install(plugin));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | ExecutionException | RuntimeException | LinkageError e) {
            // The stack trace goes to the log file alone.
            LOG.info("The plug-in {} failed to start", nameOf(jar), e);
            failed.add(PluginView.failed(nameOf(jar), Causes.of(e)));
            if (plugin != null) {
                plugin.close();
            }
        }
    }

    private List<PluginView> atStart() {
        return Stream.concat(failed.stream(), installed.stream().map(this::describe))
                .toList();
    }

    private PluginView describe(Installed plugin) {
        var parts = new ArrayList<>(plugin.parts());
        var problems = new ArrayList<>(plugin.problems());
        List<?> registered = tools.all().stream().map(RegisteredTool::tool).toList();
        Map<String, String> refusals = tools.problems().stream()
                .collect(Collectors.toMap(
                        ToolRegistry.Problem::name, ToolRegistry.Problem::cause, (first, later) -> first));
        for (Tool<?> tool : plugin.tools().current()) {
            String refusal = registered.contains(tool) ? null : refusals.get(tool.name());
            if (refusal == null) {
                parts.add(new PluginPart(PluginPartKind.TOOL, tool.name()));
            } else {
                problems.add("The tool " + tool.name() + " is left out. " + Causes.sentence(refusal));
            }
        }
        problems.addAll(plugin.tools().problems());
        parts.sort(Comparator.comparing(PluginPart::kind));
        return new PluginView(plugin.context().fileName(), true, parts, problems);
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }
}
