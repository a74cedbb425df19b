package dev.quarterdeck.center.account;

/** What a random secret stands for. */
public enum TokenKind {
    /** A personal API key. */
    KEY,
    /** The owner's key from the console of a server that must not run open and was given no credential. */
    PRINTED_KEY,
    /** A browser's cookie while it is signed in. */
    SIGN_IN,
    /** The cookie of a browser that once knew the password. It opens nothing, but has its own count of attempts. */
    KNOWN_BROWSER
}
