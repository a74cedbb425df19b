package dev.quarterdeck.api;

/**
 * Something that a model can call. Declare one as a Spring bean.
 *
 * @param <A> the arguments. Their JSON Schema is derived from the record: names in snake_case, texts from {@link
 *     Description}, and every component required unless it is {@code @Nullable}
 */
public interface Tool<A extends Record> {

    /** The name that the model calls: up to 64 letters, digits, underscores and hyphens. */
    String name();

    /** Tells the model what the tool does and when to use it. */
    String description();

    Class<A> arguments();

    /**
     * Runs one call, whose arguments already fit the schema. Stop interrupts the thread. An exception becomes an error
     * result for the model to read.
     */
    ToolResult run(A arguments, ToolContext context) throws Exception;

    /**
     * What the model should know about the session before it calls this tool. It is read once in a run, ahead of the
     * first model call, and goes at the end of the system prompt of every agent that uses the tool. So be quick.
     */
    @Dispensable
    default String promptContext(PromptScope scope) {
        return "";
    }

    /** Whether a run of an agent that uses this tool is offered it. Asked once, as the run begins. */
    @Dispensable
    default boolean offeredIn(PromptScope scope) {
        return true;
    }

    /** Whether the command agent gets this tool. Other agents choose theirs in {@link Agent#uses}. */
    default boolean direct() {
        return true;
    }

    /** Whether calls may overlap with the others of their reply. If not, they run in the order written. */
    default boolean parallel() {
        return false;
    }

    /** Whether a call cut off by a restart runs again. If not, the model is told that its outcome is unknown. */
    @Dispensable
    default boolean safeToRepeat() {
        return false;
    }

    /** What else the model must know when a call was cut off by a restart and is not repeated. */
    @Dispensable
    default String interruptionNote() {
        return "";
    }
}
