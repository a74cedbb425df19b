package dev.quarterdeck.center.registry;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.stereotype.Component;
import org.springframework.util.function.SingletonSupplier;

/**
 * Every tool, by name: a launch tool for each launchable agent, then the modules' own, then each source's. Agents and
 * sources are asked at every use, and only a tool not seen before has its schema read.
 */
@Component
public final class ToolRegistry {

    /** The source of the tools in plug-in jars. What is left out of those is logged elsewhere, with the jar's name. */
    public static final String PLUGINS = "plugin";

    private static final Logger LOG = LoggerFactory.getLogger(ToolRegistry.class);
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    /**
     * A tool or a source that was left out.
     *
     * @param type its class; for a launch tool, the agent's
     * @param name its name, or its class's if it gives none
     */
    public record Problem(Class<?> type, String name, String cause) {}

    private record Offer(Tool<?> tool, String source) {

        Class<?> type() {
            return Implementations.of(tool instanceof LaunchTool launch ? launch.agent() : tool);
        }
    }

    /** What agents, modules and sources offer at one moment, and the failures of those that could not say. */
    private record Offers(List<Offer> tools, List<Problem> failures) {}

    private record Catalogue(Offers offers, Map<String, RegisteredTool<?>> tools, List<Problem> problems) {}

    private final AgentRegistry agents;
    private final Supplier<List<Tool<?>>> beans;
    private final Supplier<List<ToolSource>> sources;
    private volatile Catalogue latest = new Catalogue(new Offers(List.of(), List.of()), Map.of(), List.of());

    ToolRegistry(AgentRegistry agents, ObjectProvider<Tool<?>> beans, ObjectProvider<ToolSource> sources) {
        this.agents = agents;
        this.beans = SingletonSupplier.of(() -> sorted(beans.stream().toList()));
        this.sources = SingletonSupplier.of(() -> sources.orderedStream().toList());
    }

    public Collection<RegisteredTool<?>> all() {
        return current().tools().values();
    }

    /** Finds a tool that a run began with. If its source is still loading it, as after a restart, this waits. */
    public Optional<RegisteredTool<?>> find(String name) {
        RegisteredTool<?> known = current().tools().get(name);
        if (known != null) {
            return Optional.of(known);
        }
        for (ToolSource source : sources.get()) {
            try {
                source.awaitTool(name);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                break;
            } catch (RuntimeException | LinkageError e) {
                LOG.warn(
                        "{} failed to look for the tool '{}'", source.getClass().getName(), name, e);
            }
        }
        return Optional.ofNullable(current().tools().get(name));
    }

    /** Gives sources that have only just started a moment, so that a new run does not go without their tools. */
    public void awaitFirstTools() {
        for (ToolSource source : sources.get()) {
            try {
                source.awaitFirstTools();
            } catch (InterruptedException e) {
                throw new RunStoppedException();
            } catch (RuntimeException | LinkageError e) {
                LOG.warn("{} failed to wait for its tools", source.getClass().getName(), e);
            }
        }
    }

    /** What {@link #all} leaves out, and why. */
    public List<Problem> problems() {
        return current().problems();
    }

    void refresh() {
        for (ToolSource source : sources.get()) {
            try {
                source.refresh();
            } catch (RuntimeException | LinkageError e) {
                LOG.warn("{} failed to refresh its tools", source.getClass().getName(), e);
            }
        }
    }

    /** Threads that race here each build a list that is right for them, so none needs to wait for another. */
    private Catalogue current() {
        Catalogue before = latest;
        Offers offers = offers();
        if (offers.equals(before.offers())) {
            return before;
        }
        Catalogue now = register(offers, before);
        latest = now;
        Set<Class<?>> ofPlugins = offers.tools().stream()
                .filter(offer -> offer.source().equals(PLUGINS))
                .map(Offer::type)
                .collect(Collectors.toSet());
        now.problems().stream()
                .filter(problem -> !before.problems().contains(problem) && !ofPlugins.contains(problem.type()))
                .forEach(problem -> LOG.error(
                        "Left out {} ({}): {}", problem.name(), problem.type().getName(), problem.cause()));
        return now;
    }

    private Offers offers() {
        var tools = new ArrayList<Offer>();
        var failures = new ArrayList<Problem>();
        for (Agent agent : agents.all()) {
            if (agent.launchable()) {
                tools.add(new Offer(new LaunchTool(agent), "agent"));
            }
        }
        beans.get().forEach(tool -> tools.add(new Offer(tool, "module")));
        for (ToolSource source : sources.get()) {
            try {
                String name = source.name();
                sorted(source.tools()).forEach(tool -> tools.add(new Offer(tool, name)));
            } catch (RuntimeException | LinkageError e) {
                failures.add(new Problem(source.getClass(), source.getClass().getName(), describe(e)));
            }
        }
        return new Offers(tools, failures);
    }

    private static Catalogue register(Offers offers, Catalogue before) {
        var known = new HashMap<Offer, RegisteredTool<?>>();
        before.tools().values().forEach(tool -> known.put(new Offer(tool.tool(), tool.source()), tool));
        var tools = new LinkedHashMap<String, RegisteredTool<?>>();
        var problems = new ArrayList<>(offers.failures());
        for (Offer offer : offers.tools()) {
            String cause = add(offer, known.get(offer), tools);
            if (cause != null) {
                problems.add(new Problem(offer.type(), nameOf(offer.tool()), cause));
            }
        }
        return new Catalogue(offers, Collections.unmodifiableMap(tools), List.copyOf(problems));
    }

    /** Returns why the tool cannot be added, if it cannot. */
    private static @Nullable String add(
            Offer offer, @Nullable RegisteredTool<?> known, Map<String, RegisteredTool<?>> tools) {
        try {
            String name = offer.tool().name();
            if (name == null || !NAME.matcher(name).matches()) {
                return "its name '" + name + "' must match " + NAME;
            }
            if (tools.containsKey(name)) {
                return "another tool has the name '" + name + "'";
            }
            tools.put(name, known == null ? new RegisteredTool<>(offer.tool(), offer.source()) : known);
            return null;
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            return "its definition cannot be read: " + describe(e);
        }
    }

    /** Providers cache a prompt only while its tools keep their order. */
    private static List<Tool<?>> sorted(List<? extends Tool<?>> tools) {
        List<Tool<?>> sorted = new ArrayList<>(List.copyOf(tools));
        sorted.sort(Comparator.comparing(ToolRegistry::nameOf));
        return sorted;
    }

    private static String nameOf(Tool<?> tool) {
        try {
            return String.valueOf(tool.name());
        } catch (RuntimeException | LinkageError e) {
            return tool.getClass().getName();
        }
    }

    private static String describe(Throwable thrown) {
        String type = thrown.getClass().getSimpleName();
        return thrown.getMessage() == null ? type : type + ": " + thrown.getMessage();
    }
}
