package dev.quarterdeck.center.llm.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.ProxyRules.Route;
import dev.quarterdeck.center.llm.provider.CallFailure;
import dev.quarterdeck.center.llm.provider.CallFailure.Kind;
import dev.quarterdeck.center.llm.provider.Redactor;
import dev.quarterdeck.center.llm.provider.Refusals;
import dev.quarterdeck.center.llm.stream.ReplyBuilder;
import dev.quarterdeck.center.llm.stream.StreamReader;
import dev.quarterdeck.center.llm.wire.WireBody;
import dev.quarterdeck.center.settings.ModelSettings;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.Call;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;
import tools.jackson.databind.JsonNode;

/** The way to an OpenAI-compatible endpoint. */
final class HttpTransport implements Transport {

    private static final int MAX_ERROR_BYTES = 64 * 1024;
    private static final int MAX_LIST_BYTES = 16 << 20;
    private static final Pattern NUMBER = Pattern.compile("\\d{1,12}(\\.\\d+)?");

    private final Connections connections;
    private final HttpUrl url;
    private final Headers headers;
    private final String token;
    private final Route route;

    HttpTransport(ModelSettings.Provider provider, Connections connections, Proxies proxies) {
        this.connections = connections;
        this.url = urlOf(provider);
        this.headers = headersOf(provider);
        this.token = provider.token();
        this.route = proxies.routeTo(url);
    }

    @Override
    public String url() {
        return Redactor.shown(url);
    }

    @Override
    public List<String> headerNames() {
        return List.copyOf(headers.names());
    }

    @Override
    public void exchange(WireBody body, ReplyBuilder reply, Duration idleTimeout, Consumer<String> onLine)
            throws CallFailure, InterruptedException {
        OkHttpClient client = connections.client(url, route, idleTimeout);
        var payload = new Payload(body);
        while (true) {
            Call call = client.newCall(request(url).post(payload).build());
            try (Response response = call.execute()) {
                read(call, response, reply, idleTimeout, onLine);
                return;
            } catch (IOException e) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                if (!(e instanceof Connections.StaleException)) {
                    throw payload.sent ? brokenOff(e, idleTimeout) : notConnected(e, url);
                }
            }
        }
    }

    @Override
    public List<JsonNode> models(Duration idleTimeout) throws CallFailure, InterruptedException {
        return ModelPages.read(
                requireNonNull(url.resolve("../models")), token, (page, more) -> get(page, more, idleTimeout));
    }

    private String get(HttpUrl page, Headers more, Duration idleTimeout) throws CallFailure, InterruptedException {
        Request.Builder request = request(page).header("Accept", "application/json");
        more.forEach(header -> request.header(header.getFirst(), header.getSecond()));
        while (true) {
            try (Response response = connections
                    .client(url, route, idleTimeout)
                    .newCall(request.build())
                    .execute()) {
                InputStream body = requireNonNull(response.body()).byteStream();
                if (!response.isSuccessful()) {
                    throw refusal(response, body, line -> {});
                }
                return new String(body.readNBytes(MAX_LIST_BYTES), UTF_8);
            } catch (IOException e) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                if (!(e instanceof Connections.StaleException)) {
                    throw notConnected(e, page);
                }
            }
        }
    }

    private Request.Builder request(HttpUrl address) {
        var request = new Request.Builder()
                .url(address)
                .header("Accept", "text/event-stream, application/json")
                // A compressor on the way would hold tokens back.
                .header("Accept-Encoding", "identity")
                .header("User-Agent", "Quarterdeck");
        headers.forEach(header -> request.header(header.getFirst(), header.getSecond()));
        if (!url.isHttps() && route.authorization() != null) {
            request.header("Proxy-Authorization", route.authorization());
        }
        return request;
    }

    private void read(Call call, Response response, ReplyBuilder reply, Duration idleTimeout, Consumer<String> onLine)
            throws IOException, CallFailure, InterruptedException {
        boolean whole = false;
        try {
            InputStream body = requireNonNull(response.body()).byteStream();
            if (!response.isSuccessful()) {
                throw refusal(response, body, onLine);
            }
            new StreamReader(body, reply, idleTimeout, onLine).read();
            whole = true;
        } finally {
            if (!whole) {
                // Closing alone would first try to read the rest, to keep the connection.
                call.cancel();
            }
        }
    }

    private CallFailure refusal(Response response, InputStream body, Consumer<String> onLine)
            throws InterruptedException {
        HttpUrl elsewhere = response.isRedirect()
                ? url.resolve(response.headers("Location").stream().findFirst().orElse(""))
                : null;
        if (elsewhere != null) {
            return new CallFailure(
                    Kind.NOT_AN_API,
                    "it redirects to " + Redactor.shown(elsewhere) + ", and the key is only sent where settings say");
        }
        String text;
        try {
            text = new String(body.readNBytes(MAX_ERROR_BYTES), UTF_8);
        } catch (IOException e) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            // The status still decides whether to try again.
            text = response.message();
        }
        text.lines().forEach(onLine);
        return Refusals.of(response.code(), text, retryAfter(response.headers()));
    }

    private static @Nullable Duration retryAfter(Headers headers) {
        String millis = requireNonNullElse(headers.get("Retry-After-Ms"), "");
        String seconds = requireNonNullElse(headers.get("Retry-After"), "");
        if (NUMBER.matcher(millis).matches()) {
            return Duration.ofMillis((long) Double.parseDouble(millis));
        }
        if (NUMBER.matcher(seconds).matches()) {
            return Duration.ofMillis((long) (Double.parseDouble(seconds) * 1000));
        }
        Instant until = headers.getInstant("Retry-After");
        // Measured on the provider's clock where it shows it.
        return until == null
                ? null
                : Duration.between(requireNonNullElse(headers.getInstant("Date"), Instant.now()), until);
    }

    private static CallFailure brokenOff(IOException e, Duration idleTimeout) {
        return e instanceof SocketTimeoutException
                ? CallFailure.stalled(idleTimeout)
                : new CallFailure(Kind.CUT, "the connection closed before the model had finished");
    }

    private CallFailure notConnected(IOException e, HttpUrl address) {
        Throwable root = NestedExceptionUtils.getMostSpecificCause(e);
        String reason = requireNonNullElse(root.getMessage(), root.getClass().getSimpleName());
        String place = Redactor.shown(address)
                + (route.equals(Proxies.DIRECT) ? "" : ", through the proxy in the environment");
        return new CallFailure(kindOf(e, reason), reason + " (" + place + ")");
    }

    private static Kind kindOf(IOException e, String reason) {
        if (e instanceof SSLPeerUnverifiedException
                || e.getCause() instanceof CertificateException
                || (e instanceof SSLException && reason.contains("nrecognized SSL message"))) {
            return Kind.UNTRUSTED;
        }
        return reason.matches("Failed to authenticate with proxy|.*CONNECT: 4\\d\\d") ? Kind.PROXY : Kind.UNREACHABLE;
    }

    private static HttpUrl urlOf(ModelSettings.Provider provider) {
        HttpUrl base = HttpUrl.parse(provider.endpoint());
        if (base == null) {
            throw ProblemException.invalid("The endpoint of the provider \"" + provider.name()
                    + "\" is not a URL. In Settings, give one such as http://localhost:11434/v1.");
        }
        String path = base.encodedPath().replaceFirst("(/chat/completions)?/*$", "");
        return base.newBuilder().encodedPath(path + "/chat/completions").build();
    }

    private static Headers headersOf(ModelSettings.Provider provider) {
        var headers = new Headers.Builder();
        try {
            if (!provider.token().isBlank()) {
                headers.set("Authorization", "Bearer " + provider.token().strip());
            }
            provider.headers().forEach((name, value) -> headers.set(name.strip(), value.strip()));
        } catch (IllegalArgumentException quotesTheValue) {
            throw ProblemException.invalid("The key or a header of the provider \"" + provider.name()
                    + "\" has a character that HTTP does not allow, such as a line break or a curly quote."
                    + " Enter it again in Settings.");
        }
        return headers.build();
    }

    /** One-shot, so OkHttp may try a host's other addresses but never sends a request twice. */
    private static final class Payload extends RequestBody {

        private final WireBody json;
        private boolean sent;

        Payload(WireBody json) {
            this.json = json;
        }

        @Override
        public MediaType contentType() {
            return MediaType.get("application/json");
        }

        @Override
        public long contentLength() {
            return json.length();
        }

        @Override
        public boolean isOneShot() {
            return true;
        }

        @Override
        public void writeTo(BufferedSink sink) throws IOException {
            sent = true;
            json.writeTo(sink.outputStream());
        }
    }
}
