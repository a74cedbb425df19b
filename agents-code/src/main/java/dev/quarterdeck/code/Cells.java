package dev.quarterdeck.code;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.code.kernel.CellOutcome;
import dev.quarterdeck.code.kernel.Kernel;
import dev.quarterdeck.code.kernel.KernelPool;
import dev.quarterdeck.code.sandbox.SandboxChoice;
import dev.quarterdeck.code.sandbox.SandboxSettings;
import dev.quarterdeck.code.sandbox.Sandboxes;
import dev.quarterdeck.internal.DiskQuota;
import dev.quarterdeck.internal.SessionHomes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;

/** Takes a cell to its tab's kernel, under the limits in the settings, for the model and the user alike. */
final class Cells {
    static final int MAX_CODE_CHARS = 1_000_000;
    static final String TOO_LONG = "A cell can have " + MAX_CODE_CHARS + " characters. Keep data in files instead.";

    private final KernelPool kernels;
    private final Sandboxes sandboxes;
    private final SessionHomes homes;
    private final DiskQuota quota;

    Cells(KernelPool kernels, Sandboxes sandboxes, SessionHomes homes, DiskQuota quota) {
        this.kernels = kernels;
        this.sandboxes = sandboxes;
        this.homes = homes;
        this.quota = quota;
    }

    /** Where a cell would run now. */
    SandboxChoice sandbox() {
        return sandboxes.choose();
    }

    /** See {@link KernelPool#warmUp}. */
    void warmUp(KernelPool.Owner owner, Path folder) throws InterruptedException {
        SandboxChoice choice = sandbox();
        kernels.warmUp(
                owner,
                choice.sandboxFor(owner.sessionId()),
                folder,
                choice.settings().memoryMb());
    }

    /**
     * Runs the report's cell once the kernel is free, and ends the report whatever happens. It does so before the kernel
     * is released, so that cells end in the log in the order in which they ran.
     *
     * @param beforeRun sees the kernel that the cell is about to run in
     */
    CellOutcome run(
            KernelPool.Owner owner, SandboxChoice choice, Path folder, CellReport report, Consumer<Kernel> beforeRun)
            throws InterruptedException {
        SandboxSettings limits = choice.settings();
        try (var lease = kernels.acquire(
                owner, choice.sandboxFor(owner.sessionId()), folder, limits.memoryMb(), report::progress)) {
            if (!homes.isHere(owner.sessionId())) {
                lease.kernel().close();
                throw ProblemException.unavailable(
                        "The cell was not run, because this node lost the session's kernels while it waited.");
            }
            requireRoom(owner.sessionId());
            beforeRun.accept(lease.kernel());
            lease.kernel().syncFiles(report);
            CellOutcome outcome;
            try (var watch = new DiskWatch(quota, owner.sessionId(), lease.kernel())) {
                outcome = watch.explain(
                        lease.kernel().run(report.code(), Duration.ofSeconds(limits.timeoutSeconds()), report));
            }
            // Stop does not wait for files. They follow with the next cell, or when the kernel ends.
            return report.end(outcome.stopped() ? outcome : fetchFiles(lease.kernel(), report, outcome));
        } catch (ProblemException e) {
            return report.end(CellOutcome.notRun(e.getMessage()));
        } catch (InterruptedException | RunStoppedException stop) {
            report.end(CellOutcome.notRun("The cell was stopped."));
            throw stop;
        } catch (RuntimeException e) {
            report.end(CellOutcome.notRun("The cell failed because of an error in the server: " + e));
            throw e;
        }
    }

    private void requireRoom(String sessionId) {
        try {
            quota.requireRoom(sessionId);
        } catch (ProblemException refusal) {
            throw new ProblemException(refusal.kind(), "Code was not run. " + refusal.getMessage(), refusal);
        }
    }

    /** A stop that comes while files are fetched does not undo the cell, so the log must still say that it ran. */
    private static CellOutcome fetchFiles(Kernel kernel, CellReport report, CellOutcome outcome) {
        try {
            kernel.syncFiles(report);
            return outcome;
        } catch (InterruptedException stop) {
            return new CellOutcome(outcome.error(), true, outcome.executionCount(), outcome.cutShort());
        }
    }
}
