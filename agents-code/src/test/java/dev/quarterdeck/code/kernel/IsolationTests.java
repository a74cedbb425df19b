package dev.quarterdeck.code.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IsolationTests {
    @TempDir
    Path home;

    private Kernel start() throws IOException, InterruptedException {
        return RealSandbox.kernel(Files.createDirectories(home.resolve("session")), 256);
    }

    @Test
    void codeHasItsFolderAndNothingElse() throws Exception {
        Path settings = Files.writeString(home.resolve("settings.json"), "secret");
        try (Kernel kernel = start();
                var server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String facts = RecordedCell.run(kernel, """
                    import os, socket, sys
                    open('made.txt', 'w').write('kept')
                    print('sees settings', os.path.exists('%s'))
                    print('connects', socket.socket().connect_ex(('127.0.0.1', %d)) == 0)
                    places = ['/', '/usr/lib', '/etc', '/dev', '/tmp', '/proc/sys/kernel/core_pattern', sys.prefix + '/lib', os.__file__, '.']
                    print('writes', [place for place in places if os.access(place, os.W_OK)])
                    print('processes', sorted(name for name in os.listdir('/proc') if name.isdigit()))
                    print('scratch', os.statvfs('/tmp').f_blocks * os.statvfs('/tmp').f_frsize >> 20)
                    print(open('/proc/self/status').read())
                    """.formatted(settings, server.getLocalPort()))
                    .printed();
            assertThat(facts.lines())
                    .contains("sees settings False", "connects False", "writes ['/tmp', '.']", "processes ['1', '2']")
                    .contains("scratch 512", "CapEff:\t0000000000000000", "NoNewPrivs:\t1");
            assertThat(home.resolve("session/made.txt")).hasContent("kept");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            os.kill(os.getpid(), 11)                               | signal 11
            b = [mmap.mmap(-1, 100 << 20) for _ in range(4)]; [m.write(bytes(1 << 20)) for m in b for _ in range(100)] | more than 256 MB
            """)
    void aCellThatCostsTheKernelSaysWhy(String code, String cause) throws Exception {
        try (Kernel kernel = start()) {
            String error = RecordedCell.run(kernel, "import mmap, os, time\n" + code + "\ntime.sleep(20)")
                    .error();
            assertThat(error).contains(cause, "variables are gone");
            assertThat(kernel.isAlive()).isFalse();
        }
    }

    @Test
    void aForkBombIsEnded() throws Exception {
        try (Kernel kernel = RealSandbox.kernel(home, 4096)) {
            String bombOf512 = "import os, time\nfor _ in range(9): os.fork()\ntime.sleep(30)";
            assertThat(RecordedCell.run(kernel, bombOf512).error()).contains("more than 256 processes");
        }
    }

    @Test
    void stopKillsACellThatIgnoresInterrupts() throws Exception {
        try (Kernel kernel = start()) {
            var cell = new RecordedCell();
            String code = "import signal\nsignal.signal(2, signal.SIG_IGN)\nprint('deaf')\nwhile True: pass";
            Thread runner = Thread.startVirtualThread(() -> cell.run(kernel, code, Duration.ofMinutes(1)));
            await().until(() -> cell.stdout.contains("deaf"));
            runner.interrupt();
            runner.join();
            assertThat(cell.outcome.stopped()).isTrue();
            assertThat(cell.error()).contains("stopped", "variables are gone");
        }
    }

    @Test
    void aKernelOutlivesTheThreadThatAskedForIt() throws Exception {
        var starting = new FutureTask<>(this::start);
        Thread.ofPlatform().start(starting).join();
        try (Kernel kernel = starting.get()) {
            assertThat(RecordedCell.run(kernel, "import time; time.sleep(0.2); 1")
                            .printed())
                    .isEqualTo("1");
        }
    }

    @Test
    void aKilledServerLeavesNoSandboxAndNeverShowedItItsKeys() throws Exception {
        var builder = new ProcessBuilder(
                        ProcessHandle.current().info().command().orElseThrow(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        BusyServer.class.getName(),
                        home.toString())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("server.log").toFile());
        builder.environment().put("LLM_API_KEY", "canary-key");
        Process server = builder.start();
        try {
            await().atMost(Duration.ofMinutes(5)).until(() -> Files.exists(home.resolve("busy")));
            List<ProcessHandle> sandbox = server.descendants().toList();
            assertThat(sandbox).hasSize(4);
            assertThat(home.resolve("environment")).content().contains("HOME").doesNotContain("canary-key");
            server.destroyForcibly();
            await().until(() -> sandbox.stream()
                    .allMatch(process -> process.info().command().isEmpty()));
        } finally {
            server.destroyForcibly();
        }
    }

    /** Runs a cell that never ends and that has a child in a session of its own. */
    static final class BusyServer {
        public static void main(String[] arguments) throws InterruptedException {
            RecordedCell.run(RealSandbox.kernel(Path.of(arguments[0]), 256), """
                    import subprocess, time
                    subprocess.run('cat /proc/*/environ > environment', shell=True)
                    subprocess.Popen(['sleep', '60'], start_new_session=True)
                    open('busy', 'w').close()
                    time.sleep(60)
                    """);
        }
    }
}
