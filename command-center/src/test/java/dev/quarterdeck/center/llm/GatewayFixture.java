package dev.quarterdeck.center.llm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.host.SettingsSection;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.center.llm.transport.Transports;
import dev.quarterdeck.center.llm.wire.Images;
import dev.quarterdeck.center.llm.wire.RequestCache;
import dev.quarterdeck.center.llm.wire.WireMessages;
import dev.quarterdeck.center.settings.ModelSettings;
import dev.quarterdeck.scripted.Script;
import dev.quarterdeck.scripted.ScriptedModel;
import dev.quarterdeck.scripted.ScriptedReply;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A gateway with quick retries in front of a scripted model, and a record of what its listener heard. */
final class GatewayFixture implements AutoCloseable {

    static final String KEY = "sk-canary/0123456789";
    static final ModelChoice ANY = new ModelChoice(null, "command", null);
    static final ModelRequest QUESTION = ModelRequest.of("Be brief.", "Hello?");

    final ScriptedModel model = ScriptedModel.start(request -> ScriptedReply.say("fine"));
    final DefaultListableBeanFactory beans = new DefaultListableBeanFactory();
    final Map<String, String> environment = new HashMap<>();
    final Heard heard = new Heard();

    String endpoint = model.endpoint();
    String token = KEY;
    String modelId = "small-1";
    String chatModel;
    Map<String, String> headers = Map.of();
    Map<String, Object> extraBody = Map.of();
    boolean vision;
    Images images = Images.NONE;
    int idleSeconds = 20;
    StreamLog streamLog = StreamLog.of(Map.of());

    private final Transports transports =
            new Transports(new ServerOptions("127.0.0.1", 0, Path.of(""), Path.of(""), false, environment), beans);
    private StreamingGateway gateway;

    static final class Heard implements CallListener {

        final List<SentRequest> sent = new CopyOnWriteArrayList<>();
        final List<String> retries = new CopyOnWriteArrayList<>();
        final List<Duration> delays = new CopyOnWriteArrayList<>();
        final List<String> thinking = new CopyOnWriteArrayList<>();
        final List<String> content = new CopyOnWriteArrayList<>();
        Runnable onContent = () -> {};

        @Override
        public void sending(SentRequest envelope, WireMessages messages) {
            sent.add(new SentRequest(
                    envelope.model(),
                    envelope.url(),
                    envelope.headerNames(),
                    envelope.body().deepCopy().set("messages", Json.MAPPER.readTree(messages.text()))));
        }

        @Override
        public void thinking(String text) {
            thinking.add(text);
        }

        @Override
        public void content(String text) {
            content.add(text);
            onContent.run();
        }

        @Override
        public void retrying(int attempt, int maxAttempts, Duration delay, String message) {
            delays.add(delay);
            retries.add(attempt + "/" + maxAttempts + " " + message);
        }
    }

    /** A call under way on a virtual thread, as the engine makes it. */
    record Running(Thread thread, FutureTask<Reply> outcome) {

        void assertStops() {
            thread.interrupt();
            assertThatThrownBy(() -> outcome.get(5, TimeUnit.SECONDS)).hasCauseInstanceOf(InterruptedException.class);
        }
    }

    /** JSON written with single quotes. */
    static String json(String text) {
        return text.replace('\'', '"');
    }

    static JsonNode tree(String text) {
        return Json.MAPPER.readTree(json(text));
    }

    /** A whole stream of these deltas. */
    static ScriptedReply deltas(String... deltas) {
        return ScriptedReply.frames(Stream.concat(
                        Stream.of(deltas).map(delta -> json("{'choices':[{'delta':" + delta + "}]}")),
                        Stream.of("[DONE]"))
                .toArray(String[]::new));
    }

    static ScriptedReply refusal(int status, String message) {
        return ScriptedReply.status(status, Json.write(Map.of("error", Map.of("message", message))));
    }

    synchronized ModelGateway gateway() {
        if (gateway == null) {
            Settings limits = new Settings() {
                @Override
                public <T extends Record> T get(SettingsSection<T> section) {
                    ObjectNode values = Json.MAPPER.valueToTree(section.defaults());
                    return Json.MAPPER.treeToValue(values.put("idle_timeout_seconds", idleSeconds), section.type());
                }
            };
            gateway = new StreamingGateway(
                    this::models, limits, transports, streamLog, new Backoff(3, Duration.ofMillis(8)));
        }
        return gateway;
    }

    void answer(ScriptedReply... replies) {
        model.script(Script.inTurn(replies));
    }

    Reply call() throws InterruptedException {
        return call(QUESTION);
    }

    Reply call(ModelRequest request) throws InterruptedException {
        return gateway().call(ANY, request, images, new RequestCache(), heard);
    }

    Running start() {
        var outcome = new FutureTask<Reply>(this::call);
        return new Running(Thread.startVirtualThread(outcome), outcome);
    }

    JsonNode lastBody() {
        return model.requests().getLast().body();
    }

    private ModelSettings models() {
        return new ModelSettings(
                List.of(new ModelSettings.Provider("local", endpoint, token, headers, chatModel)),
                List.of(new ModelSettings.Model(
                        "small", "local", modelId, null, ModelSettings.ToolMode.NATIVE, vision, 2, 10, extraBody)),
                Map.of());
    }

    @Override
    public void close() throws IOException {
        transports.close();
        streamLog.close();
        model.close();
        assertThat(model.faults()).isEmpty();
    }
}
