package dev.quarterdeck.center.llm.wire;

import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.ModelRequest;
import dev.quarterdeck.api.model.ToolDefinition;
import dev.quarterdeck.center.llm.provider.Target;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Writes the requests of one conversation. Each usually repeats the one before and adds to it, and then only what is new
 * is written. One cache must not serve two sessions, because an image's name means something else in each.
 */
public final class RequestCache {

    /** All besides the messages themselves that decides how they are written. */
    private record Form(Target target, List<String> tools, Set<Adaptation> adaptations) {}

    private record Written(Form form, List<Message> source, RequestWriter writer, WireMessages messages) {

        boolean isBeginningOf(List<Message> longer) {
            if (source.isEmpty() || longer.size() < source.size()) {
                return false;
            }
            boolean bothPrompted = source.getFirst() instanceof Message.Instructions
                    && longer.getFirst() instanceof Message.Instructions;
            for (int i = bothPrompted ? 1 : 0; i < source.size(); i++) {
                if (!Objects.equals(source.get(i), longer.get(i))) {
                    return false;
                }
            }
            return true;
        }
    }

    /** Taken out while in use, since a thread that a stop left behind may still be writing. */
    private final AtomicReference<@Nullable Written> latest = new AtomicReference<>();

    public WireBody write(Target target, ModelRequest request, Images images, Set<Adaptation> adaptations) {
        List<Message> source = request.messages();
        var form = new Form(
                target, request.tools().stream().map(ToolDefinition::name).toList(), Set.copyOf(adaptations));
        Written earlier = latest.getAndSet(null);
        if (earlier == null || !earlier.form().equals(form) || !earlier.isBeginningOf(source)) {
            earlier =
                    new Written(form, List.of(), new RequestWriter(target, request.tools(), images), WireMessages.NONE);
        }
        int repeated = earlier.source().size();
        WireMessages messages = earlier.messages();
        if (repeated > 0 && !source.getFirst().equals(earlier.source().getFirst())) {
            messages = messages.withHead(
                    RequestWriter.message("system", source.getFirst().content()));
        }
        ObjectNode body = earlier.writer().next(source.subList(repeated, source.size()), request.tools(), adaptations);
        messages = messages.plus(body.path(WireBody.MESSAGES));
        body.putArray(WireBody.MESSAGES);
        latest.set(new Written(form, source, earlier.writer(), messages));
        return new WireBody(body, messages);
    }

    /** The size of the messages that it holds. */
    public long bytes() {
        Written held = latest.get();
        return held == null ? 0 : held.messages().length();
    }
}
