package dev.quarterdeck.center.access;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.account.AccountStatus;
import dev.quarterdeck.center.config.Loopback;
import dev.quarterdeck.center.config.ServerOptions;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The identity provider, from the environment.
 *
 * @param clientSecret empty for a public client
 * @param join who needs no approval: {@code anyone}, or domains of verified e-mail addresses
 */
record OidcSettings(String issuer, String clientId, String clientSecret, String label, Set<String> join) {

    private static final String PREFIX = "QUARTERDECK_OIDC_";
    private static final String ANYONE = "anyone";

    /** Empty if none is named. Throws a {@link ProblemException} if the variables cannot work. */
    static Optional<OidcSettings> of(ServerOptions options) {
        String issuer = options.variable(PREFIX + "ISSUER");
        String clientId = options.variable(PREFIX + "CLIENT_ID");
        if (issuer.isEmpty() && clientId.isEmpty()) {
            return Optional.empty();
        }
        if (issuer.isEmpty() || clientId.isEmpty() || !options.deployment().multiUser()) {
            throw ProblemException.invalid("An identity provider needs all of " + PREFIX + "ISSUER, " + PREFIX
                    + "CLIENT_ID and --multi-user.");
        }
        String host = hostOf(issuer);
        String label = options.variable(PREFIX + "LABEL");
        return Optional.of(new OidcSettings(
                issuer,
                clientId,
                options.variable(PREFIX + "CLIENT_SECRET"),
                label.isEmpty() ? host : label,
                whoMayJoin(options.variable(PREFIX + "JOIN"))));
    }

    AccountStatus statusOfNewcomer(@Nullable String verifiedEmail) {
        boolean ofDomain = verifiedEmail != null
                && join.stream()
                        .anyMatch(
                                domain -> verifiedEmail.toLowerCase(Locale.ROOT).endsWith("@" + domain));
        return ofDomain || join.contains(ANYONE) ? AccountStatus.ACTIVE : AccountStatus.WAITING;
    }

    @Override
    public String toString() {
        return clientId + " at " + issuer;
    }

    private static String hostOf(String issuer) {
        var url = Pattern.compile("(https?)://(\\[::1]|[\\w.-]+)(:\\d+)?(/[^\\s?#]*)?")
                .matcher(issuer);
        if (!url.matches() || (url.group(1).equals("http") && !Loopback.isNamedBy(url.group(2)))) {
            throw ProblemException.invalid(
                    PREFIX + "ISSUER must be an https:// address, or an http:// one on this machine.");
        }
        return url.group(2);
    }

    private static Set<String> whoMayJoin(String value) {
        Set<String> entries = Arrays.stream(value.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .map(entry -> entry.replaceFirst("^@", ""))
                .filter(entry -> !entry.isEmpty() && !entry.equals("approved"))
                .collect(Collectors.toUnmodifiableSet());
        if (!entries.stream().allMatch(entry -> entry.equals(ANYONE) || entry.matches("[a-z0-9-]+(\\.[a-z0-9-]+)+"))) {
            throw ProblemException.invalid(PREFIX + "JOIN must be approved, anyone, or domains such as example.org.");
        }
        return entries;
    }
}
