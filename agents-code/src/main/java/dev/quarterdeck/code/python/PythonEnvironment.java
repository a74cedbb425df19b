package dev.quarterdeck.code.python;

import dev.quarterdeck.api.Event.Progress;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Resources;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The sandbox's Python, installed at first use. All who ask meanwhile share one installation, which has its own thread
 * so that stopping one of them does not spoil it for the others.
 */
public final class PythonEnvironment implements AutoCloseable {
    /** The packages that every sandbox built by this server has, as a requirements file. */
    public static final String REQUIREMENTS = Resources.read(PythonEnvironment.class, "requirements.txt");

    private final PythonInstaller installer;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("python-installer").daemon().factory());
    private @Nullable Attempt attempt;

    private record Attempt(Future<Interpreter> result, List<Progress> steps) {
        boolean worthKeeping() {
            return switch (result.state()) {
                case RUNNING -> true;
                case SUCCESS -> Files.exists(result.resultNow().executable());
                case FAILED, CANCELLED -> false;
            };
        }
    }

    /** Takes its folders and overrides from the server's environment variables. */
    public PythonEnvironment(Map<String, String> environment) {
        this(environment, REQUIREMENTS);
    }

    PythonEnvironment(Map<String, String> environment, String requirements) {
        installer = new PythonInstaller(environment, requirements);
    }

    /**
     * Waits for the interpreter, reporting any progress on the caller's thread.
     *
     * @throws ProblemException if there is none; the next call tries again
     */
    public Interpreter await(Consumer<Progress> progress) throws InterruptedException {
        Attempt current = currentAttempt();
        Progress reported = null;
        while (true) {
            try {
                Interpreter interpreter = current.result().get(100, TimeUnit.MILLISECONDS);
                if (reported != null) {
                    progress.accept(PythonInstaller.finished());
                }
                return interpreter;
            } catch (TimeoutException stillInstalling) {
                if (!current.steps().isEmpty() && !current.steps().getLast().equals(reported)) {
                    reported = current.steps().getLast();
                    progress.accept(reported);
                }
            } catch (ExecutionException e) {
                throw e.getCause() instanceof ProblemException problem ? problem : new IllegalStateException(e);
            }
        }
    }

    /** Whether an installation has finished, going by a quick look at the disk. */
    public boolean isInstalled() {
        return installer.isInstalled();
    }

    private synchronized Attempt currentAttempt() {
        if (attempt == null || !attempt.worthKeeping()) {
            var steps = new CopyOnWriteArrayList<Progress>();
            attempt = new Attempt(thread.submit(() -> installer.install(steps::addIfAbsent)), steps);
        }
        return attempt;
    }

    @Override
    public void close() {
        thread.shutdownNow();
        thread.close();
    }
}
