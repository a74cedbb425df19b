package dev.quarterdeck.code.sandbox.e2b;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.api.host.ServerEnvironment;
import dev.quarterdeck.api.host.SessionAccess;
import dev.quarterdeck.api.host.Settings;
import dev.quarterdeck.code.sandbox.Sandbox;
import dev.quarterdeck.code.sandbox.SandboxProcess;
import dev.quarterdeck.code.sandbox.SandboxProvider;
import dev.quarterdeck.code.sandbox.SandboxSettings;
import dev.quarterdeck.code.sandbox.SandboxType;
import java.io.IOException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Isolates code in a virtual machine at E2B. It runs the same driver as the other sandboxes. */
public final class E2bSandbox implements SandboxProvider, AutoCloseable {
    private static final int CLOSING_SECONDS = 15;

    private final Settings settings;
    private final ServerEnvironment server;
    private final SessionAccess sessions;
    private final Set<E2bProcess> running = ConcurrentHashMap.newKeySet();
    private @Nullable HttpClient http;

    public E2bSandbox(Settings settings, ServerEnvironment server, SessionAccess sessions) {
        this.settings = settings;
        this.server = server;
        this.sessions = sessions;
    }

    @Override
    public SandboxType type() {
        return SandboxType.E2B;
    }

    @Override
    public Optional<String> obstacle() {
        String key = key();
        if (key.isEmpty()) {
            return Optional.of("E2B needs an API key. Put one in sandbox.token or E2B_API_KEY.");
        }
        return key.matches("[!-~]+")
                ? Optional.empty()
                : Optional.of("The E2B key has spaces or other characters that no key has. Copy it again.");
    }

    @Override
    public Terms terms(boolean networkWanted) {
        String detail = "Code runs in a virtual machine at E2B, which gets a copy of the session's files.";
        return networkWanted
                ? new Terms(
                        Network.DIRECT,
                        detail + " It reaches the internet from there, so web.allow_hosts does not apply.")
                : new Terms(Network.NONE, detail + " It has no network.");
    }

    @Override
    public SandboxProcess start(Sandbox.Job job, Setup setup, Consumer<Event.Progress> progress)
            throws InterruptedException {
        SessionFiles files = sessions.files(setup.sessionId());
        var account = new E2bAccount(client(), key(), server);
        try {
            var process = new E2bProcess(account, account.create(setup.network()), files);
            running.add(process);
            var unused = process.deleted().thenRun(() -> running.remove(process));
            try {
                process.start(job);
                return process;
            } catch (IOException | InterruptedException | RuntimeException e) {
                process.kill();
                // Its reader would close this pipe, and there will be none.
                process.output().close();
                throw e;
            }
        } catch (IOException e) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            throw new ProblemException(
                    ProblemException.Kind.UNAVAILABLE,
                    "Python could not be started at E2B (" + e.getMessage() + "). Check the network, and try again.",
                    e);
        }
    }

    private String key() {
        String saved = settings.get(SandboxSettings.SECTION).token();
        return saved.isEmpty() ? server.variable("E2B_API_KEY") : saved;
    }

    /** Made at first use, because loading TLS would slow every server's start. */
    private synchronized HttpClient client() {
        if (http == null) {
            http = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(Duration.ofSeconds(20))
                    .build();
        }
        return http;
    }

    @Override
    public synchronized void close() {
        running.forEach(E2bProcess::kill);
        CompletableFuture.allOf(running.stream().map(E2bProcess::deleted).toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, CLOSING_SECONDS, TimeUnit.SECONDS)
                .join();
        if (http != null) {
            http.shutdownNow();
        }
    }
}
