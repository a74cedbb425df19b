package example.haiku;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Plugin;
import dev.quarterdeck.api.ToolInfo;

@Plugin
public class HaikuAgent implements Agent {

    @Override
    public String key() {
        return "haiku";
    }

    @Override
    public String label() {
        return "Haiku";
    }

    @Override
    public String capabilities() {
        return "Writes a haiku about a subject, or about a file of the session.";
    }

    @Override
    public String systemPrompt() {
        return "Answer with one haiku and nothing else. If a file is named, read it first.";
    }

    @Override
    public boolean uses(ToolInfo tool) {
        return tool.name().equals("read_file");
    }
}
