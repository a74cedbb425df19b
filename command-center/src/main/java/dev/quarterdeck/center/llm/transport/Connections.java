package dev.quarterdeck.center.llm.transport;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.quarterdeck.api.host.ProxyRules;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.Dns;
import okhttp3.EventListener;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/**
 * The pool of connections to providers. All speak HTTP/1.1, where a call has its socket to itself and reads it on the
 * calling thread. Interrupting a virtual thread closes the socket that it waits on, and that is how Stop works.
 */
final class Connections implements AutoCloseable {

    private static final int MAX_IDLE = 256;
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(90);
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration LONGEST_TIMEOUT = Duration.ofMillis(Integer.MAX_VALUE);
    private static final Duration CHECK_AFTER = Duration.ofSeconds(1);

    /** The provider had closed a pooled connection. Nothing was sent on it. */
    static final class StaleException extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private final Cache<Connection, Long> idleSince =
            Caffeine.newBuilder().weakKeys().build();
    /** An HTTP/1.0 server closes after each reply without saying so, and OkHttp would use the connection again. */
    private final Set<Connection> usedUp = Collections.newSetFromMap(
            Caffeine.newBuilder().weakKeys().<Connection, Boolean>build().asMap());

    private final ExecutorService lookups = Executors.newCachedThreadPool(
            Thread.ofPlatform().daemon().name("model-dns").factory());

    private final Map<String, Future<List<InetAddress>>> lookupsUnderWay = new ConcurrentHashMap<>();
    private final OkHttpClient plain = new OkHttpClient.Builder()
            .connectionSpecs(List.of(ConnectionSpec.CLEARTEXT))
            .protocols(List.of(Protocol.HTTP_1_1))
            .connectionPool(new ConnectionPool(MAX_IDLE, KEEP_ALIVE.toSeconds(), TimeUnit.SECONDS))
            .connectTimeout(CONNECT_TIMEOUT)
            .followRedirects(false)
            .dns(this::lookUp)
            .addNetworkInterceptor(this::prepare)
            .eventListener(new EventListener() {
                @Override
                public void connectionReleased(Call call, Connection connection) {
                    idleSince.put(connection, System.nanoTime());
                }
            })
            .build();

    /** Built on demand, because loading the trust store is slow and a local server does not need it. */
    private final SingletonSupplier<OkHttpClient> secure = SingletonSupplier.of(() -> plain.newBuilder()
            .connectionSpecs(List.of(ConnectionSpec.MODERN_TLS))
            .build());

    OkHttpClient client(HttpUrl url, ProxyRules.Route route, Duration idleTimeout) {
        Duration timeout = idleTimeout.compareTo(LONGEST_TIMEOUT) < 0 ? idleTimeout : LONGEST_TIMEOUT;
        OkHttpClient.Builder client = (url.isHttps() ? secure.obtain() : plain)
                .newBuilder()
                .readTimeout(timeout)
                .writeTimeout(timeout)
                .proxy(route.proxy());
        if (url.isHttps() && route.authorization() != null) {
            client.proxyAuthenticator(new TunnelLogin(route.authorization()));
        }
        return client.build();
    }

    @Override
    public void close() {
        plain.connectionPool().evictAll();
        lookups.shutdownNow();
    }

    /** Many servers close an idle connection after five seconds, and OkHttp only checks for that after ten. */
    private Response prepare(Interceptor.Chain chain) throws IOException {
        Connection connection = requireNonNull(chain.connection());
        Socket socket = connection.socket();
        Long since = idleSince.getIfPresent(connection);
        if (usedUp.contains(connection)
                || (since != null && System.nanoTime() - since > CHECK_AFTER.toNanos() && !isOpen(socket))) {
            socket.close();
            throw new StaleException();
        }
        socket.setTcpNoDelay(true);
        Response response = chain.proceed(chain.request());
        if (response.protocol() == Protocol.HTTP_1_0) {
            usedUp.add(connection);
        }
        return response;
    }

    private static boolean isOpen(Socket socket) throws IOException {
        int timeout = socket.getSoTimeout();
        try {
            socket.setSoTimeout(1);
            // An idle connection has nothing to read: whatever comes, it is the server's goodbye.
            socket.getInputStream().read();
            return false;
        } catch (SocketTimeoutException silent) {
            socket.setSoTimeout(timeout);
            return true;
        } catch (IOException reset) {
            return false;
        }
    }

    /** The system's resolver cannot be interrupted, so another thread waits for it: one for all the calls to a host. */
    private List<InetAddress> lookUp(String host) throws UnknownHostException {
        Future<List<InetAddress>> lookup =
                lookupsUnderWay.computeIfAbsent(host, name -> lookups.submit(() -> Dns.SYSTEM.lookup(name)));
        try {
            return lookup.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnknownHostException("the search for " + host + " was interrupted");
        } catch (ExecutionException e) {
            throw new UnknownHostException("no host is known as " + host);
        } finally {
            lookupsUnderWay.remove(host, lookup);
        }
    }

    /** A record, because connections are only shared between clients whose authenticators are equal. */
    private record TunnelLogin(String authorization) implements okhttp3.Authenticator {

        @Override
        public okhttp3.@Nullable Request authenticate(okhttp3.@Nullable Route route, Response challenge) {
            return challenge.request().header("Proxy-Authorization") == null
                    ? challenge
                            .request()
                            .newBuilder()
                            .header("Proxy-Authorization", authorization)
                            .build()
                    : null;
        }
    }
}
