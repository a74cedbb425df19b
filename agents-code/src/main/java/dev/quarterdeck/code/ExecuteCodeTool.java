package dev.quarterdeck.code;

import dev.quarterdeck.api.Decision;
import dev.quarterdeck.api.Description;
import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.PromptScope;
import dev.quarterdeck.api.Review;
import dev.quarterdeck.api.Tool;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.host.EventLog;
import dev.quarterdeck.api.model.Message;
import dev.quarterdeck.code.kernel.KernelPool;
import dev.quarterdeck.code.table.TablePrompt;
import java.util.Set;

/** Runs a cell in the tab's kernel. */
final class ExecuteCodeTool implements Tool<ExecuteCodeTool.Arguments> {
    static final String NAME = "execute_code";
    static final String NOT_RUN = "The code was not run. ";
    private static final String UNISOLATED =
            "This code would run on your computer without isolation, with access to your files, keys and network.";

    record Arguments(
            @Description("The Python code of one cell.") String code) {}

    private final Kernels kernels;
    private final TablePrompt tables = new TablePrompt();
    private final Plans plans;
    private final EventLog log;

    ExecuteCodeTool(Kernels kernels, Plans plans, EventLog log) {
        this.plans = plans;
        this.log = log;
        this.kernels = kernels;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "Runs Python in this tab's IPython kernel, which keeps its variables between calls. Returns what was"
                + " printed, the last expression's value and any error. It works in the session's folder,"
                + " with pandas, numpy, matplotlib and openpyxl."
                + " Each matplotlib figure is shown to the user and gets a tag such as <figure_1> for your answer.";
    }

    @Override
    public Class<Arguments> arguments() {
        return Arguments.class;
    }

    @Override
    public String promptContext(PromptScope scope) {
        return tables.describe(scope.files());
    }

    /** Its waits for the user resume after a restart. The cell itself is a step that runs once. */
    @Override
    public boolean safeToRepeat() {
        return true;
    }

    @Override
    public String interruptionNote() {
        String kernel = kernels.spanNodes()
                ? "If the kernel was on the node that stopped, its variables and imports are gone, and the next cell's"
                        + " result says so."
                : "The kernel was replaced, so its variables and imports are gone.";
        return kernel + " Files that the cell wrote are kept and may be incomplete.";
    }

    @Override
    public ToolResult run(Arguments arguments, ToolContext context) {
        if (arguments.code().length() > Cells.MAX_CODE_CHARS) {
            return ToolResult.error(Cells.TOO_LONG);
        }
        if (!plans.stateOf(context).letsCodeRun()) {
            return ToolResult.error(NOT_RUN + "In this session the user approves a plan first. Call "
                    + UpdatePlanTool.NAME + ", then run it again.");
        }
        var owner = new KernelPool.Owner(context.sessionId(), context.tab());
        boolean unisolated = context.step("unisolated", Boolean.class, () -> kernels.runsUnisolated(owner));
        Review review = Review.code(arguments.code());
        Decision decision = context.review("review", unisolated ? review.alwaysAskBecause(UNISOLATED) : review);
        if (!decision.goesAhead()) {
            return ToolResult.error(NOT_RUN + decision.forModel());
        }
        return runUntilSettled(decision, unisolated, context);
    }

    /** Runs the cell, and again for as long as it fails and the user has it retried or mends it. */
    private ToolResult runUntilSettled(Decision approval, boolean approvedUnisolated, ToolContext context) {
        String code = approval.subject();
        String note = approval.forModel();
        for (int attempt = 1; ; attempt++) {
            String cell = code;
            ToolResult result = context.once("cell-" + attempt, () -> runCell(cell, approvedUnisolated, context));
            if (!result.isError() || Thread.currentThread().isInterrupted()) {
                return result.withNote(note);
            }
            Decision decision = context.review("failure-" + attempt, Review.failure(code, result.content()));
            if (decision.action() == Decision.Action.MODIFY) {
                code = decision.subject();
                note = "The cell failed. " + decision.forModel() + "\n\nThe result of their version:";
            } else if (decision.action() != Decision.Action.RETRY) {
                return result.withNote(decision.forModel()).withNote(note);
            }
        }
    }

    private ToolResult runCell(String code, boolean approvedUnisolated, ToolContext context)
            throws InterruptedException {
        // Asked before this cell's own start is in the log.
        boolean ranBefore = ranCodeBefore(context);
        return kernels.runForModel(
                new AgentCells.Request(context.tab(), context.callId(), code, approvedUnisolated, ranBefore), context);
    }

    /** The log knows of cells that a summary has replaced, and the history of those that a fork inherited. */
    private boolean ranCodeBefore(ToolContext context) {
        return context.history().stream()
                        .anyMatch(message -> message instanceof Message.ToolOutput output
                                && output.tool().equals(NAME)
                                && !output.content().startsWith(NOT_RUN))
                || log.read(context.sessionId(), context.tab(), Set.of(Event.CodeStart.class)).stream()
                        .anyMatch(start -> start.run() != null);
    }
}
