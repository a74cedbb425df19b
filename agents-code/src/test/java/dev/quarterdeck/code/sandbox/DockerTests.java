package dev.quarterdeck.code.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.code.python.PythonEnvironment;
import dev.quarterdeck.code.sandbox.docker.DockerSandbox;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
@EnabledIfSystemProperty(
        named = "user.name",
        matches = "root",
        disabledReason = "Only root can start the private Docker engine that these tests use")
class DockerTests extends LocalIsolationContract {
    private PrivateDocker docker;
    private String baseImage;

    DockerTests() {
        super("docker");
    }

    /** The shipped Dockerfile is built as it is, on an imported image that bears the name of its base. */
    @Override
    Map<String, String> prepare() throws Exception {
        docker = new PrivateDocker();
        baseImage = Resources.read(DockerSandbox.class, "Dockerfile")
                .lines()
                .filter(line -> line.startsWith("FROM "))
                .findFirst()
                .orElseThrow()
                .substring("FROM ".length());
        var variables = new HashMap<>(System.getenv());
        variables.remove("QUARTERDECK_PYTHON");
        try (var python = new PythonEnvironment(variables)) {
            docker.importImage(baseImage, python.await(progress -> {}).executable());
        }
        return Map.of("DOCKER_HOST", docker.host());
    }

    @Override
    void release() throws Exception {
        if (docker != null) {
            try {
                await().atMost(PATIENCE)
                        .untilAsserted(() -> assertThat(containers())
                                .as("left by the server")
                                .isEmpty());
            } finally {
                docker.stop();
            }
        }
    }

    private List<String> containers(String... options) throws Exception {
        return docker.run(Stream.concat(Stream.of("ps", "--all", "--quiet"), Stream.of(options))
                        .toArray(String[]::new))
                .lines()
                .toList();
    }

    @BeforeAll
    void theFirstCellBuildsTheImageAndShowsItsProgress() throws Exception {
        use(Map.of());
        printed("1");
        assertThat(session.log().all(Event.Progress.class))
                .contains(new Event.Progress("Building the Docker image (first use only)", 2, 3))
                .last()
                .matches(last -> last.done() == last.total());
        assertThat(docker.run("images", "--quiet", "quarterdeck-sandbox")).isNotEmpty();
    }

    @Test
    void anImageOfTheUsersRunsAsTheFoldersOwnerWithinTheLimits() throws Exception {
        use(Map.of("image", "absent:1"));
        assertThat(error("1")).contains("docker pull absent:1");

        use(Map.of("image", baseImage));
        Files.setAttribute(session.folder(), "unix:uid", 4321);
        try {
            assertThat(printed("import os\nopen('mine', 'w').close()\nos.getuid()"))
                    .isEqualTo("4321");
        } finally {
            Files.setAttribute(session.folder(), "unix:uid", 0);
        }
        String format = "{{.Config.Image}} {{.HostConfig.Memory}} {{.HostConfig.PidsLimit}} {{len .Mounts}}";
        assertThat(docker.run(
                        "inspect", "--format", format, containers("--latest").getFirst()))
                .isEqualTo(baseImage + " " + (512 << 20) + " 256 1");
    }

    @Test
    void aKilledServerLeavesNoContainer(@TempDir Path folder) throws Exception {
        try (var doomed = DoomedServer.start("docker", folder, Map.of("DOCKER_HOST", docker.host()))) {
            String container = containers("--latest").getFirst();
            assertThat(docker.run("inspect", container)).contains(folder.toString());
            doomed.process().destroyForcibly();
            await().atMost(PATIENCE).until(() -> !containers().contains(container));
        }
    }
}
