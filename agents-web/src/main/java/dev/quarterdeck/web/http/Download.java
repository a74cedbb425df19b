package dev.quarterdeck.web.http;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.Headers;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Response;
import org.springframework.util.function.SingletonSupplier;

/** One HTTP reply, read up to a limit. */
public final class Download {
    /** Many sites refuse a client whose name does not start like a browser's. */
    public static final String USER_AGENT = "Mozilla/5.0 (compatible; Quarterdeck)";

    /** Built at first use, because loading the trust store would slow the server's start. */
    private static final SingletonSupplier<OkHttpClient> SHARED = SingletonSupplier.of(() -> new OkHttpClient.Builder()
            .followRedirects(false)
            .protocols(List.of(Protocol.HTTP_1_1))
            .connectionPool(new ConnectionPool(0, 1, TimeUnit.SECONDS))
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            .build());

    private final int status;
    private final Headers headers;
    private final byte[] body;
    private final boolean truncated;

    private Download(Response response, int maxBytes) throws IOException {
        InputStream content = requireNonNull(response.body()).byteStream();
        this.status = response.code();
        this.headers = response.headers();
        this.body = response.isRedirect() ? new byte[0] : content.readNBytes(maxBytes);
        this.truncated = !response.isRedirect() && content.read() >= 0;
    }

    /**
     * A client for use within a {@link TimeLimit}. It follows no redirect, which could carry a key or pass the address
     * rules. With HTTP/1.1 and no idle connections the calling thread owns the socket, and an interrupt closes it.
     */
    public static OkHttpClient.Builder client() {
        return SHARED.obtain().newBuilder();
    }

    /** Makes the call. The limit counts bytes after decompression. */
    public static Download of(Call call, int maxBytes) throws IOException {
        try (Response response = call.execute()) {
            return new Download(response, maxBytes);
        }
    }

    public int status() {
        return status;
    }

    /** Empty if the reply has none. */
    public String header(String name) {
        return requireNonNullElse(headers.get(name), "");
    }

    public byte[] body() {
        return body;
    }

    public boolean truncated() {
        return truncated;
    }
}
