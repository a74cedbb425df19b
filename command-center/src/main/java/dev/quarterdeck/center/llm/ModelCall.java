package dev.quarterdeck.center.llm;

import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.center.llm.provider.CallFailure;
import dev.quarterdeck.center.llm.provider.Target;
import dev.quarterdeck.center.llm.stream.ReplyBuilder;
import dev.quarterdeck.center.llm.text.TextTools;
import dev.quarterdeck.center.llm.text.WrittenCalls;
import dev.quarterdeck.center.llm.transport.Transport;
import dev.quarterdeck.center.llm.wire.Adaptation;
import dev.quarterdeck.center.llm.wire.ImageSelection;
import dev.quarterdeck.center.llm.wire.Images;
import dev.quarterdeck.center.llm.wire.RequestCache;
import dev.quarterdeck.center.llm.wire.WireBody;
import dev.quarterdeck.center.settings.ModelSettings;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One request to one model. It adapts to what the provider objects to; waiting and trying again is for its caller. */
public final class ModelCall {
    private static final Logger LOG = LoggerFactory.getLogger(ModelCall.class);

    private final Target target;
    private final ModelRequest request;
    private final Images images;
    private final RequestCache cache;
    private final Transport transport;
    private final CallListener listener;
    private final Consumer<String> raw;
    private final Set<Adaptation> adaptations = EnumSet.noneOf(Adaptation.class);
    private @Nullable WireBody announced;

    /** The consumer hears the raw reply, line by line, and how each attempt began and ended. */
    public ModelCall(
            Target target,
            ModelRequest request,
            Images images,
            RequestCache cache,
            Transport transport,
            CallListener listener,
            Consumer<String> raw) {
        this.target = target;
        this.request = ImageSelection.apply(request, target.model().vision(), images);
        this.images = images;
        this.cache = cache;
        this.transport = transport;
        this.listener = listener;
        this.raw = raw;
    }

    /** Sends the request, and sends it again at once as long as a refusal names something that can be changed. */
    public Reply attempt(Duration idleTimeout) throws CallFailure, InterruptedException {
        while (true) {
            WireBody body = announced == null ? announceBody() : announced;
            try {
                return exchange(body, idleTimeout);
            } catch (CallFailure failure) {
                raw.accept("<<STREAM_ERROR: " + failure.explain(target) + ">>");
                adaptations.add(adaptationFor(failure, body).orElseThrow(() -> failure));
                announced = null;
            }
        }
    }

    /** Those in use. Add known ones before the first attempt. */
    Set<Adaptation> adaptations() {
        return adaptations;
    }

    private WireBody announceBody() {
        boolean asText = target.model().toolMode() == ModelSettings.ToolMode.TEXT;
        WireBody body = cache.write(target, asText ? TextTools.write(request) : request, images, adaptations);
        listener.sending(
                new SentRequest(target.model().name(), transport.url(), transport.headerNames(), body.envelope()),
                body.messages());
        announced = body;
        return body;
    }

    private Reply exchange(WireBody body, Duration idleTimeout) throws CallFailure, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        var reply = new ReplyBuilder(
                listener::thinking, new WrittenCalls(request, target.model().toolMode(), listener::content));
        raw.accept("<<STREAM_START: " + target.model().modelId() + " at " + transport.url() + ">>");
        try {
            transport.exchange(body, reply, idleTimeout, raw);
        } catch (InterruptedException | RuntimeException e) {
            raw.accept("<<STREAM_STOPPED>>");
            throw e;
        }
        raw.accept("<<STREAM_END>>");
        return reply.finish(target, body);
    }

    private Optional<Adaptation> adaptationFor(CallFailure failure, WireBody refused) {
        Optional<Adaptation> next =
                failure.objection().flatMap(objection -> Adaptation.answering(objection, refused.tree(), adaptations));
        next.ifPresent(adaptation -> LOG.info(
                "Adapting requests to {} with {}. {}", target.model().name(), adaptation, failure.explain(target)));
        return next;
    }
}
