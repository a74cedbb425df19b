package dev.quarterdeck.api;

import java.text.BreakIterator;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * An agent. Declare one as a Spring bean and it appears in the launcher and among the command agent's tools.
 *
 * <p>One instance serves all runs at once, so it holds no state of a run.
 */
public interface Agent {

    /** The name in routes, settings and {@code launch_<key>_agent}: lower-case letters, digits and underscores. */
    String key();

    /** Other names by which requests and launches may ask for this agent. Another agent's key wins over them. */
    default Set<String> aliases() {
        return Set.of();
    }

    /** The name that people see. */
    String label();

    /** A sentence or two from which the command agent decides when to launch this agent. */
    String capabilities();

    /** What people read about it, as on its card. Unless given, it is the first sentence of {@link #capabilities}. */
    default String summary() {
        String text = capabilities().strip();
        BreakIterator sentences = BreakIterator.getSentenceInstance(Locale.ROOT);
        sentences.setText(text);
        return text.isEmpty() ? text : text.substring(0, sentences.next()).strip();
    }

    /** The standing instructions. The server appends the date, the session's files and {@link #promptContext}. */
    String systemPrompt();

    /**
     * The agent to {@link #run} when the user has replaced its prompt. The conversation gets the new prompt anyway, so
     * only an agent that puts its prompt into requests of its own needs to return a copy.
     */
    default Agent withSystemPrompt(String prompt) {
        return this;
    }

    /** Whether the model is offered this tool. */
    default boolean uses(ToolInfo tool) {
        return false;
    }

    /** Facts that change over time. They are read once in a run and go at the end of the system prompt. */
    default String promptContext() {
        return "";
    }

    /** The hint in the tab's empty message box. */
    default String placeholder() {
        return "Message " + label();
    }

    /** Whether other agents can launch this one. */
    default boolean launchable() {
        return true;
    }

    /** The name of the model to use when settings assign none to this agent. */
    default Optional<String> model() {
        return Optional.empty();
    }

    /**
     * The version of the steps that {@link #run} takes. An unfinished run resumes only under the version that it began
     * with, so raise it when their names, kinds or values change. Without one, any change to the class file counts.
     */
    default OptionalInt stepsVersion() {
        return OptionalInt.empty();
    }

    /**
     * Answers one message, as plain blocking code on a virtual thread.
     *
     * <p>After a restart this runs again from the top and finished steps answer from the log, so whatever has an
     * effect or could differ the second time must be one of the {@link Steps}. Stop interrupts the thread. An exception
     * fails the run; the message of a {@link ProblemException} is shown as it is.
     *
     * @return the result, in Markdown, where {@code <figure_N>} shows that figure
     */
    default String run(RunContext run) throws Exception {
        return ToolLoop.run(run);
    }
}
