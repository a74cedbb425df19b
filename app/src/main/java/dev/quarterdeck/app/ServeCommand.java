package dev.quarterdeck.app;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.app.demo.Demo;
import dev.quarterdeck.center.access.OwnerAccess;
import dev.quarterdeck.center.config.Credentials;
import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.Logs;
import dev.quarterdeck.center.config.Monitoring;
import dev.quarterdeck.center.config.ServerOptions;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.NestedExceptionUtils;

/** Starts the server. */
record ServeCommand(ServerOptions options, boolean opensBrowser, boolean resetsPassword) {

    static ServeCommand parse(List<String> arguments, Map<String, String> environment) {
        Flags typedFlags = Flags.parse(
                arguments,
                Set.of("--no-browser", "--demo", "--reset-password", "--multi-user", "--metrics"),
                Set.of(
                        "--port",
                        "--host",
                        "--config-dir",
                        "--workspace-dir",
                        "--log-format",
                        "--database-url",
                        "--base-path",
                        "--allow-origin",
                        "--allow-host",
                        "--trust-proxy"));
        Flags flags = FlagVariables.fill(typedFlags, environment);
        if (!flags.words().isEmpty()) {
            // A database URL that lacks its flag may hold a password.
            String word = flags.words().getFirst().replaceFirst("(?s)://.*", "://...");
            throw new Flags.UsageException("Unknown command \"" + word + "\".");
        }
        var variables = new HashMap<>(environment);
        flags.get("--log-format").ifPresent(format -> {
            if (!Set.of("text", "json").contains(format)) {
                throw new Flags.UsageException("--log-format must be text or json, not \"" + format + "\".");
            }
            variables.put(Logs.FORMAT, format);
        });
        variables.put(Monitoring.METRICS, Boolean.toString(flags.has("--metrics")));
        String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
        Path usersConfig = folder(flags.get("--config-dir").orElse("~/.quarterdeck"), home);
        Path config = flags.has("--demo") ? Demo.folderIn(usersConfig) : usersConfig;
        Path workspace =
                flags.get("--workspace-dir").map(typed -> folder(typed, home)).orElse(config.resolve("workspace"));
        String host = flags.get("--host").orElse("127.0.0.1");
        Deployment deployment = DeploymentFlags.read(flags, environment);
        return new ServeCommand(
                new ServerOptions(
                        host, flags.port(), config, workspace, flags.has("--demo"), Map.copyOf(variables), deployment),
                !flags.has("--no-browser"),
                flags.has("--reset-password"));
    }

    Exit run(Terminal terminal) {
        if (resetsPassword && !options.variable(Credentials.PASSWORD).isEmpty()) {
            throw ProblemException.invalid(Credentials.PASSWORD + " sets the password. Change or unset it there.");
        }
        ConfigurableApplicationContext server;
        try {
            server = Demo.start(options);
        } catch (ProblemException e) {
            throw e;
        } catch (RuntimeException e) {
            terminal.err()
                    .println("Quarterdeck could not start: " + NestedExceptionUtils.getMostSpecificCause(e)
                            + "\nThe details are in " + Logs.file(options) + ".");
            return Exit.FAILED;
        }
        String host = options.host().startsWith(":") ? "[" + options.host() + "]" : options.host();
        String url = "http://" + host + ":" + server.getEnvironment().getRequiredProperty("local.server.port")
                + options.deployment().basePath();
        showWayIn(server.getBean(OwnerAccess.class), terminal);
        terminal.out().println("Quarterdeck is running at " + url + " (Ctrl+C stops it)");
        if (opensBrowser && !openBrowser(url)) {
            terminal.out().println("No browser could be opened from here; open that address yourself.");
        }
        return Exit.OK;
    }

    private void showWayIn(OwnerAccess owner, Terminal terminal) {
        String signIn = options.deployment().multiUser() ? "Sign in as " + owner.name() : "Sign in";
        if (resetsPassword) {
            terminal.out().println("New password: " + owner.resetPassword());
            terminal.out().println(signIn + " with it, and choose your own in Settings > Access.");
        }
        owner.keyIfLockedOut().ifPresent(key -> {
            terminal.out().println("This server needs a credential and has none, so here is an API key: " + key);
            terminal.out()
                    .println(
                            signIn
                                    + " with it, or send it in X-API-Key. It ends when you set a password in Settings > Access.");
        });
    }

    private boolean openBrowser(String url) {
        String system = System.getProperty("os.name");
        List<String> command;
        if (system.startsWith("Mac")) {
            command = List.of("open", url);
        } else if (system.startsWith("Windows")) {
            command = List.of("rundll32", "url.dll,FileProtocolHandler", url);
        } else if (Stream.of("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
                .anyMatch(name -> !options.variable(name).isEmpty())) {
            command = List.of("xdg-open", url);
        } else {
            return false;
        }
        try {
            new ProcessBuilder(command)
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** A shell leaves the tilde in {@code --flag=~/folder} alone. */
    private static Path folder(String typed, String home) {
        try {
            return Path.of(typed.equals("~") || typed.startsWith("~/") ? home + typed.substring(1) : typed)
                    .toAbsolutePath();
        } catch (InvalidPathException e) {
            throw ProblemException.invalid(
                    "The folder " + typed + " cannot be named in this locale. Start with LC_ALL=C.UTF-8.");
        }
    }
}
