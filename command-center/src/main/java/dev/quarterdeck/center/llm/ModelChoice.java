package dev.quarterdeck.center.llm;

import org.jspecify.annotations.Nullable;

/**
 * What decides a call's model: the first set of {@code chosen}, the agent's assignment, {@code agentsOwn} and the
 * default.
 *
 * @param chosen the tab's, the session's or the profile's model: a name or id from settings, else an id at the
 *     default provider
 */
public record ModelChoice(
        @Nullable String chosen, String agentKey, @Nullable String agentsOwn) {}
