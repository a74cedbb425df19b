package dev.quarterdeck.code.kernel;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.Resources;
import dev.quarterdeck.code.sandbox.Sandbox;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** An IPython shell in a sandbox. It runs one cell at a time. */
public final class Kernel implements AutoCloseable {
    private static final String DRIVER = Resources.read(Kernel.class, "driver.py");
    private static final Duration START_TIMEOUT = Duration.ofSeconds(90);
    private static final int MAX_TASKS = 256;

    private final KernelConnection connection;
    private final AtomicInteger cells = new AtomicInteger();
    private final AtomicBoolean metModel = new AtomicBoolean();
    private volatile Namespace namespace = Namespace.EMPTY;

    private Kernel(KernelConnection connection) {
        this.connection = connection;
    }

    /** Waits until the kernel is ready, or throws a {@link ProblemException} that says why none can run. */
    public static Kernel start(Sandbox sandbox, Path folder, int memoryMb, Consumer<Event.Progress> progress)
            throws InterruptedException {
        List<String> limits = List.of(Long.toString((long) memoryMb << 20));
        var job = new Sandbox.Job(DRIVER, limits, folder, memoryMb, MAX_TASKS);
        var connection = new KernelConnection(sandbox.start(job, progress));
        try {
            awaitReady(connection);
            return new Kernel(connection);
        } catch (InterruptedException | RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    private static void awaitReady(KernelConnection connection) throws InterruptedException {
        var said = new Excerpt(2000);
        Instant deadline = Instant.now().plus(START_TIMEOUT);
        while (Instant.now().isBefore(deadline)) {
            KernelMessage message = connection.poll(Duration.ofSeconds(1));
            if (message instanceof KernelMessage.Ready) {
                return;
            } else if (message instanceof KernelMessage.Output output) {
                said.append(output.text());
            } else if (message instanceof KernelMessage.Exit) {
                break;
            }
        }
        throw ProblemException.unavailable("The Python kernel did not start. Check sandbox.memory_mb in Settings, and"
                + " sandbox.image or QUARTERDECK_PYTHON if set.\n"
                + said.toString().strip());
    }

    /** Runs a cell. Interrupting the thread stops the cell, and this then returns within 1.5 seconds. */
    public CellOutcome run(String code, Duration timeout, CellListener listener) {
        connection.execute(code);
        try {
            return new CellRun(connection, cells.incrementAndGet(), timeout, listener, state -> namespace = state)
                    .await();
        } catch (RuntimeException listenerFailed) {
            // The rest of this cell's messages would be taken for the next cell's.
            close();
            throw listenerFailed;
        }
    }

    /** True the first time only. The kernel may be older than the model's first cell: started early, or used by hand. */
    public boolean introduceToModel() {
        return !metModel.getAndSet(true);
    }

    Namespace namespace() {
        return namespace;
    }

    boolean hasRunCells() {
        return cells.get() > 0;
    }

    /** Like {@link #close}, telling a cell that is running why it ends. */
    void reset() {
        connection.closeBecause("The user reset the kernel.");
    }

    /** Call this before and after a cell, for a sandbox that works on a copy of the session's folder. */
    public void syncFiles(CellListener listener) throws InterruptedException {
        connection.syncFiles(warning -> listener.output("stderr", "[" + warning + "]\n"));
    }

    public boolean isAlive() {
        return connection.isOpen();
    }

    @Override
    public void close() {
        connection.close();
    }
}
