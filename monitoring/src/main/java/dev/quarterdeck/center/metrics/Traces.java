package dev.quarterdeck.center.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.Version;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.IdGenerator;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.samplers.SamplingDecision;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.stereotype.Component;
import org.springframework.util.DigestUtils;

/**
 * Makes a span of each finished piece of work, by OpenTelemetry's conventions for generative AI. The ids of traces and
 * spans are digests of the work's own, so a run that goes on after a restart or on another node stays in one trace.
 */
@Component
@ConditionalOnBooleanProperty("quarterdeck.traces")
final class Traces implements Work.Listener, AutoCloseable {

    private static final AttributeKey<List<String>> FINISH_REASONS =
            AttributeKey.stringArrayKey("gen_ai.response.finish_reasons");

    private final NextIds next = new NextIds();
    private final SdkTracerProvider provider;
    private final Tracer tracer;

    Traces(ServerOptions options) {
        this.provider = TraceExport.start(options, next);
        this.tracer = provider.get("dev.quarterdeck", Version.CURRENT);
    }

    @Override
    public void finished(Work work) {
        Span span = switch (work) {
            case Work.AgentRun run -> ofRun(run);
            case Work.ModelCall call -> ofModelCall(call);
            case Work.ToolCall call -> ofToolCall(call);
        };
        span.end(work.extent().start().plus(work.extent().duration()));
    }

    /** Sends what is left, but does not let a silent collector hold up the exit. */
    @Override
    public void close() {
        provider.shutdown().join(3, TimeUnit.SECONDS);
    }

    /** Usage has names of its own here, or a backend that adds up {@code gen_ai.usage} would count it twice. */
    private Span ofRun(Work.AgentRun run) {
        return start(run, "invoke_agent", run.extent().agent(), SpanKind.INTERNAL, run.status())
                .setAttribute("quarterdeck.run.tokens", run.usage().totalTokens())
                .setAttribute("quarterdeck.run.cost", run.usage().cost());
    }

    private Span ofModelCall(Work.ModelCall call) {
        Span span = start(call, "chat", call.model().id(), SpanKind.CLIENT, call.status())
                .setAttribute("gen_ai.provider.name", call.model().provider())
                .setAttribute("gen_ai.request.model", call.model().id())
                .setAttribute("quarterdeck.call.number", call.number())
                .setAttribute("quarterdeck.call.retries", call.retries());
        Work.Reply reply = call.reply();
        if (reply != null) {
            span.setAttribute("gen_ai.usage.input_tokens", reply.usage().promptTokens())
                    .setAttribute("gen_ai.usage.output_tokens", reply.usage().completionTokens())
                    .setAttribute(
                            "gen_ai.response.time_to_first_chunk",
                            reply.firstToken().toMillis() / 1000.0)
                    .setAttribute("quarterdeck.call.cost", reply.usage().cost());
            if (reply.finishReason() != null) {
                span.setAttribute(FINISH_REASONS, List.of(reply.finishReason()));
            }
        }
        return span;
    }

    private Span ofToolCall(Work.ToolCall call) {
        RunStatus status = call.failed() ? RunStatus.FAILED : RunStatus.COMPLETED;
        return start(call, "execute_tool", call.tool(), SpanKind.INTERNAL, status)
                .setAttribute("gen_ai.tool.name", call.tool())
                .setAttribute("gen_ai.tool.type", "function");
    }

    private Span start(Work work, String operation, String subject, SpanKind kind, RunStatus status) {
        Work.Extent extent = work.extent();
        next.trace = digest("trace of " + extent.run().root());
        next.span = spanId(extent.id());
        Span span = tracer.spanBuilder(operation + " " + subject)
                .setParent(extent.parentId() == null ? Context.root() : within(next.trace, spanId(extent.parentId())))
                .setSpanKind(kind)
                .setStartTimestamp(extent.start())
                .setAttribute("gen_ai.operation.name", operation)
                .setAttribute("gen_ai.agent.name", extent.agent())
                .setAttribute("gen_ai.conversation.id", extent.run().sessionId())
                .setAttribute("quarterdeck.tab", extent.run().tab())
                .setAttribute("quarterdeck.run.id", extent.run().id())
                .setAttribute("quarterdeck.status", status.name().toLowerCase(Locale.ROOT))
                .startSpan();
        // An error's message can quote a prompt, so it stays in the log.
        return status == RunStatus.FAILED
                ? span.setStatus(StatusCode.ERROR).setAttribute("error.type", "_OTHER")
                : span;
    }

    /** A parent's span is made after its children's, so the sampler is asked now what it will decide for the root. */
    private Context within(String traceId, String parentSpanId) {
        SamplingDecision decision = provider.getSampler()
                .shouldSample(Context.root(), traceId, "invoke_agent", SpanKind.INTERNAL, Attributes.empty(), List.of())
                .getDecision();
        TraceFlags flags =
                decision == SamplingDecision.RECORD_AND_SAMPLE ? TraceFlags.getSampled() : TraceFlags.getDefault();
        return Context.root()
                .with(Span.wrap(SpanContext.create(traceId, parentSpanId, flags, TraceState.getDefault())));
    }

    private static String spanId(String workId) {
        return digest(workId).substring(0, 16);
    }

    private static String digest(String text) {
        return DigestUtils.md5DigestAsHex(text.getBytes(UTF_8));
    }

    /** The SDK takes no ids with a span; it asks this for them. */
    private static final class NextIds implements IdGenerator {
        private String trace = "";
        private String span = "";

        @Override
        public String generateTraceId() {
            return trace;
        }

        @Override
        public String generateSpanId() {
            return span;
        }
    }
}
