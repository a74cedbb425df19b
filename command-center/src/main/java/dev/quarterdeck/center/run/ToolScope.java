package dev.quarterdeck.center.run;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ToolCall;
import java.util.List;
import java.util.concurrent.Callable;

/** What a tool sees of its call. */
final class ToolScope extends StepScope implements ToolContext {

    private final ToolCall call;
    private final List<Message> history;
    private final Runnable onUnderWay;

    ToolScope(StepKinds kinds, Pass pass, String step, ToolCall call, List<Message> history, Runnable onUnderWay) {
        super(kinds, pass, step, call);
        this.call = call;
        this.history = history;
        this.onUnderWay = onUnderWay;
    }

    @Override
    void underWay() {
        onUnderWay.run();
    }

    @Override
    public String callId() {
        return call.id();
    }

    @Override
    public List<Message> history() {
        return history;
    }

    @Override
    public int roomFor(String text) {
        return kinds.windows().roomFor(text, pass.model());
    }

    @Override
    public void show(Event.Emittable event) {
        pass.journal().appender().append(event);
    }

    @Override
    public ToolResult once(String name, Callable<ToolResult> effect) {
        return kinds.tools().once(pass, qualified(name), call, this, effect);
    }

    @Override
    public Figure saveFigure(byte[] content, String mime) {
        return kinds.figures().save(sessionId(), content, mime);
    }
}
