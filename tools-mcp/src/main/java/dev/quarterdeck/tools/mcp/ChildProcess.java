package dev.quarterdeck.tools.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.tools.mcp.ServerConfig.Program;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** A stdio server's process: its environment, its lines of output, and its end. */
final class ChildProcess {

    static final int MAX_MESSAGE_BYTES = 32 << 20;

    private static final List<String> BASICS =
            List.of("PATH", "HOME", "USER", "LOGNAME", "SHELL", "TERM", "LANG", "LC_ALL", "TMPDIR", "TZ");
    private static final Duration GRACE = Duration.ofMillis(500);
    private static final int LINES_KEPT = 12;
    private static final int LINE_LENGTH = 300;

    private final Process process;
    private final ServerSecrets secrets;
    private final Deque<String> lastWords = new ArrayDeque<>();
    private final Thread errorReader;

    ChildProcess(Program program, ServerSecrets secrets) {
        this.secrets = secrets;
        this.process = start(program);
        this.errorReader = Thread.ofPlatform().daemon().name("mcp-stderr").start(this::readErrors);
    }

    /** Hands over each line of standard output, then says why there are no more. */
    void read(Consumer<String> onLine, Consumer<String> onEnd) {
        // Reading a pipe would pin a virtual thread's carrier.
        Thread.ofPlatform().daemon().name("mcp-stdout").start(() -> {
            try {
                readLines(process.getInputStream(), onLine);
                onEnd.accept(describeEnd());
            } catch (IOException | InterruptedException e) {
                onEnd.accept("Its output could not be read: " + e.getMessage() + ".");
            }
        });
    }

    void writeLine(byte[] line) throws IOException {
        OutputStream input = process.getOutputStream();
        input.write(line);
        input.write('\n');
        input.flush();
    }

    /** Keeps a line that is no message, as it may explain a failure. */
    synchronized void remember(String line) {
        if (!line.isBlank()) {
            // Hidden before it is cut, or half a secret could remain.
            lastWords.add(StringUtils.truncate(secrets.hideAll(line), LINE_LENGTH));
            if (lastWords.size() > LINES_KEPT) {
                lastWords.remove();
            }
        }
    }

    synchronized String lastWords() {
        return lastWords.isEmpty() ? "" : " It last wrote:\n" + String.join("\n", lastWords);
    }

    /** Closes its input, then asks, then forces. Launchers such as npx leave the real server as a descendant. */
    void end() {
        List<ProcessHandle> family = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        // On a thread of its own, since closing waits for a write that the server may never read.
        Thread.ofPlatform().daemon().start(() -> {
            try {
                process.getOutputStream().close();
            } catch (IOException e) {
                process.toHandle().destroy();
            }
        });
        awaitExit(List.of(process.toHandle()));
        family.forEach(ProcessHandle::destroy);
        awaitExit(family);
        family.forEach(ProcessHandle::destroyForcibly);
    }

    private static void awaitExit(List<ProcessHandle> processes) {
        CompletableFuture.allOf(processes.stream()
                        .filter(ProcessHandle::isAlive)
                        .map(ProcessHandle::onExit)
                        .toArray(CompletableFuture<?>[]::new))
                .completeOnTimeout(null, GRACE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    private String describeEnd() throws InterruptedException {
        boolean exited = process.waitFor(GRACE.toMillis(), TimeUnit.MILLISECONDS);
        errorReader.join(GRACE);
        return (exited ? "Its process ended with exit code " + process.exitValue() + "." : "It closed its output.")
                + lastWords();
    }

    private void readErrors() {
        try {
            readLines(process.getErrorStream(), this::remember);
        } catch (IOException e) {
            remember("(Its error output could not be read: " + e.getMessage() + ")");
        }
    }

    private static void readLines(InputStream stream, Consumer<String> onLine) throws IOException {
        try (stream) {
            var line = new ByteArrayOutputStream();
            byte[] chunk = new byte[16_384];
            for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
                int start = 0;
                for (int i = 0; i < count; i++) {
                    if (chunk[i] == '\n') {
                        line.write(chunk, start, i - start);
                        onLine.accept(line.toString(UTF_8));
                        line = new ByteArrayOutputStream();
                        start = i + 1;
                    }
                }
                line.write(chunk, start, count - start);
                if (line.size() > MAX_MESSAGE_BYTES) {
                    throw new IOException("a line is longer than the limit of " + (MAX_MESSAGE_BYTES >> 20) + " MB");
                }
            }
            onLine.accept(line.toString(UTF_8));
        }
    }

    private static Process start(Program program) {
        try {
            var builder = new ProcessBuilder();
            Map<String, String> environment = builder.environment();
            environment.keySet().retainAll(BASICS);
            environment.putAll(program.env());
            if (!program.cwd().isEmpty()) {
                if (!Files.isDirectory(Path.of(program.cwd()))) {
                    throw ProblemException.unavailable("Its \"cwd\", " + program.cwd() + ", is not a folder.");
                }
                builder.directory(new File(program.cwd()));
            }
            builder.command().add(locate(program.command(), environment.getOrDefault("PATH", "")));
            builder.command().addAll(program.args());
            return builder.start();
        } catch (IOException | IllegalArgumentException e) {
            throw ProblemException.unavailable("It could not be started: " + e.getMessage());
        }
    }

    /** Java would search Quarterdeck's own PATH, not the one configured for the server. */
    private static String locate(String command, String path) {
        if (command.contains(File.separator)) {
            return command;
        }
        return Stream.of(path.split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> Path.of(folder, command).toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .findFirst()
                .orElseThrow(() -> ProblemException.unavailable("The program '" + command
                        + "' is not on the PATH. Install it, or give its full path as \"command\"."))
                .toString();
    }
}
