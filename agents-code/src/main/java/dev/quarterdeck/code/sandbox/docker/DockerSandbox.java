package dev.quarterdeck.code.sandbox.docker;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.exception.DockerException;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.code.sandbox.Sandbox;
import dev.quarterdeck.code.sandbox.SandboxProcess;
import dev.quarterdeck.code.sandbox.SandboxProvider;
import dev.quarterdeck.code.sandbox.SandboxType;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Isolates code in a container. */
public final class DockerSandbox implements SandboxProvider, AutoCloseable {
    private static final Logger log = LoggerFactory.getLogger(DockerSandbox.class);
    private static final Duration ABANDONED_AFTER = Duration.ofMinutes(5);
    private static final int CLOSING_SECONDS = 10;

    private final DockerEngine engine;
    private final DockerImages images = new DockerImages();
    private final Supplier<Path> proxySocket;
    private final Map<Container, CompletableFuture<Void>> removals = new ConcurrentHashMap<>();
    private volatile boolean hasStartedOne;

    /** Reads DOCKER_HOST from {@code environment}. */
    public DockerSandbox(Map<String, String> environment, Supplier<Path> proxySocket) {
        engine = new DockerEngine(environment);
        this.proxySocket = proxySocket;
    }

    @Override
    public SandboxType type() {
        return SandboxType.DOCKER;
    }

    @Override
    public Optional<String> obstacle() throws InterruptedException {
        try {
            engine.connect();
            return Optional.empty();
        } catch (ProblemException e) {
            return Optional.of(e.getMessage());
        }
    }

    @Override
    public Terms terms(boolean networkWanted) {
        String detail = "Code runs in a Docker container that sees only its session's folder.";
        if (networkWanted && !System.getProperty("os.name").equals("Linux")) {
            return new Terms(
                    Network.NONE,
                    detail + " It has no network although sandbox.network is on, because only"
                            + " on Linux can a container reach the proxy. For a network, use E2B.");
        }
        return Terms.local(detail, networkWanted);
    }

    @Override
    public SandboxProcess start(Sandbox.Job job, Setup setup, Consumer<Event.Progress> progress)
            throws InterruptedException {
        DockerClient docker = engine.connect();
        try {
            String image = images.obtain(docker, setup.image(), progress);
            if (!hasStartedOne) {
                removeAbandoned(docker);
            }
            Container container =
                    run(docker, new ContainerSpec(image, job, setup.network() ? proxySocket.get() : null));
            hasStartedOne = true;
            return container;
        } catch (ProblemException | RunStoppedException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            // The client reports an interrupt as a broken connection.
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            throw new ProblemException(
                    ProblemException.Kind.UNAVAILABLE,
                    "Docker could not start the sandbox (" + DockerEngine.reason(e) + "). It must run Linux"
                            + " containers and be allowed to mount the workspace, and the image must have python3.",
                    e);
        }
    }

    @Override
    public boolean isPrepared() {
        return hasStartedOne;
    }

    private Container run(DockerClient docker, ContainerSpec spec) throws IOException, InterruptedException {
        var removal = new CompletableFuture<Void>();
        var container = new Container(docker, removed -> {
            removals.remove(removed);
            removal.complete(null);
        });
        removals.put(container, removal);
        try {
            container.start(spec);
            return container;
        } catch (IOException | InterruptedException | RuntimeException e) {
            container.kill();
            // Its reader would close this pipe, and there will be none.
            container.output().close();
            throw e;
        }
    }

    /** A server that died between creating a container and starting it left one that will never remove itself. */
    private static void removeAbandoned(DockerClient docker) {
        long cutoff = Instant.now().minus(ABANDONED_AFTER).getEpochSecond();
        try {
            docker
                    .listContainersCmd()
                    .withShowAll(true)
                    .withLabelFilter(List.of(ContainerSpec.LABEL))
                    .withStatusFilter(List.of("created"))
                    .exec()
                    .stream()
                    .filter(container -> container.getCreated() < cutoff)
                    .forEach(container ->
                            docker.removeContainerCmd(container.getId()).exec());
        } catch (DockerException e) {
            log.debug("Could not remove an abandoned container", e);
        }
    }

    @Override
    public void close() throws IOException {
        removals.keySet().forEach(Container::kill);
        CompletableFuture.allOf(removals.values().toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, CLOSING_SECONDS, TimeUnit.SECONDS)
                .join();
        engine.close();
    }
}
