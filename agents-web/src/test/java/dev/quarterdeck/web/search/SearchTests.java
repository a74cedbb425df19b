package dev.quarterdeck.web.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.host.ProxyRules;
import dev.quarterdeck.api.host.ServerEnvironment;
import dev.quarterdeck.web.SearchResult;
import dev.quarterdeck.web.SearchResult.Failed;
import dev.quarterdeck.web.SearchResult.Found;
import dev.quarterdeck.web.SearchResult.Hit;
import dev.quarterdeck.web.SearchResult.Reason;
import dev.quarterdeck.web.TestSite;
import dev.quarterdeck.web.WebSearch;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTests {
    private static final ProxyRules DIRECT = (scheme, host, port) -> new ProxyRules.Route(Proxy.NO_PROXY, null);
    private static final String KEY = "canary-search-key";
    private static final Hit HIT = new Hit("Herons", "https://example.org/h", "They wade & fish.");
    private static final String HITS = """
            {"results":[{"title":"Herons","url":"https://example.org/h","content":"They wade & fish."}]}""";

    @AutoClose
    final TestSite site = new TestSite();

    private List<Account> accounts = List.of();
    private final WebSearch search = new ProviderChain(List.of(), () -> accounts, DIRECT, Duration.ofSeconds(15));

    private static Account account(ProviderType type, String endpoint) {
        return new Account(type, HttpUrl.get(endpoint), KEY);
    }

    private SearchResult ask(ProviderType type, int status, String reply) throws InterruptedException {
        accounts = List.of(account(type, site.serve(status, reply)));
        return search.search("a&b", 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TAVILY | Authorization=[Bearer canary | "query":"a&b" | {"results":[{"title":"Herons","url":"https://example.org/h","content":"They wade & fish."}]}
            SERPER | X-api-key=[canary | "num":3 | {"organic":[{"title":"Herons","link":"https://example.org/h","snippet":"They wade & fish."},{"link":"javascript:go()"}]}
            BRAVE | X-subscription-token=[canary | q=a%26b | {"web":{"results":[{"title":"Herons","url":"https://example.org/h","description":"They <strong>wade</strong> &amp; fish."}]}}
            BING | Ocp-apim-subscription-key=[canary | count=3 | {"webPages":{"value":[{"name":"Herons","url":"https://example.org/h","snippet":"They wade & fish."}]}}
            SEARXNG | Accept=[application/json | format=json | {"results":[{"title":"Herons","url":"https://example.org/h","content":"They wade & fish."},{"url":"https://example.org/h"}]}
            DUCKDUCKGO | Quarterdeck | q=a%26b | <div class="web-result result--ad"><h2><a href="https://example.org/ad">Buy</a></h2></div><div class="web-result"><h2><a href="//duckduckgo.com/l/?uddg=https%3A%2F%2Fexample.org%2Fh">Herons</a></h2><a class="result__snippet">They <b>wade</b> &amp; fish.</a></div>
            """)
    void everyProviderGivesTheSameHits(ProviderType type, String header, String asked, String reply) throws Exception {
        assertThat(ask(type, 200, reply)).isEqualTo(new Found(List.of(HIT)));

        TestSite.Seen request = site.requests().getFirst();
        assertThat(request.headers()).contains(header);
        assertThat(request.target() + request.body()).contains(asked).doesNotContain(KEY);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TAVILY | 401 | {"detail":{"error":"canary-search-key is wrong"}} | BAD_KEY
            TAVILY | 429 | {} | RATE_LIMITED
            TAVILY | 433 | {} | QUOTA_SPENT
            TAVILY | 200 | {"error":"broken"} | UNAVAILABLE
            SERPER | 403 | {} | BAD_KEY
            SERPER | 400 | {"message":"Not enough credits"} | QUOTA_SPENT
            SERPER | 403 | <title>Just a moment...</title> | BLOCKED
            BRAVE | 422 | {"error":{"code":"SUBSCRIPTION_TOKEN_INVALID"}} | BAD_KEY
            BRAVE | 422 | {"error":{"code":"VALIDATION"}} | UNAVAILABLE
            BING | 403 | {} | QUOTA_SPENT
            SEARXNG | 403 | Forbidden | UNAVAILABLE
            SEARXNG | 200 | {"results":[],"unresponsive_engines":[["one","CAPTCHA"]]} | UNAVAILABLE
            SEARXNG | 200 | <html>Sign in</html> | BLOCKED
            SEARXNG | 200 | {"message":"Access denied"} | BLOCKED
            TAVILY | 200 | {"message":"Access denied"} | BLOCKED
            SERPER | 200 | {"message":"Access denied"} | BLOCKED
            BRAVE | 200 | {"message":"Access denied"} | BLOCKED
            BING | 200 | {"message":"Access denied"} | BLOCKED
            DUCKDUCKGO | 202 | <form id="challenge-form"></form> | BLOCKED
            DUCKDUCKGO | 200 | <p>Something else | BLOCKED
            """)
    void failuresAreToldApart(ProviderType type, int status, String reply, Reason reason) throws Exception {
        assertThat(ask(type, status, reply)).isInstanceOfSatisfying(Failed.class, failed -> {
            assertThat(failed.reason()).isEqualTo(reason);
            assertThat(failed.message()).startsWith(type.label).doesNotContain(KEY);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SEARXNG | {"results":[]}
            TAVILY | {"query":"a&b","response_time":0.4}
            SERPER | {"searchParameters":{"q":"a&b"}}
            BRAVE | {"type":"search"}
            BING | {"_type":"SearchResponse"}
            DUCKDUCKGO | <div class=no-results>
            """)
    void noHitsIsAnAnswer(ProviderType type, String reply) throws Exception {
        assertThat(ask(type, 200, reply)).isEqualTo(new Found(List.of()));
    }

    @Test
    void aSilentProviderTimesOut() throws Exception {
        var silent = account(ProviderType.TAVILY, site.serveAfter(new CountDownLatch(1), HITS));

        assertThat(new ProviderChain(List.of(), () -> List.of(silent), DIRECT, Duration.ofMillis(100))
                        .search("herons", 3))
                .isInstanceOfSatisfying(
                        Failed.class, failed -> assertThat(failed.reason()).isEqualTo(Reason.TIMEOUT));
    }

    @Test
    void aSearchGoesThroughTheUsersProxy() throws Exception {
        var proxy = new Proxy(Proxy.Type.HTTP, new InetSocketAddress(InetAddress.getLoopbackAddress(), site.port()));
        var distant = account(ProviderType.TAVILY, site.serve(200, HITS).replace(site.host(), "search.invalid"));
        var proxied = new ProviderChain(
                List.of(),
                () -> List.of(distant),
                (scheme, host, port) -> new ProxyRules.Route(proxy, null),
                Duration.ofSeconds(15));

        assertThat(proxied.search("herons", 3)).isEqualTo(new Found(List.of(HIT)));
    }

    @Test
    void theNextProviderIsAskedAfterAFailure() throws Exception {
        accounts = List.of(
                account(ProviderType.SERPER, site.serve(429, "{}")),
                account(ProviderType.TAVILY, site.serve(200, HITS)),
                account(ProviderType.BRAVE, site.serve(200, "{}")));

        assertThat(search.search("herons", 3)).isEqualTo(new Found(List.of(HIT)));
        assertThat(site.requests()).hasSize(2);
    }

    @Test
    void onlyHitsAreRememberedAndOnlyForTheSameSettings() throws Exception {
        var calls = new AtomicInteger();
        accounts = List.of(account(
                ProviderType.TAVILY,
                site.serve(exchange ->
                        TestSite.send(exchange, calls.incrementAndGet() == 1 ? 500 : 200, HITS.getBytes(UTF_8)))));

        assertThat(search.search("a&b", 3)).isInstanceOf(Failed.class);
        assertThat(search.search("a&b", 3)).isInstanceOf(Found.class).isEqualTo(search.search("a&b", 3));
        assertThat(calls).hasValue(2);
        assertThat(ask(ProviderType.TAVILY, 401, "{}")).isInstanceOf(Failed.class);
    }

    @Test
    void aKeyFollowsNoRedirectAndReachesNoResult() throws Exception {
        accounts = List.of(account(ProviderType.BRAVE, site.redirect(site.serve(200, "{}"))));
        assertThat(search.search("herons", 3)).isInstanceOf(Failed.class);
        assertThat(site.requests()).hasSize(1);

        assertThat(ask(ProviderType.TAVILY, 200, HITS.replace("Herons", KEY)).toString())
                .doesNotContain(KEY);
        accounts = List.of(new Account(ProviderType.SERPER, HttpUrl.get(site.serve(200, "{}")), KEY + "é"));
        assertThat(search.search("herons", 3).toString()).contains("BAD_KEY").doesNotContain(KEY);
    }

    @Test
    void variablesFillOnlyTheirOwnTypeAndAListGetsNoDefault() {
        ServerEnvironment environment = () -> Map.of("BRAVE_API_KEY", KEY);
        Account keyless = new Account(ProviderType.DUCKDUCKGO, HttpUrl.get("https://html.duckduckgo.com/html/"), "");
        String own = "http://" + site.host();

        assertThat(new SearchSettings(List.of()).accounts(Map::of)).containsExactly(keyless);
        assertThat(new SearchSettings(List.of()).accounts(environment))
                .containsExactly(
                        account(ProviderType.BRAVE, "https://api.search.brave.com/res/v1/web/search"), keyless);
        assertThat(new SearchSettings(List.of(
                                new SearchSettings.Entry(ProviderType.SEARXNG, own, null),
                                new SearchSettings.Entry(ProviderType.BRAVE, own, ""),
                                new SearchSettings.Entry(ProviderType.BRAVE, own, "saved")))
                        .accounts(environment))
                .extracting(Account::key)
                .containsExactly("", KEY, "saved");
    }
}
