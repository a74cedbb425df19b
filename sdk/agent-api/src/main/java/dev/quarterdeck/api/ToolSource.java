package dev.quarterdeck.api;

import java.util.List;

/** Tools that come and go while the server runs. Declare one as a Spring bean. */
public interface ToolSource {

    /** Publish this as a Spring application event when a source has changed, and open pages load the list again. */
    record Changed() {}

    /** What the tool list gives as these tools' {@code source}. */
    String name();

    /**
     * The tools that there are now. It is asked at the start of every run, so answer from a cache, and with the same
     * instances for as long as they have not changed.
     */
    List<? extends Tool<?>> tools();

    /** Looks again, because the user asked, and returns when {@link #tools} is current. */
    default void refresh() {}

    /**
     * Called before a new run chooses its tools. A source that is loading its first list may wait for it, but only
     * until a deadline that all runs share, so that one which hangs does not delay run after run.
     */
    default void awaitFirstTools() throws InterruptedException {}

    /**
     * Waits until {@link #tools} is known to have this tool or not. It is called when a run lacks a tool that it began
     * with, as after a restart. Return at once if the name cannot be one of this source's.
     */
    default void awaitTool(String name) throws InterruptedException {}
}
