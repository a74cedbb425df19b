package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.registry.AgentSource;
import dev.quarterdeck.text.Flaw;
import java.util.OptionalInt;

/**
 * Stands in for an agent while its file is broken. A run that has begun has stored its prompt and tools, so it goes on;
 * a new one fails with the cause.
 */
record BrokenAgent(String key, String file, Flaw problem) implements AgentSource.Defined {

    @Override
    public String label() {
        return key;
    }

    @Override
    public String capabilities() {
        return "The agent '" + key + "' cannot run until its file " + file + " is corrected. " + problem;
    }

    @Override
    public String systemPrompt() {
        throw ProblemException.conflict(capabilities());
    }

    @Override
    public OptionalInt stepsVersion() {
        return MarkdownAgent.STEPS_VERSION;
    }

    @Override
    public Class<?> code() {
        return MarkdownAgent.class;
    }
}
