package dev.quarterdeck.center.llm.stream;

import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.provider.CallFailure;
import dev.quarterdeck.center.llm.provider.Refusals;
import dev.quarterdeck.center.llm.provider.Target;
import dev.quarterdeck.center.llm.text.WrittenCalls;
import dev.quarterdeck.center.llm.wire.ProviderState;
import dev.quarterdeck.center.llm.wire.WireBody;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Builds the reply of one attempt from its chunks, and passes on reasoning and text as they come. */
public final class ReplyBuilder {

    private static final int MAX_CHARACTERS = 8_000_000;

    private final LiveText reasoning;
    private final LiveText answer;
    private final InlineReasoning inline;
    private final WrittenCalls written;
    private final ReasoningFields fields = new ReasoningFields();
    private final StringBuilder thinkingParts = new StringBuilder();
    private final ToolCallFragments toolCalls = new ToolCallFragments();
    private final Metering metering = new Metering();
    private @Nullable String finishReason;
    private long characters;

    public ReplyBuilder(Consumer<String> onReasoning, WrittenCalls written) {
        this.written = written;
        reasoning = new LiveText(onReasoning);
        answer = new LiveText(written::accept);
        inline = new InlineReasoning(reasoning, answer);
    }

    /** Takes one chunk of a stream, or a whole completion. */
    public void accept(JsonNode chunk) throws CallFailure {
        failOnError(chunk);
        metering.accept(chunk);
        // After deltas, a whole message only repeats them.
        boolean begun = characters > 0;
        for (JsonNode choice : chunk.path("choices")) {
            failOnError(choice);
            if (choice.path("delta").isObject()) {
                acceptDelta(choice.path("delta"));
            } else if (!begun) {
                acceptDelta(choice.path("message"));
            }
            String reason = choice.path("finish_reason").asString("");
            if (reason.equals("error")) {
                throw new CallFailure(CallFailure.Kind.SERVER, "its reply ended with the finish reason \"error\"");
            }
            finishReason = reason.isEmpty() ? finishReason : reason;
        }
    }

    /** Ends the reply to the given request. */
    public Reply finish(Target target, WireBody request) {
        inline.finish();
        ToolCallFragments.Calls calls = toolCalls.finish();
        var output = new StringBuilder(reasoning.text()).append(answer.text());
        calls.calls().forEach(call -> output.append(call.name()).append(call.arguments()));
        List<ToolCall> all = merged(calls.calls(), written.finish());
        return new Reply(
                written.prose(),
                reasoning.text(),
                all,
                finishReason,
                metering.finish(target.model(), request, output.toString()),
                providerState(target, calls, !all.isEmpty()));
    }

    boolean hasFinishReason() {
        return finishReason != null;
    }

    /** A server that finds calls in the text may leave them there too, and they must not run twice. */
    private static List<ToolCall> merged(List<ToolCall> sent, List<ToolCall> written) {
        Set<String> names = sent.stream().map(ToolCall::name).collect(Collectors.toSet());
        return Stream.concat(sent.stream(), written.stream().filter(call -> !names.contains(call.name())))
                .toList();
    }

    private static void failOnError(JsonNode node) throws CallFailure {
        JsonNode error = node.path("error");
        if (!error.isEmpty()
                || (error.isString() && !error.asString().isEmpty())
                || node.path("object").asString("").equals("error")) {
            throw Refusals.inStream(node.toString());
        }
    }

    private void acceptDelta(JsonNode delta) throws CallFailure {
        reasoning.append(counted(fields.accept(delta)));
        JsonNode content = delta.path("content");
        if (content.isArray()) {
            for (JsonNode part : content) {
                String thought = counted(textOf(part.path("thinking")));
                thinkingParts.append(thought);
                reasoning.append(thought);
                inline.accept(counted(textOf(part)));
            }
        } else {
            inline.accept(counted(textOf(content)));
        }
        inline.accept(counted(textOf(delta.path("refusal"))));
        for (JsonNode call : delta.path("tool_calls")) {
            count(toolCalls.accept(call));
        }
    }

    private static String textOf(JsonNode node) {
        if (node.isArray()) {
            return node.valueStream().map(ReplyBuilder::textOf).collect(Collectors.joining());
        }
        return (node.isObject() ? node.path("text") : node).asString("");
    }

    private String counted(String text) throws CallFailure {
        count(text.length());
        return text;
    }

    private void count(int more) throws CallFailure {
        characters += more;
        if (characters > MAX_CHARACTERS) {
            throw new CallFailure(CallFailure.Kind.OVERSIZED, "more than " + MAX_CHARACTERS + " characters");
        }
    }

    private @Nullable String providerState(Target target, ToolCallFragments.Calls calls, boolean callsTools) {
        Map<String, JsonNode> plain = fields.plain();
        Map<String, JsonNode> signed = fields.signed();
        // A reply with calls always records its origin, which decides whether their ids can go back unchanged.
        return callsTools || !plain.isEmpty() || !signed.isEmpty()
                ? ProviderState.ofReply(target, plain, signed, calls.signed(), callsTools ? lead() : null)
                : null;
    }

    /** Reasoning inside the content, which a model needs back to go on after its tools have run. */
    private @Nullable JsonNode lead() {
        if (thinkingParts.isEmpty()) {
            return inline.lead().isEmpty() ? null : StringNode.valueOf(inline.lead());
        }
        ObjectNode part = Json.MAPPER.createObjectNode().put("type", "thinking");
        part.putArray("thinking").addObject().put("type", "text").put("text", thinkingParts.toString());
        return part;
    }
}
