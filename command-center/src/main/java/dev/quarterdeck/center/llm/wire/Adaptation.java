package dev.quarterdeck.center.llm.wire;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A change to a request that a provider asks for by refusing it. They are tried, and applied, in this order. A
 * conversation is adapted piece by piece, so each may look only one message back, and must be harmless to repeat.
 */
public enum Adaptation {
    NO_STREAM_OPTIONS("stream_options|include_usage"),
    EFFORT_NONE_WITH_TOOLS("reasoning[_. ]effort", "tool", "\\bnone\\b"),
    NO_EFFORT_WITH_TOOLS("reasoning[_. ]effort"),
    MAX_COMPLETION_TOKENS("max_tokens", "use .?max_completion_tokens|" + Adaptation.UNKNOWN),
    MAX_TOKENS("max_completion_tokens", "use .?max_tokens|" + Adaptation.UNKNOWN),
    REASONING_KEY_ON_CALLS("reasoning_content", "missing|required|must be passed"),
    NO_REASONING_IN_HISTORY("reasoning(_content|_details)?\\b", Adaptation.UNKNOWN),
    STAND_IN_SIGNATURES("thought[_ ]?signature"),
    ALTERNATING_ROLES("alternat|successive|consecutive|after role", "role|user");

    private static final String UNKNOWN = "unsupported|unknown|unrecognized|unexpected|extra|additional propert"
            + "|not (supported|permitted|allowed)|does not support";

    /** What a provider that signs tool calls documents for calls that another model made. */
    private static final String STAND_IN_SIGNATURE = "skip_thought_signature_validator";

    private final String cues;

    Adaptation(String... cues) {
        this.cues = Stream.of(cues).map(cue -> "(?=.*?(?:" + cue + "))").collect(Collectors.joining("", "(?is)", ""));
    }

    /** The first one that the objection points to and that would change the refused body. */
    public static Optional<Adaptation> answering(String objection, ObjectNode refused, Set<Adaptation> tried) {
        return Stream.of(values())
                .filter(adaptation -> !tried.contains(adaptation))
                .filter(adaptation ->
                        Pattern.compile(adaptation.cues).matcher(objection).lookingAt())
                .filter(adaptation -> adaptation.changes(refused))
                .findFirst();
    }

    void applyTo(ObjectNode body) {
        switch (this) {
            case NO_STREAM_OPTIONS -> body.remove("stream_options");
            case EFFORT_NONE_WITH_TOOLS -> {
                if (body.has("tools")) {
                    body.put("reasoning_effort", "none");
                }
            }
            case NO_EFFORT_WITH_TOOLS -> {
                if (body.has("tools")) {
                    body.remove("reasoning_effort");
                }
            }
            case MAX_COMPLETION_TOKENS -> rename(body, "max_tokens", "max_completion_tokens");
            case MAX_TOKENS -> rename(body, "max_completion_tokens", "max_tokens");
            case REASONING_KEY_ON_CALLS ->
                messages(body)
                        .filter(message -> message.has("tool_calls") && !message.has("reasoning_content"))
                        .forEach(message -> message.put("reasoning_content", ""));
            case NO_REASONING_IN_HISTORY ->
                messages(body)
                        .forEach(message ->
                                message.remove(List.of("reasoning", "reasoning_content", "reasoning_details")));
            case STAND_IN_SIGNATURES -> messages(body).forEach(Adaptation::sign);
            case ALTERNATING_ROLES -> alternate(body.withArrayProperty("messages"));
        }
    }

    private boolean changes(ObjectNode body) {
        ObjectNode copy = body.deepCopy();
        applyTo(copy);
        return !copy.equals(body);
    }

    private static Stream<ObjectNode> messages(ObjectNode body) {
        return body.path("messages").valueStream().map(ObjectNode.class::cast);
    }

    private static void rename(ObjectNode body, String from, String to) {
        if (body.has(from)) {
            body.set(to, body.remove(from));
        }
    }

    private static void sign(ObjectNode message) {
        if (message.path("tool_calls").path(0) instanceof ObjectNode first && !first.has("extra_content")) {
            first.putObject("extra_content").putObject("google").put("thought_signature", STAND_IN_SIGNATURE);
        }
    }

    private static void alternate(ArrayNode messages) {
        for (int i = messages.size() - 1; i > 0; i--) {
            String before = messages.path(i - 1).path("role").asString("");
            if (messages.path(i).path("role").asString("").equals("user")
                    && (before.equals("user") || before.equals("tool"))) {
                messages.insert(i, RequestWriter.missingReply());
            }
        }
    }
}
