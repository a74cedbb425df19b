package dev.quarterdeck.center.llm;

import static dev.quarterdeck.center.llm.GatewayFixture.KEY;
import static dev.quarterdeck.center.llm.GatewayFixture.json;
import static dev.quarterdeck.center.llm.GatewayFixture.refusal;
import static dev.quarterdeck.scripted.ScriptedReply.frames;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static dev.quarterdeck.scripted.ScriptedReply.status;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.json.Json;
import dev.quarterdeck.scripted.ScriptedModel;
import dev.quarterdeck.scripted.ScriptedReply;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.LoggerFactory;

class FailureTests {

    @AutoClose
    private final GatewayFixture fixture = new GatewayFixture();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            401 | {'detail':'Who are you?'}                                     | Who are you?    | key in Settings
            400 | [{'error':{'message':'API key not valid'}}]                   | key not valid   | key in Settings
            403 | <html><title>Keep &amp; out</title><p>x</html>                | Keep & out      | key in Settings
            402 | {'error':'Purse is empty'}                                    | Purse is empty  | Add credit
            429 | {'error':{'message':'All spent','code':'insufficient_quota'}} | All spent       | Add credit
            404 | {'error':{'message':'model small-1 not found'}}               | small-1 not     | id in Settings
            500 | {'message':'Unknown model: small-1'}                          | Unknown model   | id in Settings
            404 | no such page                                                  | no such page    | ends in /v1
            200 | <html><title>Welcome</title></html>                           | Welcome         | ends in /v1
            200 | {'error':{'message':'Bad seed','code':400}}                   | Bad seed        | choose another
            500 | {'error':{'message':'exceeds the context size'}}              | exceeds the     | larger context
            422 | {'detail':[{'loc':['body','seed'],'msg':'too big'}]}          | seed: too big   | choose another
            422 | {'detail':[{'msg':'odd','input':'my invalid api key'}]}       | odd             | choose another
            400 | {'error':{'message':'Upstream','metadata':{'raw':'No way'}}}  | Upstream: No way| choose another
            """)
    void whatCannotPassIsNotRetriedAndKeepsTheProvidersWords(int code, String body, String words, String remedy) {
        fixture.answer(status(code, json(body)));

        assertThatThrownBy(fixture::call)
                .isInstanceOf(ProblemException.class)
                .hasMessageContainingAll("\"local\"", words, remedy);
        assertThat(fixture.heard.retries).isEmpty();
    }

    static Stream<ScriptedReply> passingFailures() {
        return Stream.of(
                refusal(429, "busy"),
                refusal(408, "too slow"),
                refusal(503, "loading").withHeader("Retry-After", "0"),
                say("half").thenCut(),
                say("half").thenHang(),
                frames(json("{'choices':[{'delta':{'content':'half'}}]}")),
                frames(json("{'choices':[{'delta':{'conte"), "[DONE]"),
                frames(json("{'choices':[{'delta':{},'finish_reason':'stop'}]}"), json("{'error':{'message':'lost'}}")),
                say("half").withFinishReason("error"),
                status(200, "event: error\ndata: overloaded\n\n"),
                status(200, ""));
    }

    @ParameterizedTest
    @MethodSource("passingFailures")
    void whatMayPassIsRetriedInPlainSight(ScriptedReply failure) throws Exception {
        fixture.call();
        fixture.idleSeconds = 1;
        fixture.answer(failure, say("whole"));

        assertThat(fixture.call().content()).isEqualTo("whole");
        assertThat(fixture.heard.retries).singleElement().asString().startsWith("2/3 The provider \"local\"");
        assertThat(fixture.heard.sent).hasSize(2);
    }

    @Test
    void aServerThatKeepsSendingNothingMayHaveOverflowed() {
        fixture.model.script(request -> ScriptedReply.status(200, ""));

        assertThatThrownBy(fixture::call)
                .isInstanceOfSatisfying(
                        ProblemException.class,
                        problem -> assertThat(problem.kind()).isEqualTo(ProblemException.Kind.TOO_LARGE))
                .hasMessageContaining("context_window");
        assertThat(fixture.model.requests()).hasSize(3);
    }

    @Test
    void delaysGrowAndTheLastFailureIsReported() {
        fixture.answer(refusal(500, "one"), refusal(502, "two"), refusal(500, "three"));

        assertThatThrownBy(fixture::call).hasMessageContainingAll("three", "All 3 attempts failed");
        assertThat(fixture.heard.delays.get(1)).isGreaterThan(fixture.heard.delays.get(0));
    }

    @Test
    void theProvidersOwnDelayIsKept() throws Exception {
        fixture.answer(
                refusal(429, "busy").withHeader("Retry-After", "0.12"),
                refusal(429, "busy").withHeader("Retry-After", "9").withHeader("Retry-After-Ms", "70"),
                say("fine"));

        fixture.call();

        assertThat(fixture.heard.delays).containsExactly(Duration.ofMillis(120), Duration.ofMillis(70));
    }

    @Test
    void aWaitOfOverAMinuteEndsTheCall() {
        fixture.answer(refusal(429, "come back later")
                .withHeader("Date", "Mon, 01 Jan 2024 10:00:00 GMT")
                .withHeader("Retry-After", "Mon, 01 Jan 2024 10:02:00 GMT"));

        assertThatThrownBy(fixture::call).hasMessageContainingAll("come back later", "120 s");
    }

    @Test
    void aSlowReplyOutlastsTheIdleTimeout() throws Exception {
        fixture.idleSeconds = 1;
        fixture.answer(say("a b c d e f g").paced(Duration.ofMillis(200)));

        assertThat(fixture.call().content()).isEqualTo("a b c d e f g");
    }

    @Test
    void anUnreachableEndpointIsNamed() {
        fixture.model.close();

        assertThatThrownBy(fixture::call).hasMessageContainingAll("could not be reached", fixture.endpoint, "running");
    }

    @Test
    void anUnknownCertificateIsRefusedAtOnce() throws Exception {
        try (var front = Front.secure(fixture.model, new HeldCertificate.Builder().build())) {
            fixture.endpoint = front.endpoint();

            assertThatThrownBy(fixture::call).hasMessageContaining("trust store");
            assertThat(fixture.heard.retries).isEmpty();
        }
    }

    @Test
    void aRedirectDoesNotCarryTheKeyElsewhere() {
        try (var other = ScriptedModel.start(request -> say("got it"))) {
            fixture.answer(status(302, "").withHeader("Location", other.endpoint() + "/chat/completions"));

            assertThatThrownBy(fixture::call).hasMessageContaining("redirects to " + other.endpoint());
            assertThat(other.requests()).isEmpty();
        }
    }

    @Test
    void anEchoedKeyReachesNoMessageAndNoLog(@TempDir Path folder) {
        var logged = new ListAppender<ILoggingEvent>();
        logged.start();
        var logger = (Logger) LoggerFactory.getLogger(StreamingGateway.class);
        logger.setLevel(Level.INFO);
        logger.addAppender(logged);
        fixture.headers = Map.of("X-Gate", "Bearer gate-canary");
        fixture.streamLog = StreamLog.of(
                Map.of("OPENROUTER_STREAM_LOG", folder.resolve("raw.log").toString()));
        String echo = "you sent " + KEY + " and gate-canary";
        fixture.answer(
                status(500, Json.write(Map.of("odd", echo)).replace("/", "\\/")),
                refusal(500, "x".repeat(980) + echo),
                refusal(401, echo));

        assertThatThrownBy(fixture::call)
                .hasMessageContaining("you sent *** and ***")
                .hasNoCause();
        logger.detachAppender(logged);
        assertThat(fixture.heard.retries).hasSize(2).noneMatch(message -> message.contains("canary"));
        assertThat(List.copyOf(logged.list))
                .map(ILoggingEvent::getFormattedMessage)
                .anyMatch(line -> line.startsWith("Attempt 3 failed") && line.contains("you sent *** and ***"))
                .noneMatch(line -> line.contains("canary"));
        assertThat(folder.resolve("raw.log"))
                .content(UTF_8)
                .contains("<<STREAM_ERROR: ")
                .doesNotContain("canary");
    }

    @Test
    void aKeyThatCannotBeSentIsNotQuoted() {
        fixture.token = "canary\u201d";

        assertThatThrownBy(fixture::call)
                .hasMessageContaining("curly quote")
                .hasMessageNotContaining("canary")
                .hasNoCause();
    }
}
