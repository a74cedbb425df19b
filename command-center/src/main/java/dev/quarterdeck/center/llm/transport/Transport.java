package dev.quarterdeck.center.llm.transport;

import dev.quarterdeck.center.llm.provider.CallFailure;
import dev.quarterdeck.center.llm.stream.ReplyBuilder;
import dev.quarterdeck.center.llm.wire.WireBody;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** A way to one model. It makes single attempts and never repeats one by itself. */
public interface Transport {

    /** Where requests go, fit to show. */
    String url();

    /** Of the key's header and the configured ones. */
    List<String> headerNames();

    /** The entries of the provider's list of models, as it sent them. */
    List<JsonNode> models(Duration idleTimeout) throws CallFailure, InterruptedException;

    /**
     * Sends the body and returns when the reply is whole. However it ends, the provider is no longer being read.
     *
     * @param onLine hears the raw reply, line by line
     */
    void exchange(WireBody body, ReplyBuilder reply, Duration idleTimeout, Consumer<String> onLine)
            throws CallFailure, InterruptedException;
}
