package dev.quarterdeck.code.python;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Resources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.json.JsonMapper;

/** Downloads wheels with this machine's pip and its index settings. Nothing in them runs. */
public final class WheelDownloader {
    private static final String SCRIPT = Resources.read(WheelDownloader.class, "download.py");
    private static final Duration LIMIT = Duration.ofMinutes(15);
    private static final Pattern URL_CREDENTIALS = Pattern.compile("(?<=://)[^/\\s]*@");

    private final PythonInstaller installer;
    private final Commands commands;

    public WheelDownloader(Map<String, String> environment) {
        installer = new PythonInstaller(environment, PythonEnvironment.REQUIREMENTS);
        commands = new Commands(environment);
    }

    /**
     * Fetches the requirements with their dependencies, at versions that suit the packages which the target has.
     *
     * @param scratch an empty folder, in which the wheels end up
     */
    public List<Path> download(List<String> requirements, WheelTarget target, Path scratch)
            throws IOException, InterruptedException {
        Path wheels = Files.createDirectory(scratch.resolve("wheels"));
        Path markers =
                Files.write(scratch.resolve("markers.json"), JsonMapper.shared().writeValueAsBytes(target.markers()));
        Path pins = Files.write(
                scratch.resolve("built-in.txt"),
                target.versions().entrySet().stream()
                        .map(pin -> pin.getKey() + "===" + pin.getValue())
                        .toList());
        // A file, because a script in an argument does not survive the quoting on Windows.
        Path script = Files.writeString(scratch.resolve("download.py"), SCRIPT);
        var command = new ArrayList<>(
                List.of(installer.pythonWithPip().toString(), "-I", script.toString(), markers.toString()));
        command.addAll(List.of("download", "--quiet", "--no-input", "--disable-pip-version-check", "--retries=2"));
        command.addAll(List.of(
                "--only-binary=:all:",
                "--python-version=" + target.python(),
                "--constraint=" + pins,
                "--dest=" + wheels));
        target.platforms().forEach(platform -> command.add("--platform=" + platform));
        command.add("--");
        command.addAll(requirements);
        Commands.Outcome outcome = commands.run(LIMIT, command.toArray(String[]::new));
        if (!outcome.succeeded()) {
            throw ProblemException.unavailable(remedy(outcome.output(), target) + "\n"
                    + URL_CREDENTIALS.matcher(outcome.complaint()).replaceAll(""));
        }
        try (Stream<Path> files = Files.list(wheels)) {
            return files.filter(file -> file.toString().endsWith(".whl"))
                    .sorted()
                    .toList();
        }
    }

    private static String remedy(String output, WheelTarget target) {
        if (output.contains("built from source")) {
            return "A dependency comes only as source, and nothing is built here. Use another package.";
        }
        if (output.contains("Retrying")) {
            return "The package index could not be reached. The user must check the network and pip's settings.";
        }
        if (output.contains("ResolutionImpossible")) {
            return "The versions conflict with each other or with the sandbox's built-in packages, which cannot be"
                    + " changed. Ask for other versions, or for none in particular.";
        }
        return output.contains("No matching distribution")
                ? "The index has no such wheel for Python " + target.python() + " on the sandbox's platform. Check the"
                        + " name and version; a package that comes only as source cannot be installed."
                : "pip could not download the packages.";
    }
}
