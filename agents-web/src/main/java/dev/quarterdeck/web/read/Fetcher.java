package dev.quarterdeck.web.read;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.AddressGuard;
import dev.quarterdeck.web.http.Download;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;

/** Downloads a page, following redirects itself so that the guard sees each one. */
final class Fetcher {
    static final int MAX_MB = 32;
    private static final int MAX_REDIRECTS = 10;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    private final AddressGuard guard;
    private final HostLimits limits = new HostLimits();

    /** A page's content, and the addresses that led to it. The last is its own. */
    record Fetched(List<HttpUrl> route, Download download) {}

    Fetcher(AddressGuard guard) {
        this.guard = guard;
    }

    Fetched fetch(HttpUrl start) throws IOException, InterruptedException {
        var route = new ArrayList<>(List.of(start));
        var cookies = new Cookies();
        while (route.size() <= MAX_REDIRECTS + 1) {
            HttpUrl url = route.getLast();
            Download reply = get(url, cookies);
            if (!REDIRECTS.contains(reply.status())) {
                requireUsable(url, reply);
                return new Fetched(List.copyOf(route), reply);
            }
            HttpUrl next = reply.header("Location").isEmpty() ? null : url.resolve(reply.header("Location"));
            if (next == null) {
                throw ProblemException.invalid(url.host()
                        + " redirects to something that is not an http or https address. Try another source.");
            }
            route.add(next);
        }
        throw ProblemException.unavailable(
                start + " redirects more than " + MAX_REDIRECTS + " times. Try another source.");
    }

    /** Throws a problem unless the address may be reached now. */
    List<InetAddress> check(HttpUrl url) throws IOException {
        return guard.resolve(url.host(), url.port());
    }

    private Download get(HttpUrl url, CookieJar cookies) throws IOException, InterruptedException {
        List<InetAddress> addresses = check(url);
        OkHttpClient pinned = Download.client()
                // A proxy would look the name up again, out of the guard's sight.
                .proxy(Proxy.NO_PROXY)
                .dns(host -> addresses)
                .socketFactory(new CheckedSockets(addresses))
                .cookieJar(cookies)
                .build();
        Request request = new Request.Builder()
                .url(url)
                .header("User-Agent", Download.USER_AGENT)
                .header("Accept", "text/html,application/xhtml+xml,application/pdf,text/*;q=0.9,*/*;q=0.8")
                .build();
        Semaphore place = limits.enter(url);
        try {
            return Download.of(pinned.newCall(request), MAX_MB << 20);
        } finally {
            place.release();
        }
    }

    private static void requireUsable(HttpUrl url, Download reply) {
        if (reply.status() / 100 != 2) {
            String meaning = switch (reply.status()) {
                case 401, 402, 403, 451 -> "it needs a login or blocks programs. Try another source.";
                case 404, 410 -> "there is no such page. Check the address, or search for it.";
                case 429 -> "it is at its rate limit. Wait, or try another source.";
                default -> "the site has a fault. Try later, or try another source.";
            };
            throw ProblemException.unavailable(url.host() + " answered with HTTP " + reply.status() + ": " + meaning);
        }
        if (reply.truncated()) {
            throw ProblemException.tooLarge(
                    "The page is larger than the limit of " + MAX_MB + " MB. Try another source.");
        }
        // OkHttp asks for gzip, and takes the header away when it unpacks that.
        if (reply.header("Content-Encoding").matches("(?i).*\\b(br|zstd|deflate|compress|gzip)\\b.*")) {
            throw ProblemException.unavailable(
                    url.host() + " sent a kind of compression that was not asked for. Try another source.");
        }
    }

    /** Lasts for one page: some sites redirect for ever unless they get back the cookie that they set on the way. */
    private static final class Cookies implements CookieJar {
        private final Map<String, Cookie> cookies = new LinkedHashMap<>();

        @Override
        public void saveFromResponse(HttpUrl url, List<Cookie> received) {
            received.stream()
                    .filter(cookie -> (cookie.name() + cookie.value()).matches("[ -~]*"))
                    .forEach(cookie -> cookies.put(cookie.domain() + " " + cookie.name(), cookie));
        }

        @Override
        public List<Cookie> loadForRequest(HttpUrl url) {
            return cookies.values().stream()
                    .filter(cookie -> cookie.matches(url))
                    .toList();
        }
    }
}
