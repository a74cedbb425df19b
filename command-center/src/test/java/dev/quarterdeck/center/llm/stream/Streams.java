package dev.quarterdeck.center.llm.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.provider.Target;
import dev.quarterdeck.center.llm.text.WrittenCalls;
import dev.quarterdeck.center.llm.wire.WireBody;
import dev.quarterdeck.center.settings.ModelSettings;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads bodies as the gateway does, and checks that what was passed on live is what the reply holds. */
final class Streams {

    private static final Target TARGET = new Target(
            new ModelSettings.Provider("local", "http://models.invalid", "", Map.of(), null),
            new ModelSettings.Model(
                    "small", "local", "small-1", null, ModelSettings.ToolMode.NATIVE, false, 0, 1e6, Map.of()));

    private Streams() {}

    static Reply read(InputStream body, Duration idleTimeout) throws Exception {
        var thinking = new ArrayList<String>();
        var content = new ArrayList<String>();
        var builder = new ReplyBuilder(
                thinking::add, new WrittenCalls(ModelRequest.of("", ""), ModelSettings.ToolMode.NATIVE, content::add));
        new StreamReader(body, builder, idleTimeout, line -> {}).read();
        Reply reply = builder.finish(TARGET, WireBody.of(Json.MAPPER.createObjectNode()));
        assertThat(String.join("", thinking)).isEqualTo(reply.reasoning());
        assertThat(String.join("", content)).isEqualTo(reply.content());
        assertThat(Stream.concat(thinking.stream(), content.stream())).allMatch(UTF_8.newEncoder()::canEncode);
        return reply;
    }

    /** Single quotes stand for double ones. */
    static Reply read(String body) throws Exception {
        return read(new ByteArrayInputStream(body.replace('\'', '"').getBytes(UTF_8)), Duration.ofMinutes(1));
    }

    static Reply readDeltas(Stream<String> deltas) throws Exception {
        return read(deltas.map(delta -> "data: {'choices':[{'delta':" + delta + "}]}\n\n")
                        .collect(Collectors.joining()) + "data: [DONE]\n\n");
    }
}
