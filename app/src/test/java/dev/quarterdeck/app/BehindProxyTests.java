package dev.quarterdeck.app;

import static dev.quarterdeck.scripted.ScriptedReply.call;
import static dev.quarterdeck.scripted.ScriptedReply.say;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.testkit.TestDeployments;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import dev.quarterdeck.testkit.Transcript;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.core.Ordered;

/** One server with a base path, a trusted proxy, allowed hosts and an allowed origin. */
class BehindProxyTests {

    private static final String KEY = "made-up-key-of-the-proxy-tests";
    private static final String APP = "https://app.example";

    @AutoClose
    private static final TestServer SERVER = TestDeployments.start(
                    new Deployment(
                            false,
                            null,
                            "deck/",
                            List.of(APP),
                            List.of("deck.example", "deck.lan:8080"),
                            List.of("127.0.0.1")),
                    Map.of("QUARTERDECK_API_KEY", KEY, "SPACE_ID", "team/deck", "SPACE_HOST", "deck.example"),
                    new Mirror())
            .sendingKey(KEY);

    /** Shows a request as sign-in and the routes would get it. */
    private static final class Mirror implements Filter, Ordered {

        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE + 10;
        }

        @Override
        public void doFilter(ServletRequest any, ServletResponse response, FilterChain chain)
                throws IOException, ServletException {
            var request = (HttpServletRequest) any;
            if (!request.getRequestURI().endsWith("/mirror")) {
                chain.doFilter(request, response);
                return;
            }
            boolean cookies = request.getCookies() != null || request.getHeader("Cookie") != null;
            ((HttpServletResponse) response).addCookie(new Cookie("given", "yes"));
            response.getWriter()
                    .write(request.getRemoteAddr() + " " + request.getRequestURL() + (cookies ? " with cookies" : ""));
        }
    }

    @Test
    void nothingButAPointerIsServedOutsideTheBasePath() throws IOException {
        assertThat(raw("GET /deck")).startsWith("HTTP/1.1 302").contains("Location: /deck/\r\n");
        assertThat(raw("GET /health")).startsWith("HTTP/1.1 307").contains("Location: /deck/health\r\n");
        for (String path : List.of("/", "/api/sessions", "/decks/health", "/deck/../api/sessions")) {
            assertThat(raw("GET " + path)).startsWith("HTTP/1.1 404").contains("served under /deck/");
        }
    }

    @Test
    void urlsThatAreSentHaveTheBasePathAndThoseStoredDoNot() {
        TestSession session = SERVER.session("command").withFile("artifacts/a b.txt", "saved");
        String stored = "/api/sessions/" + session.id() + "/figures/figure_1";
        String quoted = "\"url\":\"" + stored + "\"";
        SERVER.script(call("show_html", Map.of("source", "<p>shown</p>")), say(quoted));

        Transcript log = session.ask("Show it");

        String figure = log.toolResult("show_html").figures().getFirst().url();
        String artifact = SERVER.get(session.path() + "/artifacts")
                .expect(200)
                .at("/artifacts/0/url")
                .asString();
        assertThat(figure).isEqualTo("/deck" + stored);
        assertThat(follow(figure)).contains("shown");
        assertThat(follow(artifact)).isEqualTo("saved");
        assertThat(log.last(Event.Result.class).content()).isEqualTo(quoted);
        assertThat(SERVER.get(session.path() + "/export").text())
                .contains(stored)
                .doesNotContain("/deck/");
    }

    @Test
    void forwardedHeadersAreBelievedFromTheProxyAlone() throws Exception {
        String[] forwarded = {
            "X-Forwarded-For", "198.51.100.1, 203.0.113.9",
            "X-Forwarded-Proto", "https",
            "X-Forwarded-Host", "deck.example:8443"
        };

        assertThat(mirror("127.0.0.1", forwarded)).isEqualTo("203.0.113.9 https://deck.example:8443/deck/mirror");
        assertThat(mirror("127.0.0.2", forwarded)).isEqualTo("127.0.0.2 " + SERVER.uri("/mirror"));
        assertThat(raw("GET /deck/mirror", "Host: deck.example", "X-Forwarded-Proto: https"))
                .endsWith(" https://deck.example/deck/mirror");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | Host: deck.example; Origin: https://deck.example
            200 | Host: deck.lan; Origin: http://deck.lan:8080
            200 | Origin: https://deck.example
            200 | Origin: http://localhost:8080; Sec-Fetch-Site: same-origin
            403 | Origin: http://other.example; Sec-Fetch-Site: same-origin
            403 | Host: deck.example; Origin: https://deck.example:8443
            403 | Host: deck.example; Origin: http://deck.example; X-Forwarded-Proto: https
            403 | Host: other.example
            403 | X-Forwarded-Host: other.example
            403 | Origin: http://app.example
            403 | Origin: https://app.example.other.example
            403 | Origin: https://app.example; Origin: https://other.example
            """)
    void onlyItsOwnPageIsServedWithCookies(int status, String headers) throws IOException {
        assertThat(raw("GET /deck/mirror", (headers + "; Cookie: sent=yes").split("; ")))
                .startsWith("HTTP/1.1 " + status)
                .doesNotContain("Access-Control-Allow")
                .contains(status == 200 ? List.of("with cookies", "Set-Cookie") : List.of("\"detail\""));
    }

    @Test
    void anAllowedOriginGetsItsPreflightAndItsRepliesButNoCookies() throws IOException {
        assertThat(raw(
                        "OPTIONS /deck/api/sessions",
                        "Origin: " + APP,
                        "Access-Control-Request-Method: DELETE",
                        "Access-Control-Request-Headers: x-api-key"))
                .startsWith("HTTP/1.1 200")
                .contains("Allow-Origin: " + APP, "Allow-Methods: DELETE", "Allow-Headers: x-api-key");
        assertThat(raw("GET /deck/mirror", "Origin: " + APP, "Sec-Fetch-Site: cross-site", "Cookie: sent=yes"))
                .startsWith("HTTP/1.1 200")
                .contains("Allow-Origin: " + APP, "Vary: Origin")
                .doesNotContain("Allow-Credentials", "with cookies", "Set-Cookie");
        assertThat(raw("GET /deck/api/sessions/none", "Origin: " + APP, "X-API-Key: " + KEY))
                .startsWith("HTTP/1.1 404")
                .contains("Allow-Origin: " + APP);
    }

    @Test
    void socketsFollowTheSameRules() throws Exception {
        String id = SERVER.session("command").id();
        for (String path : List.of("/ws/events", "/ws/sessions/" + id + "/events", "/ws/chat/" + id)) {
            connect(path, APP);
            connect(path, "https://deck.example");
            assertThatThrownBy(() -> connect(path, "https://other.example"))
                    .hasCauseInstanceOf(WebSocketHandshakeException.class);
        }
    }

    @Test
    void aSpacesFrameGetsALinkToThePage() throws IOException {
        assertThat(raw(
                        "GET /deck/",
                        "Sec-Fetch-Site: cross-site",
                        "Sec-Fetch-Mode: navigate",
                        "Sec-Fetch-Dest: iframe"))
                .contains("frame-ancestors https://huggingface.co", "target=\"_blank\"");
    }

    @Test
    void metricsAreOffUnlessAskedFor() {
        assertThat(SERVER.get("/metrics").status()).isEqualTo(404);
    }

    private static String raw(String requestLine, String... headers) throws IOException {
        return RawHttp.send(SERVER.uri(""), requestLine, headers);
    }

    private static String follow(String url) {
        return SERVER.send(HttpRequest.newBuilder(SERVER.uri("/").resolve(url))).text();
    }

    private static String mirror(String from, String... headers) throws Exception {
        try (HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .localAddress(InetAddress.getByName(from))
                .build()) {
            return client.send(
                            HttpRequest.newBuilder(SERVER.uri("/mirror"))
                                    .headers(headers)
                                    .build(),
                            HttpResponse.BodyHandlers.ofString())
                    .body();
        }
    }

    private static void connect(String path, String origin) throws Exception {
        URI socket = URI.create(SERVER.uri(path + "?api_key=" + KEY).toString().replaceFirst("http", "ws"));
        HttpClient client = HttpClient.newHttpClient();
        try {
            client.newWebSocketBuilder()
                    .header("Origin", origin)
                    .buildAsync(socket, new WebSocket.Listener() {})
                    .get(30, TimeUnit.SECONDS)
                    .abort();
        } finally {
            client.shutdownNow();
        }
    }
}
