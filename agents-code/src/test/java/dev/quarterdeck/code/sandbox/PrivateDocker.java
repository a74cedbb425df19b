package dev.quarterdeck.code.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.springframework.util.FileSystemUtils;

/** A real Docker engine with a socket and folders of its own, which touches neither the machine's engine nor its network. */
final class PrivateDocker {
    private final Path home = Files.createTempDirectory("qd-docker");
    private final Process daemon;

    PrivateDocker() throws IOException {
        Path log = home.resolve("log");
        Path config = Files.writeString(home.resolve("daemon.json"), "{}");
        // setpriv ends the engine even if this JVM is killed.
        daemon = new ProcessBuilder(
                        "setpriv",
                        "--pdeathsig=TERM",
                        "dockerd",
                        "--config-file=" + config,
                        "--host=" + host(),
                        "--data-root=" + home.resolve("data"),
                        "--exec-root=" + home.resolve("exec"),
                        "--pidfile=" + home.resolve("pid"),
                        "--bridge=none",
                        "--iptables=false",
                        "--ip6tables=false",
                        "--ip-forward=false",
                        "--ip-masq=false")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        await().atMost(Duration.ofMinutes(1))
                .until(() -> !daemon.isAlive() || Files.readString(log).contains("API listen on"));
        assertThat(daemon.isAlive())
                .as("dockerd, which ./check installs, must run: %s", Files.readString(log))
                .isTrue();
    }

    String host() {
        return "unix://" + home.resolve("docker.sock");
    }

    /** Makes an image of a Python on this machine, so that nothing is pulled. */
    void importImage(String name, Path python) throws IOException, InterruptedException {
        var tar = new ProcessBuilder(python.toString(), "-I", "-c", Resources.read(PrivateDocker.class, "rootfs.py"))
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        finish(ProcessBuilder.startPipeline(List.of(tar, client("import", "-", name)))
                .getLast());
    }

    String run(String... arguments) throws IOException, InterruptedException {
        return finish(client(arguments).start());
    }

    private ProcessBuilder client(String... arguments) {
        var builder = new ProcessBuilder("docker", "--config=" + home.resolve("client"), "--host=" + host());
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().removeIf(name -> name.startsWith("DOCKER_"));
        return builder.redirectErrorStream(true);
    }

    private static String finish(Process client) throws IOException, InterruptedException {
        String output = new String(client.getInputStream().readAllBytes(), UTF_8).strip();
        assertThat(client.waitFor()).as(output).isZero();
        return output;
    }

    void stop() throws IOException, InterruptedException {
        daemon.destroy();
        if (!daemon.waitFor(30, TimeUnit.SECONDS)) {
            daemon.destroyForcibly().waitFor();
        }
        // The engine leaves its handle on the host's network namespace mounted.
        new ProcessBuilder(
                        "umount", "--quiet", home.resolve("exec/netns/default").toString())
                .start()
                .waitFor();
        FileSystemUtils.deleteRecursively(home);
    }
}
