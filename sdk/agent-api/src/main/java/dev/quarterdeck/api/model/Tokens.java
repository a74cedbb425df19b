package dev.quarterdeck.api.model;

/** Estimates the size of text for a model. No tokenizer fits every model, so leave a margin. */
public final class Tokens {
    private static final int ASCII_CHARS_PER_TOKEN = 4;

    private Tokens() {}

    /** Scripts other than ASCII take about a token a character, so they count that way. */
    public static long in(String text) {
        long ascii = 0;
        for (int i = 0; i < text.length(); i++) {
            ascii += text.charAt(i) < 128 ? 1 : 0;
        }
        return Math.ceilDiv(ascii, ASCII_CHARS_PER_TOKEN) + text.length() - ascii;
    }

    /** About how many characters of this text make so many tokens. */
    public static int charsFor(long tokens, String text) {
        return (int) Math.min(text.length(), tokens * text.length() / Math.max(1, in(text)));
    }
}
