package dev.quarterdeck.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.internal.Internal;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A private PostgreSQL from the system's package: one for this process, on a free loopback port, in a temporary
 * folder. Both are gone when the process ends, however it ends.
 */
@Internal
public final class TestPostgres {

    public static final String USER = "quarterdeck";

    /** It must appear in no log and no message. */
    public static final String PASSWORD = "canary-" + UUID.randomUUID();

    /** PostgreSQL refuses to run as root. */
    private static final int NOBODY = 65_534;

    private static @Nullable TestPostgres shared;

    private final Path programs = findPrograms();
    private final Path folder = Files.createTempDirectory("quarterdeck-postgres");
    private final boolean root = Files.getAttribute(folder, "unix:uid").equals(0);
    private final String data = folder.resolve("data").toString();
    private final int port = freePort();
    private final AtomicInteger databases = new AtomicInteger();

    private TestPostgres() throws IOException {
        Path password = Files.writeString(folder.resolve("password"), PASSWORD);
        if (root) {
            Files.setAttribute(folder, "unix:uid", NOBODY);
            Files.setAttribute(password, "unix:uid", NOBODY);
        }
        removeAtExit();
        run(
                "initdb",
                "-D",
                data,
                "-U",
                USER,
                "--pwfile=" + password,
                "-A",
                "scram-sha-256",
                "-E",
                "UTF8",
                "--locale=C",
                "--no-sync");
        Files.writeString(Path.of(data, "postgresql.auto.conf"), """
                listen_addresses = '127.0.0.1'
                port = %d
                unix_socket_directories = ''
                max_connections = 200
                fsync = off
                full_page_writes = off
                """.formatted(port));
        start();
    }

    /** Starts it at the first call. */
    public static synchronized TestPostgres shared() {
        if (shared == null) {
            try {
                shared = new TestPostgres();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return shared;
    }

    /** Creates an empty database and returns its JDBC URL, with the user and the password. */
    public String newDatabase() {
        return newDatabase("");
    }

    /** Like {@link #newDatabase()}, with options of {@code CREATE DATABASE}. */
    public String newDatabase(String options) {
        String name = "test" + databases.incrementAndGet();
        try (Connection connection = DriverManager.getConnection(url("postgres"));
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE DATABASE " + name + " TEMPLATE template0 " + options);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        return url(name);
    }

    /** Cuts every connection, does something while the server is down, and starts it on the same port. */
    public void restartAfter(Runnable whileDown) {
        run("pg_ctl", "stop", "-D", data, "-m", "fast");
        try {
            whileDown.run();
        } finally {
            start();
        }
    }

    private String url(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?user=" + USER + "&password=" + PASSWORD;
    }

    private void start() {
        run("pg_ctl", "start", "-D", data, "-l", folder.resolve("log").toString());
    }

    /** A shell waits for the end of its input, which comes even if this process is killed. */
    private void removeAtExit() throws IOException {
        String script = "trap '' INT HUP TERM; read -r _; \"$0\" stop -D \"$1/data\" -m immediate; rm -rf \"$1\"";
        Process janitor = unprivileged(List.of("sh", "-c", script, program("pg_ctl"), folder.toString()))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                janitor.getOutputStream().close();
                janitor.onExit().join();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
    }

    private void run(String name, String... arguments) {
        try {
            Process process = unprivileged(Stream.concat(Stream.of(program(name)), Stream.of(arguments))
                            .toList())
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                Path log = folder.resolve("log");
                throw new IllegalStateException(
                        name + " failed: " + output + (Files.exists(log) ? Files.readString(log) : ""));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ProcessBuilder unprivileged(List<String> command) {
        var whole = new ArrayList<>(command);
        if (root) {
            whole.addAll(0, List.of("setpriv", "--reuid=" + NOBODY, "--regid=" + NOBODY, "--clear-groups"));
        }
        var builder = new ProcessBuilder(whole).directory(folder.toFile()).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("PG"));
        builder.environment().put("LC_ALL", "C");
        return builder;
    }

    private String program(String name) {
        return programs.resolve(name).toString();
    }

    private static int freePort() throws IOException {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** Debian and Homebrew keep the server's programs off the path. */
    private static Path findPrograms() {
        Stream<Path> packaged = Stream.of("/usr/lib/postgresql", "/opt/homebrew/opt", "/usr/local/opt")
                .flatMap(parent -> Stream.ofNullable(new File(parent).listFiles()))
                .flatMap(Stream::of)
                .sorted(Comparator.reverseOrder())
                .map(release -> release.toPath().resolve("bin"));
        Stream<Path> onPath = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .map(Path::of);
        return Stream.concat(packaged, onPath)
                .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        "PostgreSQL's initdb was not found. ./check installs it, or says how."));
    }
}
