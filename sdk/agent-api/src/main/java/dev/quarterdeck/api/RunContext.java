package dev.quarterdeck.api;

import dev.quarterdeck.api.model.ToolCall;
import java.util.List;

/** What an {@link Agent} works with while it answers a message. */
public interface RunContext extends Steps {

    /** The message to answer. It is already the end of the {@link #conversation}. */
    String input();

    /** Whether another agent waits for the result, rather than a person. */
    boolean launched();

    /**
     * The instructions of the session's profile when the run began, or nothing. The {@link #conversation}'s system prompt
     * has them already; an agent that writes its own prompts adds them.
     */
    String profileInstructions();

    /** How many model calls the user allows for one message. */
    int maxSteps();

    /** The tools that this agent {@linkplain Agent#uses uses}, fixed for the length of the run. */
    List<ToolInfo> tools();

    Conversation conversation();

    /** Runs one of {@link #tools}. An unknown tool, bad arguments and an exception all come back as error results. */
    ToolResult tool(String name, ToolCall call);

    /**
     * Runs the calls of one reply, as the steps {@code name-0}, {@code name-1} and so on. Those of {@linkplain
     * Tool#parallel parallel} tools begin in the order given and then overlap. The others run one after another.
     *
     * @return their results in the order given
     */
    List<ToolResult> toolCalls(String name, List<ToolCall> calls);

    /**
     * Gives the result a further field, such as its citations, for the screen and for programs. A launching agent's tool
     * result gets it too, but no model reads it. This is not a step, so derive the value from steps.
     *
     * @param name in snake_case, and not a field that every result has
     * @param value anything that can be written as JSON
     */
    void addDetail(String name, Object value);
}
