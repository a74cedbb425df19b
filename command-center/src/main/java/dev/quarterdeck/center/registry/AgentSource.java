package dev.quarterdeck.center.registry;

import dev.quarterdeck.api.Agent;
import java.util.Map;

/** Agents that are data, and so come, change and go while the server runs. */
public interface AgentSource {

    /** An agent made from data. */
    interface Defined extends Agent {

        /** The class whose {@code run} does the work. No edit of the data changes it. */
        Class<?> code();
    }

    /**
     * What the source has now.
     *
     * @param usable by key; each replaces the installed agent of its key
     * @param broken by key: agents that only finish the runs they have begun, and give the reason as their capabilities
     */
    record Agents(Map<String, Agent> usable, Map<String, Agent> broken) {}

    /** Answers from memory, with agents that are equal for as long as they have not changed. */
    Agents over(Map<String, Agent> installed);

    /** Looks again at once. */
    void refresh();
}
