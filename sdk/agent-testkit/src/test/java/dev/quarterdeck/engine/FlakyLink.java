package dev.quarterdeck.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;

/** A relay to a test's own PostgreSQL, which drops a connection at a chosen point of a transaction. */
final class FlakyLink implements AutoCloseable {

    private record Cut(String text, boolean afterCommit) {}

    private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final AtomicReference<Cut> planned = new AtomicReference<>();
    private final AtomicInteger cuts = new AtomicInteger();
    private final Set<Socket> listening = ConcurrentHashMap.newKeySet();
    private final String databaseUrl;
    private final int port;

    FlakyLink(String databaseUrl) throws IOException {
        this.databaseUrl = databaseUrl;
        this.port = URI.create(databaseUrl.substring("jdbc:".length())).getPort();
        Thread.startVirtualThread(this::accept);
    }

    String url() {
        return databaseUrl.replace(":" + port + "/", ":" + listener.getLocalPort() + "/");
    }

    /** The next statement that carries this text never arrives. */
    void loseStatementWith(String text) {
        planned.set(new Cut(text, false));
    }

    /** The next transaction that carries this text is committed, but its client is not told. */
    void loseConfirmationOf(String text) {
        planned.set(new Cut(text, true));
    }

    /** Drops the connections on which the nodes hear each other. */
    void cutListeners() throws IOException {
        for (Socket client : List.copyOf(listening)) {
            client.close();
        }
    }

    int cuts() {
        return cuts.get();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void accept() {
        try {
            while (true) {
                Socket client = listener.accept();
                var server = new Socket(InetAddress.getLoopbackAddress(), port);
                var doomed = new AtomicBoolean();
                relay(client, server, sent -> {
                    if (sent.contains("LISTEN ")) {
                        listening.add(client);
                    }
                    Cut cut = planned.get();
                    if (cut == null || !sent.contains(cut.text()) || !planned.compareAndSet(cut, null)) {
                        return false;
                    }
                    doomed.set(cut.afterCommit());
                    return !cut.afterCommit();
                });
                relay(server, client, reply -> doomed.get() && reply.contains("COMMIT"));
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }

    private void relay(Socket from, Socket to, Predicate<String> cutsAt) {
        Thread.startVirtualThread(() -> {
            try (from;
                    to) {
                to.setTcpNoDelay(true);
                byte[] buffer = new byte[1 << 16];
                for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                    if (cutsAt.test(new String(buffer, 0, count, ISO_8859_1))) {
                        cuts.incrementAndGet();
                        return;
                    }
                    to.getOutputStream().write(buffer, 0, count);
                }
            } catch (IOException closed) {
                // Either end has hung up, and now both have.
            }
        });
    }
}
