package dev.quarterdeck.center.run;

import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.api.model.Tokens;
import dev.quarterdeck.internal.Surrogates;
import java.util.List;

/** Measures and shortens text for a model. */
final class Texts {

    private static final int TOKENS_PER_MESSAGE = 4;

    private Texts() {}

    static long tokens(Message message) {
        long calls = message instanceof Message.Assistant reply
                ? reply.toolCalls().stream()
                        .mapToLong(call -> Tokens.in(call.name() + call.arguments()))
                        .sum()
                : 0;
        return TOKENS_PER_MESSAGE + Tokens.in(message.content()) + calls;
    }

    static long tokens(List<Message> messages) {
        return messages.stream().mapToLong(Texts::tokens).sum();
    }

    /** The text, or if it is longer than {@code chars} its head and tail around a note of what is left out. */
    static String headAndTail(String text, int chars, String note) {
        if (text.length() <= chars) {
            return text;
        }
        int headEnd = Surrogates.cutAt(text, chars / 2);
        int tailStart = Surrogates.cutAt(text, text.length() - chars / 2);
        return text.substring(0, headEnd) + "\n[... " + (tailStart - headEnd) + " characters left out." + note + "]\n"
                + text.substring(tailStart);
    }
}
