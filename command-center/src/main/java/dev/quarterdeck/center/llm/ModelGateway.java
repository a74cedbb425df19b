package dev.quarterdeck.center.llm;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.Reply;
import dev.quarterdeck.center.llm.wire.Images;
import dev.quarterdeck.center.llm.wire.RequestCache;
import dev.quarterdeck.center.settings.ModelSettings;

/** The only way to a model. It knows nothing of runs or the log: a listener records what it reports. */
public interface ModelGateway {

    /**
     * Streams one call, with its retries, on the calling virtual thread.
     *
     * @param cache that of the conversation which the request continues, or a new one
     * @throws ProblemException if no model is set up or the call failed for good; the message holds no key,
     *     and its kind is {@code TOO_LARGE} if the request overflowed the context window
     * @throws InterruptedException once the connection is closed, if the thread was interrupted
     */
    Reply call(ModelChoice choice, ModelRequest request, Images images, RequestCache cache, CallListener listener)
            throws InterruptedException;

    /**
     * The model that a call would go to now.
     *
     * @throws ProblemException if there is none
     */
    ModelSettings.Model model(ModelChoice choice);

    /**
     * Reads a request back from its wire form, perhaps edited by the user. Sent to the same model, the result gives the
     * same messages and tools again.
     *
     * @throws ProblemException naming the first message that cannot be read
     */
    ModelRequest parse(SentRequest request, Images images);
}
