package dev.quarterdeck.text;

/**
 * Something wrong in a file that people write by hand.
 *
 * @param line counted from 1
 * @param cause in whole sentences
 */
public record Flaw(int line, String cause) {
    @Override
    public String toString() {
        return "Line " + line + ": " + cause;
    }
}
