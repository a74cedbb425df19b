package dev.quarterdeck.tools.mcp;

import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.ProxyRules;
import dev.quarterdeck.tools.mcp.ServerConfig.Remote;
import io.modelcontextprotocol.client.transport.HttpClientStreamableHttpTransport;
import io.modelcontextprotocol.spec.McpClientTransport;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/** Streamable HTTP. Redirects are not followed, as they could take the headers' keys to another host. */
final class HttpLink implements Link {

    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(3);

    private final URI url;
    private final HttpClient.Builder client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(CONNECT_TIMEOUT);
    private final HttpRequest.Builder request = HttpRequest.newBuilder();
    private final McpClientTransport transport;

    HttpLink(Remote remote, ProxyRules proxies) {
        url = remote.url();
        remote.headers().forEach(request::header);
        useProxy(proxies);
        transport = HttpClientStreamableHttpTransport.builder(url.toString())
                .endpoint(url.toString())
                .clientBuilder(client)
                .requestBuilder(request)
                .jsonMapper(MAPPER)
                .connectTimeout(CONNECT_TIMEOUT)
                .maxResponseSize(ChildProcess.MAX_MESSAGE_BYTES)
                .build();
    }

    @Override
    public McpClientTransport transport() {
        return transport;
    }

    /** The SDK's failures often leave out the status, so a ping that has no effect finds it out. */
    @Override
    public String explain(Throwable failure) throws InterruptedException {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(failure);
        if (root instanceof UnresolvedAddressException) {
            return "The host " + url.getHost() + " is not known.";
        }
        if (failure instanceof ConnectException || root instanceof ConnectException) {
            return "Nothing answers at " + url.getAuthority() + ". Check that the server is running.";
        }
        String general = "The exchange with " + url.getAuthority() + " failed: "
                + requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        return failure instanceof IOException ? general : probe().orElse(general);
    }

    @Override
    public void close() {
        transport
                .closeGracefully()
                .timeout(Duration.ofSeconds(1))
                .onErrorComplete()
                .toFuture()
                .join();
    }

    private Optional<String> probe() throws InterruptedException {
        HttpClient once = client.build();
        try {
            HttpResponse<InputStream> reply = once.send(
                    request.copy()
                            .uri(url)
                            .timeout(PROBE_TIMEOUT)
                            .setHeader("Content-Type", "application/json")
                            .setHeader("Accept", "application/json, text/event-stream")
                            .POST(HttpRequest.BodyPublishers.ofString(
                                    "{\"jsonrpc\":\"2.0\",\"id\":\"probe\",\"method\":\"ping\"}"))
                            .build(),
                    HttpResponse.BodyHandlers.ofInputStream());
            reply.body().close();
            return Optional.ofNullable(meaningOf(reply))
                    .map(meaning -> "It answered with status " + reply.statusCode() + ". " + meaning);
        } catch (IOException e) {
            return Optional.empty();
        } finally {
            once.shutdownNow();
        }
    }

    private static @Nullable String meaningOf(HttpResponse<?> reply) {
        return switch (reply.statusCode()) {
            case 401, 403 -> "Check the key in \"headers\". Signing in with OAuth is not supported.";
            case 404, 405 ->
                "Check \"url\": it must be a Streamable HTTP address, which often ends in /mcp."
                        + " The older HTTP+SSE transport is not supported.";
            case 301, 302, 303, 307, 308 ->
                "Redirects are not followed. If you trust it, set \"url\" to "
                        + reply.headers().firstValue("Location").orElse("the new address");
            case 429, 500, 502, 503, 504 -> "The server is busy or out of order.";
            default ->
                reply.headers().firstValue("Content-Type").orElse("").contains("html")
                        ? "That is a web page, not an MCP server. Check \"url\"."
                        : null;
        };
    }

    private void useProxy(ProxyRules proxies) {
        boolean secure = url.getScheme().equalsIgnoreCase("https");
        int usualPort = secure ? 443 : 80;
        ProxyRules.Route route = proxies.routeTo(
                secure ? "https" : "http", url.getHost(), url.getPort() < 0 ? usualPort : url.getPort());
        if (!(route.proxy().address() instanceof InetSocketAddress proxy)) {
            client.proxy(HttpClient.Builder.NO_PROXY);
        } else if (route.proxy().type() == Proxy.Type.HTTP && route.authorization() == null) {
            client.proxy(ProxySelector.of(proxy));
        } else {
            throw ProblemException.unavailable("MCP servers cannot be reached through a SOCKS proxy or a proxy with a"
                    + " login. Add " + url.getHost() + " to NO_PROXY if it can be reached directly.");
        }
    }
}
