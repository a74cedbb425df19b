package dev.quarterdeck.center.metrics;

import dev.quarterdeck.api.RunStatus;
import dev.quarterdeck.api.model.Usage;
import dev.quarterdeck.center.config.Version;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.ClassLoaderMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Counts and times finished work for Prometheus. */
@Component
@ConditionalOnBooleanProperty("quarterdeck.metrics")
final class Metrics implements Work.Listener, AutoCloseable {

    private static final Duration[] BUCKETS = LongStream.of(
                    100, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000, 120_000, 300_000, 900_000, 3_600_000)
            .mapToObj(Duration::ofMillis)
            .toArray(Duration[]::new);

    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final JvmGcMetrics collections = new JvmGcMetrics();
    private final BoundedLabel agents = new BoundedLabel("agent", 50);
    private final BoundedLabel models = new BoundedLabel("model", 50);
    private final BoundedLabel tools = new BoundedLabel("tool", 200);

    Metrics(JdbcClient sql) {
        List.of(
                        collections,
                        new JvmMemoryMetrics(),
                        new JvmThreadMetrics(),
                        new ClassLoaderMetrics(),
                        new ProcessorMetrics(),
                        new FileDescriptorMetrics(),
                        new UptimeMetrics())
                .forEach(meters -> meters.bindTo(registry));
        Gauge.builder("quarterdeck.build.info", () -> 1)
                .description("The server's version")
                .tag("version", Version.CURRENT)
                .register(registry);
        Gauge.builder(
                        "quarterdeck.runs.unfinished",
                        () -> sql.sql("SELECT COUNT(*) FROM runs WHERE NOT ended")
                                .query(Long.class)
                                .single())
                .description("Runs that work or wait, on all nodes")
                .register(registry);
    }

    @Override
    public void finished(Work work) {
        Duration duration = work.extent().duration();
        switch (work) {
            case Work.AgentRun run -> {
                Tags agent = agents.of(run.extent().agent());
                count("runs", "Runs that ended", agent.and(status(run.status())), 1);
                time("run.duration", "From a run's message to its end", agent, duration);
            }
            case Work.ModelCall call -> modelCall(call, duration);
            case Work.ToolCall call -> {
                Tags tool = tools.of(call.tool());
                RunStatus status = call.failed() ? RunStatus.FAILED : RunStatus.COMPLETED;
                count("tool.calls", "Tool calls that ended", tool.and(status(status)), 1);
                time("tool.duration", "From a tool's call to its result", tool, duration);
            }
        }
    }

    /** In Prometheus's text format, version 0.0.4. */
    String scrape() {
        return registry.scrape();
    }

    @Override
    public void close() {
        collections.close();
        registry.close();
    }

    private void modelCall(Work.ModelCall call, Duration duration) {
        Tags model = models.of(call.model().name());
        count("model.calls", "Model calls that ended", model.and(status(call.status())), 1);
        count("model.retries", "Further attempts at model calls", model, call.retries());
        Work.Reply reply = call.reply();
        if (reply == null) {
            return;
        }
        time("model.call.duration", "Completed model calls, with their retries", model, duration);
        time("model.first.token", "From a request to its first token", model, reply.firstToken());
        Usage usage = reply.usage();
        Tags spender = model.and(agents.of(call.extent().agent()));
        count("tokens", "Tokens of model calls", spender.and("type", "input"), (double) usage.promptTokens());
        count("tokens", "Tokens of model calls", spender.and("type", "output"), (double) usage.completionTokens());
        count("cost", "Cost of model calls, by the prices in settings", spender, usage.cost());
    }

    private void count(String name, String description, Tags tags, double amount) {
        Counter.builder("quarterdeck." + name)
                .description(description)
                .tags(tags)
                .register(registry)
                .increment(amount);
    }

    private void time(String name, String description, Tags tags, Duration duration) {
        Timer.builder("quarterdeck." + name)
                .description(description)
                .tags(tags)
                .serviceLevelObjectives(BUCKETS)
                .register(registry)
                .record(duration);
    }

    private static Tags status(RunStatus status) {
        return Tags.of("status", status.name().toLowerCase(Locale.ROOT));
    }
}
