package dev.quarterdeck.center.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.ProblemException;
import java.security.MessageDigest;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;

/** The slow hash for secrets that people choose. */
public final class Passwords {

    private static final int MIN_CHARS = 8;
    private static final int MAX_CHARS = 1000;
    private static final PasswordEncoder BCRYPT = new BCryptPasswordEncoder(10);

    /** A well-formed hash that nothing matches, so that refusing an unknown name takes as long as a wrong password. */
    public static final String DECOY = "$2a$10$" + ".".repeat(53);

    private Passwords() {}

    /** Hashes a password that someone chose, after checking its length. */
    public static String hashNew(@Nullable String password) {
        if (password == null || password.strip().length() < MIN_CHARS || password.length() > MAX_CHARS) {
            throw ProblemException.invalid("A password needs " + MIN_CHARS + " to " + MAX_CHARS + " characters.");
        }
        return hash(password);
    }

    public static String hash(String secret) {
        return requireNonNull(BCRYPT.encode(digest(secret)));
    }

    public static boolean matches(String secret, String hash) {
        return BCRYPT.matches(digest(secret), hash);
    }

    /** Compares two secrets in a time that tells nothing of either. */
    public static boolean same(String one, String other) {
        return MessageDigest.isEqual(digest(one).getBytes(UTF_8), digest(other).getBytes(UTF_8));
    }

    /** Bcrypt reads only 72 bytes. Keyboards differ in how they compose accents, and pasting adds spaces. */
    private static String digest(String secret) {
        return Tokens.hash("quarterdeck:" + Normalizer.normalize(secret.strip(), Normalizer.Form.NFC));
    }
}
