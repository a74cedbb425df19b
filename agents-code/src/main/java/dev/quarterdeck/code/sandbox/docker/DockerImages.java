package dev.quarterdeck.code.sandbox.docker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.github.dockerjava.api.DockerClient;
import com.github.dockerjava.api.command.BuildImageResultCallback;
import com.github.dockerjava.api.exception.DockerClientException;
import com.github.dockerjava.api.exception.DockerException;
import com.github.dockerjava.api.exception.NotFoundException;
import com.github.dockerjava.api.model.BuildResponseItem;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.code.python.PythonEnvironment;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.util.DigestUtils;
import org.springframework.util.FileSystemUtils;

/** The image that containers start from: the user's, or the built-in one, which is built at first use. */
final class DockerImages {
    private static final String DOCKERFILE = Resources.read(DockerImages.class, "Dockerfile");

    /** A change of the recipe makes a new image. */
    private static final String BUILT_IN = "quarterdeck-sandbox:"
            + DigestUtils.md5DigestAsHex((DOCKERFILE + PythonEnvironment.REQUIREMENTS).getBytes(UTF_8))
                    .substring(0, 12);

    private static final String STAGE = "Building the Docker image (first use only)";
    private static final Pattern STEP = Pattern.compile("Step (\\d{1,3})/(\\d{1,3}) ");
    private static final Duration BUILD_LIMIT = Duration.ofMinutes(30);
    private static final int REPORTED_CHARS = 800;

    private final Lock building = new ReentrantLock();

    /** The name of an image that the engine has. */
    String obtain(DockerClient docker, String named, Consumer<Event.Progress> progress)
            throws IOException, InterruptedException {
        if (!named.isEmpty()) {
            if (!exists(docker, named)) {
                throw ProblemException.unavailable("Docker has no image " + named + ". Build it or run `docker pull "
                        + named + "`, or empty sandbox.image to use the built-in one.");
            }
            return named;
        }
        if (!exists(docker, BUILT_IN)) {
            progress.accept(new Event.Progress(STAGE, 0, 1));
            building.lockInterruptibly();
            try {
                if (!exists(docker, BUILT_IN)) {
                    build(docker, progress);
                }
            } finally {
                building.unlock();
            }
            progress.accept(new Event.Progress(STAGE, 1, 1));
        }
        return BUILT_IN;
    }

    private static boolean exists(DockerClient docker, String image) {
        try {
            docker.inspectImageCmd(image).exec();
            return true;
        } catch (NotFoundException e) {
            return false;
        }
    }

    /** Stop cancels the build. Docker keeps its finished steps for the next one. */
    private static void build(DockerClient docker, Consumer<Event.Progress> progress)
            throws IOException, InterruptedException {
        Path context = Files.createTempDirectory("quarterdeck-image");
        try (var build = new Build()) {
            Files.writeString(context.resolve("Dockerfile"), DOCKERFILE);
            Files.writeString(context.resolve("requirements.txt"), PythonEnvironment.REQUIREMENTS);
            docker.buildImageCmd(context.toFile())
                    .withTags(Set.of(BUILT_IN))
                    .withForcerm(true)
                    .exec(build);
            build.follow(progress);
        } finally {
            FileSystemUtils.deleteRecursively(context);
        }
    }

    private static final class Build extends BuildImageResultCallback {
        private final BlockingQueue<String> said = new LinkedBlockingQueue<>();
        private volatile boolean ended;

        @Override
        public void onNext(BuildResponseItem item) {
            Optional.ofNullable(item.getStream()).ifPresent(said::add);
            super.onNext(item);
        }

        @Override
        public void close() throws IOException {
            ended = true;
            super.close();
        }

        void follow(Consumer<Event.Progress> progress) throws InterruptedException {
            Instant deadline = Instant.now().plus(BUILD_LIMIT);
            String tail = "";
            while (!ended || !said.isEmpty()) {
                if (Instant.now().isAfter(deadline)) {
                    throw failure("it took over " + BUILD_LIMIT.toMinutes() + " minutes", tail);
                }
                String text = requireNonNullElse(said.poll(100, TimeUnit.MILLISECONDS), "");
                Matcher step = STEP.matcher(text);
                if (step.lookingAt()) {
                    progress.accept(new Event.Progress(
                            STAGE, Integer.parseInt(step.group(1)) - 1, Integer.parseInt(step.group(2))));
                }
                tail = (tail + text).substring(Math.max(0, tail.length() + text.length() - REPORTED_CHARS));
            }
            try {
                awaitImageId();
            } catch (DockerClientException | DockerException e) {
                throw failure(DockerEngine.reason(e), tail);
            }
        }

        private static ProblemException failure(String reason, String output) {
            return ProblemException.unavailable("Docker could not build the sandbox's image (" + reason
                    + "). Check Docker's network and disk space; the next cell tries again. Or name an image of your"
                    + " own in sandbox.image.\n" + output.strip());
        }
    }
}
