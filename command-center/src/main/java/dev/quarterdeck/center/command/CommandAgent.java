package dev.quarterdeck.center.command;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.ToolInfo;
import dev.quarterdeck.center.registry.AgentRegistry;
import java.util.OptionalInt;
import org.springframework.stereotype.Component;

/** The agent that a person talks to first. It answers, or shares the work out among the others. */
@Component
final class CommandAgent implements Agent {

    private final String prompt = Resources.read(CommandAgent.class, "command.md");

    @Override
    public String key() {
        return AgentRegistry.COMMAND;
    }

    @Override
    public String label() {
        return "Command";
    }

    @Override
    public String summary() {
        return "Answers you, or shares the work out among the other agents.";
    }

    @Override
    public String capabilities() {
        return "Answers directly, or launches other agents in parallel and joins their results.";
    }

    @Override
    public String placeholder() {
        return "What do you want done?";
    }

    @Override
    public String systemPrompt() {
        return prompt;
    }

    @Override
    public OptionalInt stepsVersion() {
        return OptionalInt.of(1);
    }

    @Override
    public boolean uses(ToolInfo tool) {
        return tool.direct();
    }

    @Override
    public boolean launchable() {
        return false;
    }
}
