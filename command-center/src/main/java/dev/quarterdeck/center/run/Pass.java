package dev.quarterdeck.center.run;

import dev.quarterdeck.api.Agent;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.center.llm.ModelChoice;
import dev.quarterdeck.center.llm.wire.RequestCache;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One call of {@link Agent#run}. A run has one pass, and another for each time that it would have ended with a message
 * unread. Step names are private to their pass.
 *
 * @param requests writes those of the tab's conversation
 * @param callNumbers the number of the tab's latest model call
 * @param cutShort the tool calls of replies that did not reach their natural end
 */
record Pass(
        Journal journal,
        Recorded.Setup setup,
        ModelChoice model,
        RequestCache requests,
        AtomicInteger callNumbers,
        Set<ToolCall> cutShort,
        RunControl control) {}
