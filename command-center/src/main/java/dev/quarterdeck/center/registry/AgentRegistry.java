package dev.quarterdeck.center.registry;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ProblemException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** Every agent, by key: the beans, and over them the Markdown agents. One that is unfit is reported, and the others run. */
@Component
public final class AgentRegistry {

    public static final String COMMAND = "command";

    /** Short enough for {@code launch_<key>_agent} to stay within the 64 characters of a tool's name. */
    public static final Pattern KEY = Pattern.compile("[a-z][a-z0-9_]{0,50}");

    private static final Logger LOG = LoggerFactory.getLogger(AgentRegistry.class);
    private static final Comparator<String> ORDER =
            Comparator.comparing((String key) -> !key.equals(COMMAND)).thenComparing(Comparator.naturalOrder());

    /** A bean that is left out. The cause completes "Left out: ". */
    public record LeftOut(Agent bean, String cause) {}

    private final Map<String, Agent> beans = new ConcurrentHashMap<>();
    private final List<LeftOut> refused = new ArrayList<>();
    private final AgentSource source;

    AgentRegistry(List<Agent> declared, AgentSource source) {
        this.source = source;
        declared.forEach(bean -> register(bean).ifPresent(cause -> refused.add(new LeftOut(bean, cause))));
        problems().forEach(left -> LOG.error("Left out {}: {}", nameOf(left.bean()), left.cause()));
    }

    /** Adds an agent that starts later than the beans, as a plug-in's does, or throws a problem with the cause. */
    public void add(Agent agent) {
        fault(agent).or(() -> register(agent)).ifPresent(cause -> {
            throw ProblemException.invalid(cause);
        });
    }

    /** The command agent first, then by key. An agent that has not changed is equal to its earlier self. */
    public List<Agent> all() {
        return List.copyOf(current().values());
    }

    /** The beans by key, as they are without any file that overrides them. */
    public Map<String, Agent> installed() {
        var fit = new TreeMap<String, Agent>(ORDER);
        beans.forEach((key, bean) -> {
            if (fault(bean).isEmpty()) {
                fit.put(key, bean);
            }
        });
        return fit;
    }

    /** The beans that are left out now. Markdown agents list their own faults. */
    public List<LeftOut> problems() {
        var problems = new ArrayList<>(refused);
        beans.values().forEach(bean -> fault(bean).ifPresent(cause -> problems.add(new LeftOut(bean, cause))));
        return problems;
    }

    /** By key, or else by alias. This also finds an agent whose file is broken, so that its runs can end. */
    public Optional<Agent> find(String key) {
        return usable(key).or(() -> broken(key));
    }

    /** Finds an agent that can take new work, or throws a problem that says why there is none. */
    public Agent get(String key) {
        return usable(key)
                .orElseThrow(() -> broken(key)
                        .map(agent -> ProblemException.invalid(agent.capabilities()))
                        .orElseGet(() ->
                                ProblemException.invalid("There is no agent '" + key + "'. The installed ones are: "
                                        + String.join(", ", current().keySet()) + ".")));
    }

    private Optional<Agent> usable(String key) {
        return lookUp(key).or(() -> {
            // Its file may have been written a moment ago.
            source.refresh();
            return lookUp(key);
        });
    }

    private Optional<Agent> broken(String key) {
        return Optional.ofNullable(source.over(installed()).broken().get(key));
    }

    private Optional<Agent> lookUp(String key) {
        Map<String, Agent> agents = current();
        return Optional.ofNullable(agents.get(key))
                .or(() -> agents.values().stream()
                        .filter(agent -> agent.aliases().contains(key))
                        .findFirst());
    }

    private Map<String, Agent> current() {
        Map<String, Agent> agents = installed();
        agents.putAll(source.over(agents).usable());
        return agents;
    }

    private Optional<String> register(Agent bean) {
        String key;
        try {
            key = requireNonNull(bean.key(), "key() returned null");
        } catch (RuntimeException | LinkageError | AssertionError e) {
            return Optional.of("it cannot give its key: " + e);
        }
        if (!KEY.matcher(key).matches()) {
            return Optional.of("its key '" + key + "' must match " + KEY);
        }
        return Optional.ofNullable(beans.putIfAbsent(key, bean))
                .map(holder -> "another agent has the key '" + key + "': " + nameOf(holder));
    }

    /** Asked anew for each list, since one bean that starts to throw would take the whole list with it. */
    private static Optional<String> fault(Agent bean) {
        try {
            requireNonNull(bean.key(), "key() returned null");
            requireNonNull(bean.aliases(), "aliases() returned null");
            requireNonNull(bean.label(), "label() returned null");
            requireNonNull(bean.capabilities(), "capabilities() returned null");
            requireNonNull(bean.summary(), "summary() returned null");
            requireNonNull(bean.placeholder(), "placeholder() returned null");
            requireNonNull(bean.model(), "model() returned null");
            bean.launchable();
            return Optional.empty();
        } catch (RuntimeException | LinkageError | AssertionError e) {
            return Optional.of("it cannot describe itself: " + e);
        }
    }

    private static String nameOf(Agent bean) {
        return Implementations.of(bean).getName();
    }
}
