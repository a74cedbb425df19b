package dev.quarterdeck.manual;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.ToolInfo;

/** The agent that the examples test. */
final class Poet implements Agent {

    @Override
    public String key() {
        return "poet";
    }

    @Override
    public String label() {
        return "Poet";
    }

    @Override
    public String capabilities() {
        return "Writes short poems.";
    }

    @Override
    public String systemPrompt() {
        return "You are a poet.\nWrite one line.\nLook up your rhymes.";
    }

    @Override
    public boolean uses(ToolInfo tool) {
        return tool.name().equals("rhyme");
    }
}
