package dev.quarterdeck.center.llm;

import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.llm.provider.CallFailure;
import dev.quarterdeck.center.llm.provider.Target;
import dev.quarterdeck.center.llm.text.TextTools;
import dev.quarterdeck.center.llm.transport.Transports;
import dev.quarterdeck.center.llm.wire.Adaptation;
import dev.quarterdeck.center.llm.wire.Images;
import dev.quarterdeck.center.llm.wire.RequestCache;
import dev.quarterdeck.center.llm.wire.RequestParser;
import dev.quarterdeck.center.settings.Limits;
import dev.quarterdeck.center.settings.ModelCatalog;
import dev.quarterdeck.center.settings.ModelSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;

/** Makes the attempts of a call: waits out what will pass, and remembers how each model had to be adapted to. */
@Component
final class StreamingGateway implements ModelGateway, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamingGateway.class);

    private final ModelCatalog catalog;
    private final Settings settings;
    private final Transports transports;
    private final StreamLog streamLog;
    private final Backoff backoff;

    /** Keyed by all of a model's settings, so that changing them starts afresh. */
    private final Map<Target, Set<Adaptation>> learned = new ConcurrentHashMap<>();

    @Autowired
    StreamingGateway(ModelCatalog catalog, Settings settings, Transports transports, ServerOptions options) {
        this(catalog, settings, transports, StreamLog.of(options.environment()), Backoff.STANDARD);
    }

    StreamingGateway(
            ModelCatalog catalog, Settings settings, Transports transports, StreamLog streamLog, Backoff backoff) {
        this.catalog = catalog;
        this.settings = settings;
        this.transports = transports;
        this.streamLog = streamLog;
        this.backoff = backoff;
    }

    @Override
    public Reply call(
            ModelChoice choice, ModelRequest request, Images images, RequestCache cache, CallListener listener)
            throws InterruptedException {
        Target target = new Targets(catalog.models()).of(choice);
        var call = new ModelCall(
                target, request, images, cache, transports.to(target.provider()), listener, streamLog.forCall(target));
        call.adaptations().addAll(learned.getOrDefault(target, Set.of()));
        for (int attempt = 1; ; attempt++) {
            try {
                Reply reply = call.attempt(
                        Duration.ofSeconds(settings.get(Limits.SECTION).idleTimeoutSeconds()));
                // Only now is it known that the adaptations were the right ones.
                if (!call.adaptations().isEmpty()) {
                    learned.put(target, call.adaptations());
                }
                return reply;
            } catch (CallFailure failure) {
                LOG.info("Attempt {} failed. {}", attempt, failure.explain(target));
                Duration delay = backoff.after(attempt, failure, target);
                listener.retrying(attempt + 1, backoff.maxAttempts(), delay, failure.explain(target));
                Thread.sleep(delay);
            }
        }
    }

    @Override
    public ModelSettings.Model model(ModelChoice choice) {
        return new Targets(catalog.models()).of(choice).model();
    }

    @Override
    public ModelRequest parse(SentRequest request, Images images) {
        return TextTools.read(
                RequestParser.parse(new Targets(catalog.models()).named(request.model()), request.body(), images));
    }

    @Override
    public void close() throws IOException {
        streamLog.close();
    }
}
