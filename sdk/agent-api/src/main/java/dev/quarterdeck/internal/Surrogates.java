package dev.quarterdeck.internal;

/** Keeps the two halves of a character such as an emoji together. */
public final class Surrogates {

    private Surrogates() {}

    /** Where to cut a text: at this position, or one before it if that would split a character in two. */
    public static int cutAt(CharSequence text, int position) {
        boolean splits = position > 0
                && position < text.length()
                && Character.isSurrogatePair(text.charAt(position - 1), text.charAt(position));
        return splits ? position - 1 : position;
    }
}
