package dev.quarterdeck.center.registry;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.RunContext;
import dev.quarterdeck.api.ToolInfo;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A bean with what it said of itself at one moment. Lists and other agents' prompts read these answers, so the bean
 * cannot fail them by throwing later. What only its own runs need is still asked of the bean.
 */
record DescribedAgent(
        Agent bean,
        String key,
        Set<String> aliases,
        String label,
        String capabilities,
        String summary,
        String placeholder,
        boolean launchable,
        Optional<String> model)
        implements Agent {

    /** Throws whatever the bean does. */
    static DescribedAgent of(String key, Agent bean) {
        return new DescribedAgent(
                bean,
                key,
                Set.copyOf(requireNonNull(bean.aliases(), "aliases() returned null")),
                requireNonNull(bean.label(), "label() returned null"),
                requireNonNull(bean.capabilities(), "capabilities() returned null"),
                requireNonNull(bean.summary(), "summary() returned null"),
                requireNonNull(bean.placeholder(), "placeholder() returned null"),
                bean.launchable(),
                requireNonNull(bean.model(), "model() returned null"));
    }

    @Override
    public String systemPrompt() {
        return bean.systemPrompt();
    }

    @Override
    public Agent withSystemPrompt(String prompt) {
        return bean.withSystemPrompt(prompt);
    }

    @Override
    public boolean uses(ToolInfo tool) {
        return bean.uses(tool);
    }

    @Override
    public String promptContext() {
        return bean.promptContext();
    }

    @Override
    public OptionalInt stepsVersion() {
        return bean.stepsVersion();
    }

    @Override
    public String run(RunContext run) throws Exception {
        return bean.run(run);
    }
}
