package dev.quarterdeck.center.agentfile;

import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.center.registry.AgentSource;
import java.util.Optional;
import java.util.OptionalInt;
import org.springframework.util.StringUtils;

/** An agent that is only a file: a prompt and tools for the usual loop. */
record MarkdownAgent(String key, AgentFields fields) implements AgentSource.Defined {

    static final OptionalInt STEPS_VERSION = OptionalInt.of(1);

    @Override
    public String label() {
        return fields.label().isEmpty() ? StringUtils.capitalize(key.replace('_', ' ')) : fields.label();
    }

    @Override
    public String summary() {
        return fields.summary().isEmpty() ? AgentSource.Defined.super.summary() : fields.summary();
    }

    @Override
    public String capabilities() {
        return fields.capabilities();
    }

    @Override
    public String systemPrompt() {
        return fields.prompt();
    }

    @Override
    public boolean uses(ToolInfo tool) {
        return fields.allows(tool.name()).orElse(false);
    }

    @Override
    public Optional<String> model() {
        return Optional.of(fields.model()).filter(name -> !name.isEmpty());
    }

    @Override
    public OptionalInt stepsVersion() {
        return STEPS_VERSION;
    }

    @Override
    public Class<?> code() {
        return MarkdownAgent.class;
    }
}
