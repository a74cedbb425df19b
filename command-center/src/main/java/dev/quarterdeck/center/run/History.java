package dev.quarterdeck.center.run;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.model.Message;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * A tab's conversation as its model sees it.
 *
 * @param estimated the tokens of all the messages, by estimate
 * @param measured the provider's count of the latest call's prompt, with an estimate of the messages that came since
 */
record History(List<Message> messages, long estimated, long measured) {

    static final History EMPTY = new History(List.of(), 0, 0);

    static History of(Recorded.Compacted compacted) {
        return EMPTY.plus(List.of(Recorded.Messages.of(compacted.messages())));
    }

    History plus(List<Recorded.Messages> changes) {
        var all = new ArrayList<>(messages);
        long estimate = estimated;
        long measure = measured;
        for (Recorded.Messages change : changes) {
            long added = Texts.tokens(change.messages());
            estimate += added;
            measure = requireNonNullElse(change.promptTokens(), measure) + added;
            all.addAll(change.messages());
        }
        return new History(Collections.unmodifiableList(all), estimate, measure);
    }

    /** The size of the next request: the provider's last count and what came since, or an estimate if that is more. */
    long tokens(long overhead) {
        return Math.max(overhead + estimated, measured);
    }
}
