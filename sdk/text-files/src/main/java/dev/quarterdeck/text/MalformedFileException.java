package dev.quarterdeck.text;

/** Says where a file that people write by hand is wrong, and why. */
public final class MalformedFileException extends Exception {

    private static final long serialVersionUID = 1L;

    private final int line;
    private final String reason;

    public MalformedFileException(int line, String reason) {
        super(new Flaw(line, reason).toString());
        this.line = line;
        this.reason = reason;
    }

    public Flaw flaw() {
        return new Flaw(line, reason);
    }
}
