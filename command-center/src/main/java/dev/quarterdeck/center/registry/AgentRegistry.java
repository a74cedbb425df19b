package dev.quarterdeck.center.registry;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ProblemException;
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

    private final Map<String, Agent> beans = new ConcurrentHashMap<>();

    /** Why a bean was left out when it was last asked, by key. */
    private final Map<String, String> faults = new ConcurrentHashMap<>();

    private final AgentSource source;

    AgentRegistry(List<Agent> declared, AgentSource source) {
        this.source = source;
        for (Agent bean : declared) {
            try {
                register(keyOf(bean), bean);
            } catch (ProblemException unfit) {
                logLeftOut(bean, unfit);
            }
        }
        // Logs those that cannot describe themselves, before anyone asks for them.
        installed();
    }

    /** Adds an agent that starts later than the beans, as a plug-in's does, or throws a problem with the cause. */
    public void add(Agent agent) {
        String key = keyOf(agent);
        describe(key, agent);
        register(key, agent);
    }

    /** The command agent first, then by key. An agent that has not changed is equal to its earlier self. */
    public List<Agent> all() {
        return List.copyOf(current().values());
    }

    /**
     * The beans by key, as they are without any file that overrides them. Each describes itself anew, and is left out
     * for as long as it cannot.
     */
    public Map<String, Agent> installed() {
        var fit = new TreeMap<String, Agent>(ORDER);
        beans.forEach((key, bean) -> {
            try {
                fit.put(key, describe(key, bean));
                faults.remove(key);
            } catch (ProblemException unfit) {
                if (faults.put(key, String.valueOf(unfit.getMessage())) == null) {
                    logLeftOut(bean, unfit);
                }
            }
        });
        return fit;
    }

    /** Why an installed agent was just not found, as a sentence. Empty if there is no such bean, or it is fit. */
    public Optional<String> whyLeftOut(String key) {
        return Optional.ofNullable(faults.get(key))
                .map(cause -> "The agent '" + key + "' is left out, because " + cause + ". Correct its plug-in.");
    }

    /** By key, or else by alias. This also finds an agent whose file is broken, so that its runs can end. */
    public Optional<Agent> find(String key) {
        return usable(key).or(() -> broken(key));
    }

    /** Finds an agent that can take new work, or throws a problem that says why there is none. */
    public Agent get(String key) {
        return usable(key)
                .orElseThrow(() -> ProblemException.invalid(whyLeftOut(key)
                        .or(() -> broken(key).map(Agent::capabilities))
                        .orElseGet(() -> "There is no agent '" + key + "'. The installed ones are: "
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

    private static String keyOf(Agent bean) {
        String key;
        try {
            key = requireNonNull(bean.key(), "key() returned null");
        } catch (Exception | Error e) {
            throw ProblemException.invalid("it cannot give its key: " + e);
        }
        if (!KEY.matcher(key).matches()) {
            throw ProblemException.invalid("its key '" + key + "' must match " + KEY);
        }
        return key;
    }

    private void register(String key, Agent bean) {
        Agent holder = beans.putIfAbsent(key, bean);
        if (holder != null) {
            throw ProblemException.invalid("another agent has the key '" + key + "': " + nameOf(holder));
        }
    }

    private static Agent describe(String key, Agent bean) {
        try {
            return DescribedAgent.of(key, bean);
        } catch (Exception | Error e) {
            throw ProblemException.invalid("it cannot describe itself: " + e);
        }
    }

    private static void logLeftOut(Agent bean, ProblemException cause) {
        LOG.error("Left out {}: {}", nameOf(bean), cause.getMessage());
    }

    private static String nameOf(Agent bean) {
        return Implementations.of(bean).getName();
    }
}
