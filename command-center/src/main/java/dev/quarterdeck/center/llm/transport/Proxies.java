package dev.quarterdeck.center.llm.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.ProxyRules.Route;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.Credentials;
import okhttp3.HttpUrl;

/** The proxy that the usual environment variables name for a URL. Loopback is never proxied. */
final class Proxies {

    private static final Pattern LOOPBACK = Pattern.compile("(.*\\.)?localhost\\.?|127(\\.\\d+){3}|::1|0\\.0\\.0\\.0");
    private static final Pattern IPV4 = Pattern.compile("\\d{1,3}(\\.\\d{1,3}){3}");
    private static final Pattern RANGE = Pattern.compile("(" + IPV4 + ")/(?<bits>[12]?\\d|3[0-2])");
    private static final Pattern PROXY_URL = Pattern.compile("(?i)(?:(?<scheme>\\w+)://)?(?<rest>.*)");
    private static final int SOCKS_PORT = 1080;

    static final Route DIRECT = new Route(Proxy.NO_PROXY, null);

    private final Map<String, String> environment;

    Proxies(Map<String, String> environment) {
        this.environment = environment;
    }

    Route routeTo(HttpUrl url) {
        if (LOOPBACK.matcher(url.host()).matches() || isExempt(url)) {
            return DIRECT;
        }
        return variable(url.scheme() + "_proxy")
                .or(() -> variable("all_proxy"))
                .map(this::routeIn)
                .orElse(DIRECT);
    }

    /** The name, in the case in which it is set. */
    private Optional<String> variable(String name) {
        return Stream.of(name, name.toUpperCase(Locale.ROOT))
                .filter(spelling -> !valueOf(spelling).isEmpty())
                .findFirst();
    }

    private String valueOf(String variable) {
        return environment.getOrDefault(variable, "").strip();
    }

    private Route routeIn(String variable) {
        Matcher parts = PROXY_URL.matcher(valueOf(variable));
        HttpUrl url = parts.matches() ? HttpUrl.parse("http://" + parts.group("rest")) : null;
        if (url != null) {
            String scheme = requireNonNullElse(parts.group("scheme"), "http").toLowerCase(Locale.ROOT);
            String login = url.username().isEmpty() ? null : Credentials.basic(url.username(), url.password(), UTF_8);
            if (scheme.equals("http")) {
                return new Route(proxy(Proxy.Type.HTTP, url.host(), url.port()), login);
            }
            if (scheme.matches("socks(5h?)?") && login == null) {
                int port = parts.group("rest").matches(".*:\\d+/?") ? url.port() : SOCKS_PORT;
                return new Route(proxy(Proxy.Type.SOCKS, url.host(), port), null);
            }
        }
        throw ProblemException.invalid("The variable " + variable + " names no proxy that can be used. Set it to"
                + " http://host:port, http://user:password@host:port or socks5://host:port, and start again.");
    }

    private static Proxy proxy(Proxy.Type type, String host, int port) {
        return new Proxy(type, InetSocketAddress.createUnresolved(host, port));
    }

    private boolean isExempt(HttpUrl url) {
        String list = variable("no_proxy").map(this::valueOf).orElse("").toLowerCase(Locale.ROOT);
        return Stream.of(list.split("[,\\s]+")).anyMatch(entry -> entry.equals("*") || covers(entry, url));
    }

    private static boolean covers(String entry, HttpUrl url) {
        Matcher range = RANGE.matcher(entry);
        if (range.matches()) {
            int hostBits = 32 - Integer.parseInt(range.group("bits"));
            return IPV4.matcher(url.host()).matches()
                    && number(url.host()) >> hostBits == number(range.group(1)) >> hostBits;
        }
        String suffix = "." + entry.replaceAll("^\\*?\\.|[\\[\\]]", "");
        String host = "." + url.host();
        return !entry.isEmpty() && (host.endsWith(suffix) || (host + ":" + url.port()).endsWith(suffix));
    }

    private static long number(String address) {
        return Stream.of(address.split("\\.")).mapToLong(Long::parseLong).reduce(0, (high, low) -> high << 8 | low);
    }
}
