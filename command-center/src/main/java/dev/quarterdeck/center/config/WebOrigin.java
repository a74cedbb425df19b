package dev.quarterdeck.center.config;

import java.net.IDN;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a page comes from, spelled as a browser sends it in {@code Origin}.
 *
 * @param port 0 if the scheme has no usual port and none is given
 */
public record WebOrigin(String scheme, String host, int port) {

    private static final Pattern PARTS =
            Pattern.compile("([a-z][a-z0-9+.-]*)://(\\[[0-9a-f:.]+]|[^\\[\\]:/]+)(?::(\\d{1,5}))?/?");
    private static final Pattern HOST = Pattern.compile("\\[.+]|\\w[\\w.-]*");

    /** Empty if the text is anything more or less than a scheme, a host and perhaps a port. */
    public static Optional<WebOrigin> parse(String text) {
        Matcher parts = PARTS.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String scheme = parts.group(1);
        int port = parts.group(3) == null ? usualPort(scheme) : Integer.parseInt(parts.group(3));
        try {
            String host = IDN.toASCII(parts.group(2));
            return HOST.matcher(host).matches() && port <= 65535
                    ? Optional.of(new WebOrigin(scheme, host, port))
                    : Optional.empty();
        } catch (IllegalArgumentException notAName) {
            return Optional.empty();
        }
    }

    public boolean hasUsualPort() {
        return port == usualPort(scheme);
    }

    /** The host, with the port unless it is the scheme's usual one. */
    public String authority() {
        return hasUsualPort() ? host : host + ":" + port;
    }

    @Override
    public String toString() {
        return scheme + "://" + authority();
    }

    private static int usualPort(String scheme) {
        return switch (scheme) {
            case "http" -> 80;
            case "https" -> 443;
            default -> 0;
        };
    }
}
