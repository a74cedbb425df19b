package dev.quarterdeck.code.python;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.quarterdeck.api.Event;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Python and pip, with a folder in place of the package index and an empty package in place of IPython. */
class PythonEnvironmentTests {
    @TempDir
    Path folder;

    private PythonEnvironment environment(Map<String, String> changes) {
        var variables = new HashMap<>(System.getenv());
        variables.remove("QUARTERDECK_PYTHON");
        variables.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        variables.put("PIP_NO_INDEX", "1");
        variables.put("PIP_FIND_LINKS", folder.toString());
        variables.putAll(changes);
        return new PythonEnvironment(variables, "ipython==0.0.1");
    }

    private void publishPackage() throws IOException {
        var files = Map.of(
                "IPython/__init__.py", "",
                "ipython-0.0.1.dist-info/METADATA", "Metadata-Version: 2.1\nName: ipython\nVersion: 0.0.1\n",
                "ipython-0.0.1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
                "ipython-0.0.1.dist-info/RECORD", "");
        try (var wheel = new ZipOutputStream(Files.newOutputStream(folder.resolve("ipython-0.0.1-py3-none-any.whl")))) {
            for (var file : files.entrySet()) {
                wheel.putNextEntry(new ZipEntry(file.getKey()));
                wheel.write(file.getValue().getBytes(UTF_8));
            }
        }
    }

    /** A python3 that describes itself as this version and can do nothing else. */
    private String pretendPython(int minor) throws IOException {
        Path program = folder.resolve("python3");
        Files.writeString(program, """
                #!/bin/sh
                [ "$2" = -c ] || { echo 'No module named venv'; echo "$https_proxy$PIP_CERT$HF_TOKEN."; exit 1; }
                echo '{"major": 3, "minor": %d, "ipython": false, "executables": ["%s"], "prefixes": []}'
                """.formatted(minor, program));
        assertThat(program.toFile().setExecutable(true)).isTrue();
        return program.toString();
    }

    /** Spares a real environment, which takes seconds to make, where only its pip's failure matters. */
    private Path pretendPythonWhosePipFails() throws IOException {
        Path program = Path.of(pretendPython(12));
        return Files.writeString(program, """
                #!/bin/sh
                [ "$3" = venv ] && mkdir "$4/bin" && touch "$4/pyvenv.cfg" && exec cp "$0" "$4/bin/python"
                [ "$2" = pip ] && echo 'The index is down' && exit 1
                """ + Files.readString(program));
    }

    private record Waiter(Thread thread, Future<Interpreter> result, List<Event.Progress> progress) {
        static Waiter on(PythonEnvironment python) {
            var progress = new CopyOnWriteArrayList<Event.Progress>();
            var result = new FutureTask<>(() -> python.await(progress::add));
            return new Waiter(Thread.startVirtualThread(result), result, progress);
        }
    }

    @Test
    void afterAFailureOneInstallationServesEveryTabAndServer() throws Exception {
        Path failing = pretendPythonWhosePipFails();
        try (var server = environment(Map.of("PATH", folder + ":" + System.getenv("PATH")));
                var otherServer = environment(Map.of())) {
            assertThatThrownBy(() -> server.await(progress -> {}))
                    .hasMessageContainingAll("The index is down", "Check the network", "tries again");

            Files.delete(failing);
            publishPackage();
            Waiter stopped = Waiter.on(server);
            await().until(() -> !stopped.progress().isEmpty());
            List<Waiter> others = List.of(Waiter.on(server), Waiter.on(otherServer));
            stopped.thread().interrupt();

            assertThatThrownBy(stopped.result()::get).hasCauseInstanceOf(InterruptedException.class);
            assertThat(others.getFirst().result().get())
                    .isEqualTo(others.getLast().result().get());
            assertThat(others)
                    .allSatisfy(waiter -> assertThat(waiter.progress()).endsWith(PythonInstaller.finished()));
        }
        try (var nextStart = environment(Map.of())) {
            Waiter waiter = Waiter.on(nextStart);
            Path executable = waiter.result().get().executable();
            assertThat(waiter.progress()).isEmpty();
            try (Stream<Path> files = Files.find(folder, 5, (file, attributes) -> file.endsWith("pyvenv.cfg"))) {
                assertThat(files).containsExactly(executable.getParent().resolveSibling("pyvenv.cfg"));
            }
            try (var chosen = environment(Map.of("QUARTERDECK_PYTHON", executable.toString(), "PATH", ""))) {
                assertThat(chosen.await(progress -> {}).executable()).isEqualTo(executable);
            }
        }
    }

    @Test
    void eachLackOfPythonNamesItsRemedyAndItsSetUpGetsNoKey() throws IOException {
        try (var python = environment(Map.of(
                "PATH", folder.toString(), "https_proxy", "proxy ", "PIP_CERT", "certificate", "HF_TOKEN", "key"))) {
            assertThatThrownBy(() -> python.await(progress -> {}))
                    .hasMessageContainingAll("has none", "apt install python3");
            pretendPython(9);
            assertThatThrownBy(() -> python.await(progress -> {})).hasMessageContainingAll("3.11 or newer", "only 3.9");
            pretendPython(12);
            assertThatThrownBy(() -> python.await(progress -> {}))
                    .hasMessageContainingAll("No module named venv", "python3-venv")
                    .as("the variables that it got")
                    .hasMessageContaining("proxy certificate.");
        }
    }

    @Test
    void aChosenPythonIsChecked() throws IOException {
        try (var python = environment(
                Map.of("QUARTERDECK_PYTHON", folder.resolve("python3").toString()))) {
            assertThatThrownBy(() -> python.await(progress -> {}))
                    .hasMessageContainingAll("QUARTERDECK_PYTHON", "not a working");
            String program = pretendPython(12);
            assertThatThrownBy(() -> python.await(progress -> {}))
                    .hasMessageContaining(program + " -m pip install ipython");
        }
    }
}
