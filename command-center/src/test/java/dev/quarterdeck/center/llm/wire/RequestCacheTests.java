package dev.quarterdeck.center.llm.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.ToolCall;
import dev.quarterdeck.api.model.ToolDefinition;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.provider.Target;
import dev.quarterdeck.center.settings.ModelSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

class RequestCacheTests {

    private static final List<ToolDefinition> TOOLS =
            List.of(new ToolDefinition("add", "Adds \"messages\":[].", Map.of("messages", List.of())));
    private static final List<Adaptation> ADAPTATIONS = List.of(Adaptation.values());
    private static final List<Target> TARGETS = List.of(target("http://127.0.0.1:1"), target("http://127.0.0.1:2"));

    @Test
    void aConversationWrittenPieceByPieceIsTheSameAsOneWrittenAtOnce() throws IOException {
        var random = new Random(7);
        for (int conversation = 0; conversation < 25; conversation++) {
            var cache = new RequestCache();
            var messages = new ArrayList<Message>();
            Set<Adaptation> adaptations = EnumSet.noneOf(Adaptation.class);
            Target target = TARGETS.getFirst();
            List<ToolDefinition> tools = TOOLS;
            for (int call = 0; call < 25; call++) {
                int any = random.nextInt(Math.max(1, messages.size()));
                switch (messages.isEmpty() ? -1 : random.nextInt(20)) {
                    case 0 -> target = TARGETS.get(random.nextInt(2));
                    case 1 -> tools = tools.isEmpty() ? TOOLS : List.of();
                    case 2, 3 -> adaptations.add(ADAPTATIONS.get(random.nextInt(ADAPTATIONS.size())));
                    case 4 -> messages.set(any, message(random));
                    case 5 -> messages.remove(any);
                    case 6, 7 -> messages.set(0, new Message.Instructions("Prompt " + call));
                    default -> random.ints(random.nextInt(4)).forEach(unused -> messages.add(message(random)));
                }
                var request = new ModelRequest(messages, tools);
                ObjectNode whole = RequestWriter.write(target, request, Images.NONE);
                adaptations.forEach(adaptation -> adaptation.applyTo(whole));

                WireBody written = cache.write(target, request, Images.NONE, adaptations);

                var sent = new ByteArrayOutputStream();
                written.writeTo(sent);
                assertThat(sent.toString(UTF_8)).isEqualTo(Json.write(whole));
                assertThat(written.length()).isEqualTo(sent.size());
                assertThat(hashes(written)).isEqualTo(hashes(WireBody.of(whole)));
            }
        }
    }

    @Test
    void earlierMessagesAreNotWrittenAgainWhenTheSystemPromptChanges() {
        var cache = new RequestCache();
        WireBody first = cache.write(TARGETS.getFirst(), ModelRequest.of("Monday", "Hi"), Images.NONE, Set.of());
        List<Message> longer =
                List.of(new Message.Instructions("Tuesday"), new Message.User("Hi"), new Message.Assistant("Hello"));

        WireBody second = cache.write(TARGETS.getFirst(), new ModelRequest(longer, List.of()), Images.NONE, Set.of());

        assertThat(second.messages().tail().getFirst())
                .isSameAs(first.messages().tail().getFirst());
    }

    private static List<String> hashes(WireBody body) {
        return Stream.concat(body.messages().head().stream(), body.messages().tail().stream())
                .map(WireMessage::hash)
                .toList();
    }

    private static Message message(Random random) {
        String id = "call_" + random.nextInt(3);
        String state = ProviderState.ofReply(
                TARGETS.get(random.nextInt(2)),
                Map.of("reasoning", StringNode.valueOf("hm")),
                Map.of(),
                Map.of(),
                null);
        return switch (random.nextInt(5)) {
            case 0 -> new Message.User("Grüße " + random.nextInt());
            case 1 -> new Message.Assistant(random.nextBoolean() ? "" : "Yes.");
            case 2 -> new Message.Assistant("", List.of(new ToolCall(id, "add", "{}")), state);
            case 3 ->
                new Message.Assistant(
                        "Edited", List.of(), ProviderState.ofEdited(TARGETS.getFirst(), RequestWriter.missingReply()));
            default -> new Message.ToolOutput(id, "add", "3");
        };
    }

    private static Target target(String endpoint) {
        return new Target(
                new ModelSettings.Provider("local", endpoint, "", Map.of(), null),
                new ModelSettings.Model(
                        "small",
                        "local",
                        "größe-1",
                        null,
                        ModelSettings.ToolMode.NATIVE,
                        false,
                        0,
                        0,
                        Map.of("max_tokens", 9)));
    }
}
