package dev.quarterdeck.code;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.host.SessionAccess;
import dev.quarterdeck.code.kernel.CellOutcome;
import dev.quarterdeck.code.kernel.KernelPool.Owner;
import dev.quarterdeck.code.sandbox.SandboxChoice;
import dev.quarterdeck.internal.SessionHomes.Audience;
import java.util.concurrent.atomic.AtomicBoolean;

/** Runs the model's cells, on the node that holds their kernels. */
final class AgentCells {
    private static final String NEW_KERNEL = "[This cell ran in a new kernel. The variables and imports of earlier"
            + " cells are gone; files are kept. ";

    /**
     * A cell that the model wants run.
     *
     * @param approvedUnisolated whether the user knew that it would run without isolation
     * @param ranBefore whether the model has run code in this tab, and so counts on variables
     */
    record Request(String tab, String callId, String code, boolean approvedUnisolated, boolean ranBefore) {}

    private final Cells cells;
    private final SessionAccess sessions;

    AgentCells(Cells cells, SessionAccess sessions) {
        this.cells = cells;
        this.sessions = sessions;
    }

    ToolResult run(String sessionId, Request cell, Audience run) throws InterruptedException {
        // The cell runs in the very sandbox that is checked here, whatever happens to the settings meanwhile.
        SandboxChoice sandbox = cells.sandbox();
        if (sandbox.runsUnisolated() && !cell.approvedUnisolated()) {
            return ToolResult.error(ExecuteCodeTool.NOT_RUN + "The sandbox has changed and no longer isolates code."
                    + " Call " + ExecuteCodeTool.NAME + " again, so that the user is asked.");
        }
        var report = new CellReport(
                cell.callId(),
                cell.code(),
                event -> show(event, run),
                (content, mime) -> sessions.saveFigure(sessionId, content, mime));
        var replaced = new AtomicBoolean();
        CellOutcome outcome = cells.run(
                new Owner(sessionId, cell.tab()),
                sandbox,
                sessions.files(sessionId).root(),
                report,
                kernel -> replaced.set(kernel.introduceToModel() && cell.ranBefore()));
        if (outcome.stopped()) {
            Thread.currentThread().interrupt();
        }
        return report.forModel(replaced.get() ? NEW_KERNEL + sandbox.forModel() + "]\n\n" : "");
    }

    /** A run on another node must have a cell's end before the kernel takes the next, or the log would swap them. */
    private static void show(Event.Emittable event, Audience run) {
        run.show(event);
        if (event instanceof Event.Code) {
            run.awaitShown();
        }
    }
}
