package dev.quarterdeck.code.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.code.python.WheelDownloader;
import dev.quarterdeck.code.python.WheelTarget;
import dev.quarterdeck.code.sandbox.Sandbox;
import dev.quarterdeck.code.sandbox.SandboxChoice;
import dev.quarterdeck.code.sandbox.SandboxProcess;
import dev.quarterdeck.code.sandbox.ScriptAnswer;
import dev.quarterdeck.code.sandbox.SessionPackages;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.springframework.util.FileSystemUtils;

/** The steps from requirements to packages that a session's kernels can import. */
public final class PackageInstaller {
    private static final Duration SCRIPT_LIMIT = Duration.ofMinutes(15);
    private static final int MAX_SCRIPT_BYTES = 1 << 20;
    private static final int SCRIPT_TASKS = 64;
    private static final long MAX_WHEEL_BYTES = 2L << 30;
    private static final String STAGE = "Installing packages";

    static final Event.Progress FINISHED = new Event.Progress(STAGE, 2, 2);

    /** Whose packages they are, where they are installed, and who hears how far that is. */
    record Site(String sessionId, SessionFiles files, SandboxChoice sandbox, Consumer<Event.Progress> progress) {}

    private record Installed(List<String> wheels) {}

    private final WheelDownloader downloader;

    /** Each installation rebuilds a session's packages from all its wheels, so two must not overlap. */
    private final Lock installing = new ReentrantLock();

    public PackageInstaller(WheelDownloader downloader) {
        this.downloader = downloader;
    }

    /** Returns the packages that were added, each as its name and version. A failure changes nothing. */
    List<String> install(List<String> requirements, Site site) throws IOException, InterruptedException {
        site.progress().accept(new Event.Progress(STAGE, 0, 2));
        Path scratch = Files.createTempDirectory("quarterdeck-wheels");
        try {
            WheelTarget target = run(List.of("describe"), WheelTarget.class, site);
            List<Path> wheels = downloader.download(requirements, target, scratch).stream()
                    .filter(wheel -> !target.versions().containsKey(project(name(wheel))))
                    .toList();
            if (wheels.stream().mapToLong(wheel -> wheel.toFile().length()).sum() > MAX_WHEEL_BYTES) {
                throw ProblemException.tooLarge("The wheels have more than " + (MAX_WHEEL_BYTES >> 30)
                        + " GB. The user can add packages this large to the sandbox's own Python.");
            }
            site.progress().accept(new Event.Progress(STAGE, 1, 2));
            if (!wheels.isEmpty()) {
                installing.lockInterruptibly();
                try {
                    add(wheels, site);
                } finally {
                    installing.unlock();
                }
            }
            return wheels.stream()
                    .map(PackageInstaller::name)
                    .map(name -> project(name) + " " + name.split("-", -1)[1])
                    .toList();
        } finally {
            site.progress().accept(FINISHED);
            FileSystemUtils.deleteRecursively(scratch);
        }
    }

    private static void add(List<Path> wheels, Site site) throws IOException, InterruptedException {
        SessionFiles files = site.files();
        List<String> before = stored(files);
        List<String> names = wheels.stream().map(PackageInstaller::name).toList();
        Predicate<String> unwanted = name -> !before.contains(name);
        try {
            for (Path wheel : wheels) {
                try (InputStream content = Files.newInputStream(wheel)) {
                    files.write(SessionPackages.WHEELS + "/" + name(wheel), content);
                }
            }
            if (!run(SessionPackages.installing(names), Installed.class, site)
                    .wheels()
                    .containsAll(names)) {
                throw new IOException("A wheel does not suit the sandbox's Python.");
            }
            Set<String> projects = names.stream().map(PackageInstaller::project).collect(Collectors.toSet());
            unwanted = name -> projects.contains(project(name)) && !names.contains(name);
        } finally {
            // After a failure the new wheels go, and after a success the ones that they replace.
            for (String name : stored(files).stream().filter(unwanted).toList()) {
                files.delete(SessionPackages.WHEELS + "/" + name);
            }
        }
    }

    private static List<String> stored(SessionFiles files) throws IOException {
        return SessionPackages.wheels(files).stream().map(SessionPackages::name).toList();
    }

    private static <T> T run(List<String> arguments, Class<T> answer, Site site)
            throws IOException, InterruptedException {
        var job = new Sandbox.Job(
                SessionPackages.SCRIPT,
                arguments,
                site.files().root(),
                site.sandbox().settings().memoryMb(),
                SCRIPT_TASKS);
        SandboxProcess process = site.sandbox().sandboxFor(site.sessionId()).start(job, site.progress());
        var output = new FutureTask<>(() -> {
            try (InputStream printed = process.output()) {
                return new String(printed.readNBytes(MAX_SCRIPT_BYTES), UTF_8);
            }
        });
        Thread.ofPlatform().name("package-script").daemon().start(output);
        try {
            String printed = output.get(SCRIPT_LIMIT.toSeconds(), TimeUnit.SECONDS);
            return ScriptAnswer.parse(process.violation().orElse(printed), answer);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("The sandbox did not finish within " + SCRIPT_LIMIT.toMinutes() + " minutes.", e);
        } finally {
            process.kill();
        }
    }

    private static String name(Path wheel) {
        return String.valueOf(wheel.getFileName());
    }

    private static String project(String wheelName) {
        return WheelTarget.project(wheelName.split("-", -1)[0]);
    }
}
