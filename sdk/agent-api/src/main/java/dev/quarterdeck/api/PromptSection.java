package dev.quarterdeck.api;

import java.util.List;

/** A part of every agent's system prompt, whichever tools it has. Declare one as a Spring bean. */
@ExtensionPoint
public interface PromptSection {

    /**
     * Read once in a run, ahead of the first model call. So be quick.
     *
     * @param tools the names of the tools that the run is offered
     * @return Markdown under a heading of its own, or nothing
     */
    @Dispensable
    String text(PromptScope scope, List<String> tools);
}
