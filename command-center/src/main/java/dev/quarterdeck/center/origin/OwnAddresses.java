package dev.quarterdeck.center.origin;

import dev.quarterdeck.center.config.Loopback;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.config.WebOrigin;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The names under which this server answers, and the origins that its own page can have. */
final class OwnAddresses {

    private static final Pattern IP_ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]");

    private final boolean onLoopback;
    private final List<String> authorities;
    private final Set<String> names;

    OwnAddresses(ServerOptions options) {
        this.onLoopback = Loopback.isNamedBy(options.host());
        this.authorities = options.deployment().allowedHosts();
        this.names = authorities.stream()
                .map(authority -> authority.replaceFirst("\\.?(:\\d+)?$", ""))
                .collect(Collectors.toUnmodifiableSet());
    }

    /**
     * A site that points its own name at this server gets past a browser's rules on origins, but not to the cookies of
     * the real name. So a server on a network, which always asks for a credential, can answer to any name.
     */
    boolean answersTo(String host) {
        if (Loopback.isNamedBy(host)) {
            return true;
        }
        String name = host.toLowerCase(Locale.ROOT).replaceFirst("\\.$", "");
        return names.contains(name)
                || (!onLoopback && (names.isEmpty() || IP_ADDRESS.matcher(name).matches()));
    }

    boolean isOwnPage(WebOrigin origin, HttpServletRequest request) {
        boolean secure = origin.scheme().equals("https");
        if (!secure && (!origin.scheme().equals("http") || request.isSecure())) {
            return false;
        }
        // The last two are for a proxy that puts its upstream's address in Host, as nginx does by default.
        return isAddressed(origin, request)
                || authorities.contains(origin.authority())
                || ("same-origin".equals(request.getHeader("Sec-Fetch-Site")) && answersTo(origin.host()));
    }

    /** The port is compared with the Host header's, not the socket's, so that a tunnel may use another. */
    private static boolean isAddressed(WebOrigin origin, HttpServletRequest request) {
        String host = request.getServerName();
        boolean sameHost =
                origin.host().equalsIgnoreCase(host) || (Loopback.isNamedBy(origin.host()) && Loopback.isNamedBy(host));
        // Behind a proxy that ends TLS and does not say so, a Host without a port reads as port 80.
        return sameHost
                && (origin.port() == request.getServerPort()
                        || (origin.hasUsualPort() && request.getServerPort() == 80));
    }
}
