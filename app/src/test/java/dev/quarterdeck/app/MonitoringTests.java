package dev.quarterdeck.app;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.hang;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static dev.quarterdeck.scripted.ScriptedReply.status;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.Span;
import io.opentelemetry.proto.trace.v1.Status;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MonitoringTests {

    /** In everything that a user or the model writes. */
    private static final String PRIVATE = "canary";

    private static final Collector COLLECTOR = new Collector();
    private static final TestServer SERVER = TestServer.startWithEnvironment(Map.of(
            "QUARTERDECK_METRICS", "true",
            "OTEL_EXPORTER_OTLP_ENDPOINT", COLLECTOR.endpoint(),
            "OTEL_EXPORTER_OTLP_HEADERS", "X-Key=" + Collector.KEY,
            "OTEL_RESOURCE_ATTRIBUTES", "deployment.environment.name=trial",
            "OTEL_BSP_SCHEDULE_DELAY", "20"));

    @BeforeAll
    static void priceTheModel() {
        SERVER.useSettings(Map.of(
                "models",
                List.of(Map.of(
                        "name", "scripted",
                        "provider", "scripted",
                        "model_id", "small-1",
                        "input_price", 2,
                        "output_price", 10))));
    }

    @AfterAll
    static void stop() {
        SERVER.close();
        COLLECTOR.close();
    }

    @Test
    void aLaunchIsOneTraceAndItsUsageIsCountedOnce() {
        String before = metrics();
        SERVER.script(
                call("launch_web_agent", Map.of("task", PRIVATE, "task_id", PRIVATE)),
                call(PRIVATE + "_tool", Map.of()),
                say("<result>" + PRIVATE + "</result>"),
                say(PRIVATE));
        TestSession session = SERVER.session("command");

        Usage usage = session.ask(PRIVATE).last(Event.Done.class).usage();

        List<Span> spans = awaitTrace(session);
        assertThat(outline(spans)).isEqualTo("""
                invoke_agent command
                  chat small-1
                  execute_tool launch_web_agent
                    invoke_agent web
                      chat small-1
                      execute_tool unknown (error)
                      chat small-1
                  chat small-1
                """);
        assertThat(spans.stream().map(Span::getTraceId).distinct()).hasSize(1);
        assertThat(spans.stream()
                        .mapToLong(span ->
                                attribute(span, "gen_ai.usage.input_tokens").getIntValue())
                        .sum())
                .isEqualTo(usage.promptTokens());
        assertThat(COLLECTOR.received().getFirst().getResource().toString()).contains("\"quarterdeck\"", "\"trial\"");
        assertThat(COLLECTOR.received().toString()).doesNotContain(PRIVATE);

        await().untilAsserted(() ->
                assertThat(growth(before, "runs_total", "status=\"completed\"")).isEqualTo(2));
        assertThat(growth(before, "model_calls_total", "model=\"scripted\"")).isEqualTo(4);
        assertThat(growth(before, "model_first_token_seconds_bucket", "+Inf")).isEqualTo(4);
        assertThat(growth(before, "tokens_total", "input")).isEqualTo((double) usage.promptTokens());
        assertThat(growth(before, "tokens_total", "output")).isEqualTo((double) usage.completionTokens());
        assertThat(growth(before, "cost_total", "")).isPositive().isCloseTo(usage.cost(), within(1e-9));
        assertThat(growth(before, "tool_calls_total", "status=\"failed\",tool=\"unknown\""))
                .isEqualTo(1);
        assertThat(metrics())
                .contains("jvm_memory_used_bytes", "process_uptime_seconds")
                .doesNotContain(PRIVATE, session.id());
    }

    @Test
    void failuresRetriesAndStopsAreToldApart() {
        String before = metrics();
        SERVER.script(status(429, PRIVATE).withHeader("Retry-After", "0"), status(401, PRIVATE));
        TestSession failing = SERVER.session("command");
        failing.ask(PRIVATE);
        SERVER.script(hang());
        TestSession stopped = SERVER.session("command");
        stopped.send(PRIVATE);
        stopped.await(Event.DebugCallInput.class);
        assertThat(growth(before, "runs_unfinished", "")).isEqualTo(1);
        stopped.stop("main");

        assertThat(outline(awaitTrace(failing))).isEqualTo("invoke_agent command (error)\n  chat small-1 (error)\n");
        assertThat(awaitTrace(stopped))
                .extracting(span -> attribute(span, "quarterdeck.status").getStringValue())
                .containsExactly("aborted", "aborted");
        assertThat(COLLECTOR.received().toString()).doesNotContain(PRIVATE);
        await().untilAsserted(() ->
                assertThat(growth(before, "runs_total", "aborted")).isEqualTo(1));
        assertThat(growth(before, "runs_total", "failed")).isEqualTo(1);
        assertThat(growth(before, "model_calls_total", "failed")).isEqualTo(1);
        assertThat(growth(before, "model_calls_total", "aborted")).isEqualTo(1);
        assertThat(growth(before, "model_retries_total", "")).isEqualTo(1);
    }

    @Test
    void aRunStaysOneTraceAcrossARestart() {
        SERVER.script(call("ask_user", Map.of("question", PRIVATE)), say(PRIVATE));
        TestSession session = SERVER.session("command");
        session.send(PRIVATE);
        Event.Question question = session.await(Event.Question.class);
        Instant asked = Instant.now();

        SERVER.restart();
        session.answer(question, PRIVATE);

        List<Span> spans = awaitTrace(session);
        assertThat(outline(spans))
                .isEqualTo("invoke_agent command\n  chat small-1\n  execute_tool ask_user\n  chat small-1\n");
        assertThat(spans.stream().map(Span::getTraceId).distinct()).hasSize(1);
        assertThat(Instant.EPOCH.plusNanos(spans.getLast().getStartTimeUnixNano()))
                .isBefore(asked);
    }

    /** The session's spans in the order of their ends, once the root's has come. */
    private static List<Span> awaitTrace(TestSession session) {
        return await().atMost(Duration.ofSeconds(30))
                .until(
                        () -> COLLECTOR.spans().stream()
                                .filter(span -> attribute(span, "gen_ai.conversation.id")
                                        .getStringValue()
                                        .equals(session.id()))
                                .toList(),
                        spans -> !spans.isEmpty()
                                && spans.getLast().getParentSpanId().isEmpty());
    }

    private static String outline(List<Span> spans) {
        return outline(spans.getLast(), spans);
    }

    private static String outline(Span parent, List<Span> spans) {
        var text = new StringBuilder(parent.getName());
        text.append(parent.getStatus().getCode() == Status.StatusCode.STATUS_CODE_ERROR ? " (error)\n" : "\n");
        spans.stream()
                .filter(span -> span.getParentSpanId().equals(parent.getSpanId()))
                .sorted(Comparator.comparingLong(Span::getStartTimeUnixNano))
                .forEach(child -> text.append(outline(child, spans).indent(2)));
        return text.toString();
    }

    private static AnyValue attribute(Span span, String name) {
        return span.getAttributesList().stream()
                .filter(attribute -> attribute.getKey().equals(name))
                .map(KeyValue::getValue)
                .findFirst()
                .orElse(AnyValue.getDefaultInstance());
    }

    private static String metrics() {
        return SERVER.get("/metrics").text();
    }

    /** How much the series of this name that have this text in their labels have grown, together. */
    private static double growth(String before, String name, String labels) {
        return sum(metrics().lines(), name, labels) - sum(before.lines(), name, labels);
    }

    private static double sum(Stream<String> lines, String name, String labels) {
        return lines.filter(line -> line.matches("quarterdeck_" + name + "[{ ].*") && line.contains(labels))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }
}
