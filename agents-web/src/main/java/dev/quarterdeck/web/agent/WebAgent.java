package dev.quarterdeck.web.agent;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.api.ToolInfo;
import java.util.OptionalInt;
import java.util.Set;

/** Looks things up on the web. */
final class WebAgent implements Agent {
    private static final Set<String> TOOLS = Set.of("web_search", "read_url", "show_html", "ask_user");
    private static final String PROMPT = Resources.read(WebAgent.class, "web.md");

    @Override
    public String key() {
        return "web";
    }

    @Override
    public Set<String> aliases() {
        return Set.of("agent");
    }

    @Override
    public String label() {
        return "Web";
    }

    @Override
    public String summary() {
        return "Searches the web, reads pages and PDFs, and answers with links to its sources.";
    }

    @Override
    public String capabilities() {
        return "Searches the web and reads pages and PDFs, then answers with links to its sources."
                + " For current facts, documentation and comparisons that take several searches or pages.";
    }

    @Override
    public String placeholder() {
        return "Ask something to look up, or paste a link";
    }

    @Override
    public String systemPrompt() {
        return PROMPT;
    }

    @Override
    public OptionalInt stepsVersion() {
        return OptionalInt.of(1);
    }

    @Override
    public boolean uses(ToolInfo tool) {
        return TOOLS.contains(tool.name());
    }
}
