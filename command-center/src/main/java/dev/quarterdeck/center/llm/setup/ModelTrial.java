package dev.quarterdeck.center.llm.setup;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.ToolDefinition;
import dev.quarterdeck.center.llm.CallListener;
import dev.quarterdeck.center.llm.ModelCall;
import dev.quarterdeck.center.llm.SentRequest;
import dev.quarterdeck.center.llm.provider.CallFailure;
import dev.quarterdeck.center.llm.provider.Target;
import dev.quarterdeck.center.llm.transport.Transport;
import dev.quarterdeck.center.llm.wire.Arguments;
import dev.quarterdeck.center.llm.wire.Images;
import dev.quarterdeck.center.llm.wire.RequestCache;
import dev.quarterdeck.center.llm.wire.WireMessages;
import dev.quarterdeck.center.settings.ModelSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Tries a model with a few small calls, none of which is retried. */
final class ModelTrial {
    private static final Duration LIMIT = Duration.ofSeconds(60);
    private static final ModelRequest COUNT = ModelRequest.of("Be brief.", "Count from 1 to 5.");
    private static final ToolDefinition TOOL = new ToolDefinition(
            "look_up_code",
            "Gives the code of a room's door.",
            Map.of(
                    "type",
                    "object",
                    "properties",
                    Map.of("room", Map.of("type", "string")),
                    "required",
                    List.of("room")));
    private static final List<Message> ASK_FOR_TOOL = List.of(
            new Message.Instructions("Be brief. Use your tool."),
            new Message.User("Call look_up_code for the room \"galley\", then tell me the code."));

    record Verdict(boolean ok, String detail) {}

    /** What a test found. The suggestion is there only if the other tool mode works and the chosen one does not. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record ModelTestResult(Verdict streaming, Verdict tools, ModelSettings.@Nullable ToolMode suggestedToolMode) {}

    private final Target target;
    private final Transport transport;
    private final Progress progress = new Progress();

    ModelTrial(Target target, Transport transport) {
        this.target = target;
        this.transport = transport;
    }

    ModelTestResult run() throws InterruptedException {
        Verdict streaming;
        try {
            streaming = streaming();
        } catch (CallFailure failure) {
            return new ModelTestResult(
                    failed(failure), new Verdict(false, "Not tried, because a plain call failed."), null);
        }
        Verdict tools;
        try {
            tools = toolRound(target);
        } catch (CallFailure failure) {
            tools = failed(failure);
            if (failure.isPassing() && failure.objection().isEmpty()) {
                // A rate limit or a lost connection says nothing about the tool mode.
                return new ModelTestResult(streaming, tools, null);
            }
        }
        return new ModelTestResult(streaming, tools, tools.ok() ? null : otherModeIfItWorks());
    }

    private Verdict streaming() throws CallFailure, InterruptedException {
        Reply reply = call(target, COUNT);
        if (reply.content().isBlank()) {
            return new Verdict(
                    false,
                    "The model's reply was empty. Check that it is a chat model, and any token limit in its extra_body.");
        }
        return progress.sawEvents || progress.pieces > 1
                ? new Verdict(true, "The answer came as a stream.")
                : new Verdict(
                        false,
                        "The answer came whole, not as a stream. The model works, but its text shows only at the end.");
    }

    private Verdict toolRound(Target tried) throws CallFailure, InterruptedException {
        Reply reply = call(tried, new ModelRequest(ASK_FOR_TOOL, List.of(TOOL)));
        if (reply.toolCalls().isEmpty()) {
            return new Verdict(false, "The model was asked to call a tool and did not.");
        }
        if (reply.cutShort()
                || !reply.toolCalls().stream()
                        .allMatch(call -> call.name().equals(TOOL.name()) && Arguments.areWhole(call.arguments()))) {
            return new Verdict(false, "The model's call was incomplete or named another tool.");
        }
        // Providers that want their reasoning or signatures back refuse only this second call.
        var messages = new ArrayList<>(ASK_FOR_TOOL);
        messages.add(reply.asMessage());
        reply.toolCalls().forEach(call -> messages.add(new Message.ToolOutput(call.id(), call.name(), "4711")));
        call(tried, new ModelRequest(messages, List.of(TOOL)));
        return new Verdict(true, "The model called a tool and accepted its result.");
    }

    private ModelSettings.@Nullable ToolMode otherModeIfItWorks() throws InterruptedException {
        ModelSettings.Model model = target.model();
        ModelSettings.ToolMode other = model.toolMode() == ModelSettings.ToolMode.NATIVE
                ? ModelSettings.ToolMode.TEXT
                : ModelSettings.ToolMode.NATIVE;
        var changed = new ModelSettings.Model(
                model.name(),
                model.provider(),
                model.modelId(),
                model.contextWindow(),
                other,
                model.vision(),
                model.inputPrice(),
                model.outputPrice(),
                model.extraBody());
        try {
            return toolRound(new Target(target.provider(), changed)).ok() ? other : null;
        } catch (CallFailure failsToo) {
            return null;
        }
    }

    private Reply call(Target tried, ModelRequest request) throws CallFailure, InterruptedException {
        return Deadline.within(
                LIMIT,
                () -> new ModelCall(
                                tried, request, Images.NONE, new RequestCache(), transport, progress, progress::line)
                        .attempt(LIMIT.multipliedBy(2)));
    }

    private Verdict failed(CallFailure failure) {
        return new Verdict(false, failure.explain(target) + " " + failure.remedy());
    }

    /** Notes the signs of streaming. */
    private static final class Progress implements CallListener {
        private int pieces;
        private boolean sawEvents;

        void line(String line) {
            sawEvents = sawEvents || line.startsWith("data:");
        }

        @Override
        public void content(String text) {
            pieces++;
        }

        @Override
        public void thinking(String text) {}

        @Override
        public void sending(SentRequest envelope, WireMessages messages) {}

        @Override
        public void retrying(int attempt, int maxAttempts, Duration delay, String message) {}
    }
}
