package dev.quarterdeck.center.llm.transport;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.provider.CallFailure;
import dev.quarterdeck.center.llm.provider.Refusals;
import dev.quarterdeck.center.llm.stream.ReplyBuilder;
import dev.quarterdeck.center.llm.wire.WireBody;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.ai.chat.messages.AssistantMessage;
import org.springframework.ai.chat.model.ChatModel;
import org.springframework.ai.chat.model.ChatResponse;
import org.springframework.ai.chat.model.Generation;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.NestedExceptionUtils;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Signal;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The way to a provider that a Spring AI {@link ChatModel} bean speaks to. */
final class ChatModelTransport implements Transport {

    /** How clients begin the message of an HTTP failure. */
    private static final Pattern STATUS = Pattern.compile("(?:HTTP )?([45]\\d\\d)\\b[ :-]*");

    private final String name;
    private final ChatModel model;

    private ChatModelTransport(String name, ChatModel model) {
        this.name = name;
        this.model = model;
    }

    static Transport of(String name, BeanFactory beans) {
        try {
            return new ChatModelTransport(name, beans.getBean(name, ChatModel.class));
        } catch (BeansException e) {
            throw new ProblemException(
                    ProblemException.Kind.INVALID,
                    "There is no working ChatModel bean named \"" + name
                            + "\". Add the module that declares it, or correct the provider's chat_model in Settings.",
                    e);
        }
    }

    @Override
    public String url() {
        return "bean:" + name;
    }

    @Override
    public List<String> headerNames() {
        return List.of();
    }

    @Override
    public List<JsonNode> models(Duration idleTimeout) {
        throw ProblemException.invalid("A ChatModel bean has no list of models. Type the model's id in.");
    }

    @Override
    public void exchange(WireBody body, ReplyBuilder reply, Duration idleTimeout, Consumer<String> onLine)
            throws CallFailure, InterruptedException {
        var signals = new LinkedBlockingQueue<Signal<ChatResponse>>();
        Disposable.Swap subscription = Disposables.swap();
        // Subscribing and disposing can both block in a model's client, and neither may hold up Stop.
        Thread subscriber = Thread.startVirtualThread(() ->
                subscription.update(Flux.defer(() -> model.stream(ChatPrompts.of(body.tree(), model.getOptions())))
                        .materialize()
                        .subscribe(signals::add)));
        try {
            var chunks = new Chunks();
            for (ChatResponse next = take(signals, idleTimeout); next != null; next = take(signals, idleTimeout)) {
                ObjectNode chunk = chunks.of(next);
                onLine.accept(chunk.toString());
                reply.accept(chunk);
            }
        } finally {
            subscriber.interrupt();
            Thread.startVirtualThread(subscription::dispose);
        }
    }

    /** Null at the end of the stream. */
    private static @Nullable ChatResponse take(BlockingQueue<Signal<ChatResponse>> signals, Duration idleTimeout)
            throws CallFailure, InterruptedException {
        Signal<ChatResponse> signal = signals.poll(idleTimeout.toMillis(), TimeUnit.MILLISECONDS);
        if (signal == null) {
            throw CallFailure.stalled(idleTimeout);
        }
        Throwable error = signal.getThrowable();
        if (error != null) {
            throw failure(error);
        }
        return signal.get();
    }

    private static CallFailure failure(Throwable error) {
        for (Throwable cause = error; cause != null; cause = cause.getCause()) {
            String message = requireNonNullElse(cause.getMessage(), "");
            Matcher status = STATUS.matcher(message);
            if (status.lookingAt()) {
                return Refusals.of(Integer.parseInt(status.group(1)), message.substring(status.end()), null);
            }
            if (cause instanceof IOException) {
                return new CallFailure(CallFailure.Kind.UNREACHABLE, message);
            }
        }
        return new CallFailure(
                CallFailure.Kind.REFUSED,
                NestedExceptionUtils.getMostSpecificCause(error).toString());
    }

    /** Rewrites one stream's responses as chat completion chunks. */
    private static final class Chunks {

        private String reasoningSoFar = "";

        ObjectNode of(ChatResponse response) {
            ObjectNode chunk = Json.MAPPER.createObjectNode();
            var usage = response.getMetadata().getUsage();
            chunk.putObject("usage")
                    .put("prompt_tokens", usage.getPromptTokens())
                    .put("completion_tokens", usage.getCompletionTokens())
                    .put("total_tokens", usage.getTotalTokens());
            for (Generation generation : response.getResults()) {
                String reason = requireNonNullElse(generation.getMetadata().getFinishReason(), "");
                chunk.withArrayProperty("choices")
                        .addObject()
                        .put("finish_reason", finishReason(reason.toLowerCase(Locale.ROOT)))
                        .set("delta", delta(generation.getOutput()));
            }
            return chunk;
        }

        /** The tool loop has to recognise a reply that the token limit cut short. */
        private static String finishReason(String reason) {
            return switch (reason) {
                case "max_tokens" -> "length";
                case "_unknown" -> "";
                default -> reason;
            };
        }

        private ObjectNode delta(AssistantMessage message) {
            ObjectNode delta = Json.MAPPER.createObjectNode().put("content", message.getText());
            if (message.getMetadata().get("reasoningContent") instanceof String reasoning && !reasoning.isEmpty()) {
                // Some models give all reasoning so far, others only what is new.
                String more =
                        reasoning.startsWith(reasoningSoFar) ? reasoning.substring(reasoningSoFar.length()) : reasoning;
                reasoningSoFar += more;
                delta.put("reasoning_content", more);
            }
            for (AssistantMessage.ToolCall call : message.getToolCalls()) {
                delta.withArrayProperty("tool_calls")
                        .addObject()
                        .put("id", call.id())
                        .putObject("function")
                        .put("name", call.name())
                        .put("arguments", call.arguments());
            }
            return delta;
        }
    }
}
