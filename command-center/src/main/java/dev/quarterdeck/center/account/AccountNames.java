package dev.quarterdeck.center.account;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an account may be called. Letters of any script pass; invisible characters, which could disguise one, do not. */
final class AccountNames {

    private static final int MAX_CHARS = 100;
    private static final String ALLOWED = "\\p{L}\\p{M}\\p{N} ._@+'-";
    private static final Pattern NAME = Pattern.compile("[" + ALLOWED + "]{1," + MAX_CHARS + "}");

    private AccountNames() {}

    static String checked(@Nullable String typed) {
        String name = tidy(requireNonNullElse(typed, ""));
        if (!NAME.matcher(name).matches()) {
            throw ProblemException.invalid(
                    "A name has 1 to " + MAX_CHARS + " characters: letters, digits, spaces and . _ @ + ' -");
        }
        return name;
    }

    /** The nearest valid name to one that an identity provider gave, with room for a number after it. */
    static String nearest(String given) {
        String name = tidy(given).replaceAll("[^" + ALLOWED + "]", "-");
        return name.isEmpty() ? "user" : tidy(name.replaceFirst("(.{" + (MAX_CHARS - 10) + "}).*", "$1"));
    }

    /** The form in which names are compared. PostgreSQL takes no NUL, not even in a query. */
    static String folded(String name) {
        return tidy(name).toLowerCase(Locale.ROOT).replace('\0', '?');
    }

    private static String tidy(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().replaceAll(" +", " ");
    }
}
