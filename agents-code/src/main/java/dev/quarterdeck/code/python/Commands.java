package dev.quarterdeck.code.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Runs the short-lived programs that set Python up. */
final class Commands {
    private static final int REPORTED_CHARS = 800;

    /** What finds Python, pip's settings, a proxy and certificates. The server's other variables may hold keys. */
    private static final Pattern PASSED_ON = Pattern.compile(
            "(PIP|XDG|LC|SSL_CERT|OPENSSL|PYENV|ASDF|NIX|PYTHON_KEYRING)_.*|(HTTPS?|ALL|NO)_PROXY|(REQUESTS|CURL)_CA_BUNDLE"
                    + "|PATH|HOME|USER|LOGNAME|LANG|TZ|TMPDIR|NETRC|MPLCONFIGDIR|(DY)?LD_LIBRARY_PATH"
                    + "|MISE_\\w+_(DIR|VERSION)|DBUS_SESSION_BUS_ADDRESS"
                    + "|SYSTEMROOT|PATHEXT|USERNAME|USERPROFILE|(LOCAL)?APPDATA|PROGRAMDATA|ALLUSERSPROFILE|TE?MP",
            Pattern.CASE_INSENSITIVE);

    record Outcome(boolean succeeded, String output) {
        /** The end of the output, where programs say what went wrong. */
        String complaint() {
            return output.substring(Math.max(0, output.length() - REPORTED_CHARS));
        }
    }

    private final Map<String, String> environment;

    Commands(Map<String, String> environment) {
        this.environment = new HashMap<>(environment);
        this.environment.keySet().removeIf(name -> !PASSED_ON.matcher(name).matches());
    }

    /** A program that cannot start or takes too long has failed like any other. */
    Outcome run(Duration limit, String... command) throws IOException, InterruptedException {
        Path log = Files.createTempFile("quarterdeck-python", ".log");
        var builder = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().clear();
        builder.environment().putAll(environment);
        try {
            Process process = builder.start();
            try {
                process.getOutputStream().close();
                if (!process.waitFor(limit.toSeconds(), TimeUnit.SECONDS)) {
                    return new Outcome(false, "It did not finish in " + limit.toSeconds() + " seconds.");
                }
                return new Outcome(process.exitValue() == 0, new String(Files.readAllBytes(log), UTF_8).strip());
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
        } catch (IOException e) {
            return new Outcome(false, String.valueOf(e.getMessage()));
        } finally {
            Files.deleteIfExists(log);
        }
    }
}
