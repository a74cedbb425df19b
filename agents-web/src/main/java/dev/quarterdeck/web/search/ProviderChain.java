package dev.quarterdeck.web.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.ProxyRules;
import dev.quarterdeck.internal.Phrases;
import dev.quarterdeck.web.SearchEngine;
import dev.quarterdeck.web.SearchResult;
import dev.quarterdeck.web.SearchResult.Failed;
import dev.quarterdeck.web.SearchResult.Found;
import dev.quarterdeck.web.SearchResult.Hit;
import dev.quarterdeck.web.SearchResult.Reason;
import dev.quarterdeck.web.WebSearch;
import dev.quarterdeck.web.http.Download;
import dev.quarterdeck.web.http.TimeLimit;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import okhttp3.Credentials;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks providers in order until one answers, and remembers the hits. */
final class ProviderChain implements WebSearch {
    private static final Logger LOG = LoggerFactory.getLogger(ProviderChain.class);
    /** The least that any provider takes. */
    private static final int MAX_QUERY_CHARS = 400;

    private static final int MAX_REPLY_BYTES = 4 << 20;
    private static final int MAX_TITLE_CHARS = 300;
    private static final int MAX_SNIPPET_CHARS = 1000;
    private static final int MAX_URL_CHARS = 2048;
    /** A shorter key is a placeholder, and hiding it would mangle ordinary words. */
    private static final int MIN_SECRET_CHARS = 8;

    private final Supplier<List<Account>> accounts;
    private final Iterable<SearchEngine> engines;
    private final ProxyRules proxies;
    private final Duration patience;

    private final Cache<Search, Found> cache = Caffeine.newBuilder()
            .maximumSize(500)
            .expireAfterWrite(Duration.ofMinutes(10))
            .build();

    /** The accounts are part of the cache's key, so that changed settings apply at once. */
    private record Search(List<Account> accounts, String query, int maxResults) {}

    /** @param engines read at each search, since plug-ins start after this */
    ProviderChain(
            Iterable<SearchEngine> engines, Supplier<List<Account>> accounts, ProxyRules proxies, Duration patience) {
        this.engines = engines;
        this.proxies = proxies;
        this.accounts = accounts;
        this.patience = patience;
    }

    @Override
    public SearchResult search(String query, int maxResults) throws InterruptedException {
        String words = query.strip().replaceAll("\\s+", " ");
        if (words.isEmpty() || words.length() > MAX_QUERY_CHARS) {
            throw ProblemException.invalid(
                    "A query must have from 1 to " + MAX_QUERY_CHARS + " characters. Search for a few key words.");
        }
        var search = new Search(accounts.get(), words, Math.clamp(maxResults, 1, MAX_RESULTS));
        Found known = cache.getIfPresent(search);
        return known != null ? known : askInOrder(search);
    }

    private SearchResult askInOrder(Search search) throws InterruptedException {
        var failures = new ArrayList<Failed>();
        for (SearchEngine engine : engines) {
            switch (ask(engine, search)) {
                case Found found -> {
                    if (!found.hits().isEmpty()) {
                        return found;
                    }
                }
                case Failed failed -> {
                    LOG.warn("Search: {}", failed.message());
                    failures.add(failed);
                }
            }
        }
        for (Account account : search.accounts()) {
            switch (ask(account, search)) {
                case Found raw -> {
                    Found found = tidy(raw, account.key(), search.maxResults());
                    if (!found.hits().isEmpty()) {
                        cache.put(search, found);
                    }
                    return found;
                }
                case Failed failed -> {
                    LOG.warn("Search: {} {}", account, failed.message());
                    failures.add(new Failed(failed.reason(), account + " " + failed.message()));
                }
            }
        }
        return new Failed(
                failures.getFirst().reason(),
                failures.stream().map(Failed::message).collect(Collectors.joining("\n")));
    }

    private SearchResult ask(SearchEngine engine, Search search) throws InterruptedException {
        try {
            return TimeLimit.run(patience, () -> {
                List<Hit> hits = engine.search(search.query(), search.maxResults());
                return tidy(new Found(hits), "", search.maxResults());
            });
        } catch (TimeoutException e) {
            return new Failed(Reason.TIMEOUT, engine.name() + " timed out.");
        } catch (IOException | RuntimeException e) {
            return Failures.unavailable(engine.name() + " failed: " + e.getMessage());
        }
    }

    private SearchResult ask(Account account, Search search) throws InterruptedException {
        // OkHttp would refuse such a header with an exception that quotes it.
        if (!account.key().matches("[ -~]*")) {
            return new Failed(Reason.BAD_KEY, "has an API key with characters that no key has. Paste it again.");
        }
        SearchProvider provider = account.type().provider();
        Request.Builder request = provider.request(account, search.query(), search.maxResults())
                .header("User-Agent", Download.USER_AGENT);
        HttpUrl endpoint = account.endpoint();
        if (!endpoint.username().isEmpty()) {
            request.header("Authorization", Credentials.basic(endpoint.username(), endpoint.password(), UTF_8));
        }
        try {
            return TimeLimit.run(patience, () -> {
                Download reply = Download.of(clientFor(endpoint).newCall(request.build()), MAX_REPLY_BYTES);
                return reply.truncated()
                        ? Failures.unavailable("sent far more than a list of results. Check its endpoint in Settings.")
                        : provider.read(reply.status(), new String(reply.body(), UTF_8));
            });
        } catch (TimeoutException | SocketTimeoutException e) {
            return new Failed(Reason.TIMEOUT, "timed out. Try again, or add another provider in Settings.");
        } catch (ProblemException unusableProxy) {
            return Failures.unavailable("could not be reached. " + unusableProxy.getMessage());
        } catch (IOException e) {
            return Failures.unavailable("could not be reached (" + e.getClass().getSimpleName()
                    + "). Check the network and its endpoint in Settings.");
        }
    }

    /** The user chose the endpoint, so unlike a page it may be reached through the user's proxy. */
    private OkHttpClient clientFor(HttpUrl endpoint) {
        ProxyRules.Route route = proxies.routeTo(endpoint.scheme(), endpoint.host(), endpoint.port());
        String login = route.authorization();
        return Download.client()
                .proxy(route.proxy())
                .proxyAuthenticator(
                        (unused, refusal) -> login == null || refusal.request().header("Proxy-Authorization") != null
                                ? null
                                : refusal.request()
                                        .newBuilder()
                                        .header("Proxy-Authorization", login)
                                        .build())
                .build();
    }

    private static Found tidy(Found raw, String key, int maxResults) {
        UnaryOperator<String> hide = text -> key.length() < MIN_SECRET_CHARS ? text : text.replace(key, "********");
        var hits = new LinkedHashMap<HttpUrl, Hit>();
        for (Hit hit : raw.hits()) {
            HttpUrl url = hit.url().length() > MAX_URL_CHARS ? null : HttpUrl.parse(hide.apply(hit.url()));
            if (url != null && hits.size() < maxResults) {
                String title =
                        hit.title().isBlank() ? url.host() : Phrases.shorten(hide.apply(hit.title()), MAX_TITLE_CHARS);
                hits.putIfAbsent(
                        url,
                        new Hit(title, url.toString(), Phrases.shorten(hide.apply(hit.snippet()), MAX_SNIPPET_CHARS)));
            }
        }
        return new Found(List.copyOf(hits.values()));
    }
}
