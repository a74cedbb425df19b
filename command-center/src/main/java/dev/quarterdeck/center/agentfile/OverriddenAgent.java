package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.center.registry.AgentSource;
import dev.quarterdeck.center.registry.Implementations;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An installed agent's code, with whatever a file of its key says in place of its own.
 *
 * @param refusal why it begins no run, if so. Runs that have begun have stored their prompt and tools, and go on
 */
record OverriddenAgent(
        Agent installed, AgentFields fields, @Nullable String refusal) implements AgentSource.Defined {

    OverriddenAgent(Agent installed, AgentFields fields) {
        this(installed, fields, null);
    }

    @Override
    public String key() {
        return installed.key();
    }

    @Override
    public Set<String> aliases() {
        return installed.aliases();
    }

    @Override
    public String label() {
        return given(fields.label()).orElseGet(installed::label);
    }

    @Override
    public String summary() {
        return given(fields.summary()).orElseGet(installed::summary);
    }

    @Override
    public String capabilities() {
        return given(fields.capabilities()).orElseGet(installed::capabilities);
    }

    @Override
    public String systemPrompt() {
        if (refusal != null) {
            throw ProblemException.conflict(refusal);
        }
        return given(fields.prompt()).orElseGet(installed::systemPrompt);
    }

    @Override
    public boolean uses(ToolInfo tool) {
        return refusal == null && fields.allows(tool.name()).orElseGet(() -> installed.uses(tool));
    }

    @Override
    public String promptContext() {
        return installed.promptContext();
    }

    @Override
    public String placeholder() {
        return installed.placeholder();
    }

    @Override
    public boolean launchable() {
        return installed.launchable();
    }

    @Override
    public Optional<String> model() {
        return given(fields.model()).or(installed::model);
    }

    @Override
    public OptionalInt stepsVersion() {
        return installed.stepsVersion();
    }

    @Override
    public String run(RunContext run) throws Exception {
        return given(fields.prompt())
                .map(installed::withSystemPrompt)
                .orElse(installed)
                .run(run);
    }

    @Override
    public Class<?> code() {
        return Implementations.of(installed);
    }

    private static Optional<String> given(String value) {
        return Optional.of(value).filter(text -> !text.isEmpty());
    }
}
