package dev.quarterdeck.code;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.RunStoppedException;
import dev.quarterdeck.api.ToolContext;
import dev.quarterdeck.api.ToolResult;
import dev.quarterdeck.api.host.SessionAccess;
import dev.quarterdeck.code.kernel.KernelPool;
import dev.quarterdeck.code.kernel.KernelPool.Owner;
import dev.quarterdeck.code.kernel.KernelPool.Status;
import dev.quarterdeck.internal.CodeRunner;
import dev.quarterdeck.internal.SessionHomes;
import dev.quarterdeck.internal.SessionHomes.Audience;
import dev.quarterdeck.internal.SessionHomes.HomeLostException;
import dev.quarterdeck.internal.SessionHomes.Operation;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one door to kernels. Each call is made at the session's home, the node that holds them. */
final class Kernels implements CodeRunner {
    private static final Logger log = LoggerFactory.getLogger(Kernels.class);
    private static final String STOPPED = "The cell was stopped.";
    private static final String LOST = "The node that held the kernel stopped before this cell ended. The cell was not"
            + " run again, and its outcome is unknown. The kernel's variables and imports are gone; files are kept and"
            + " may be incomplete.";

    /** Something that is asked of a tab's kernel, and does no harm if it is asked twice. */
    private interface Errand<R> {
        R run(Owner owner) throws InterruptedException;
    }

    private final SessionHomes homes;
    private final SessionAccess sessions;
    private final Operation<AgentCells.Request, ToolResult> agentCell;
    private final Operation<ManualCells.Request, CellResult> manualCell;
    private final Errand<Status> status;
    private final Errand<Status> reset;
    private final Errand<Integer> interrupt;
    private final Errand<Boolean> warmUp;
    private final Errand<Boolean> unisolated;
    private final ToIntFunction<String> variableCount;

    Kernels(SessionHomes homes, SessionAccess sessions, KernelPool pool, Cells cells, ManualCells manual) {
        this.homes = homes;
        this.sessions = sessions;
        agentCell = homes.route(
                "kernel.agent-cell", AgentCells.Request.class, ToolResult.class, new AgentCells(cells, sessions)::run);
        manualCell = homes.route(
                "kernel.manual-cell",
                ManualCells.Request.class,
                CellResult.class,
                (sessionId, cell, audience) -> manual.run(new Owner(sessionId, cell.tab()), cell.code()));
        status = errand(homes, "kernel.status", Status.class, owner -> {
            manual.settle(owner);
            return pool.status(owner);
        });
        reset = errand(homes, "kernel.reset", Status.class, owner -> {
            manual.settle(owner);
            pool.reset(owner);
            return pool.status(owner);
        });
        interrupt = errand(homes, "kernel.interrupt", Integer.class, manual::interrupt);
        warmUp = errand(homes, "kernel.warm-up", Boolean.class, owner -> {
            cells.warmUp(owner, sessions.files(owner.sessionId()).root());
            return true;
        });
        unisolated = errand(
                homes,
                "kernel.unisolated",
                Boolean.class,
                owner -> cells.sandbox().runsUnisolated());
        variableCount = homes.share(
                "kernel.variables",
                sessionId -> sessions.findTab(sessionId, CodeAgent.KEY)
                        .map(tab -> pool.status(new Owner(sessionId, tab))
                                .namespace()
                                .variableCount())
                        .orElse(0));
        homes.onEviction(sessionId -> {
            pool.released(sessionId);
            manual.released(sessionId);
        });
    }

    /** The owner of this tab's kernel, or without a tab that of the first code tab if there is one. */
    Optional<Owner> find(String sessionId, @Nullable String tab) {
        if (tab == null) {
            return sessions.findTab(sessionId, CodeAgent.KEY).map(first -> new Owner(sessionId, first));
        }
        sessions.requireTab(sessionId, tab);
        return Optional.of(new Owner(sessionId, tab));
    }

    ToolResult runForModel(AgentCells.Request cell, ToolContext context) throws InterruptedException {
        var watched = new WatchedCell(context);
        try {
            return agentCell.run(context.sessionId(), cell, watched);
        } catch (HomeLostException e) {
            watched.endIfOpen(LOST);
            return ToolResult.error(LOST).withNote(watched.output().stripTrailing());
        } catch (InterruptedException | RunStoppedException stop) {
            watched.endIfOpen(STOPPED);
            throw stop;
        } catch (ProblemException e) {
            watched.endIfOpen(e.getMessage());
            throw e;
        }
    }

    @Override
    public CellResult execute(String sessionId, String code) {
        return execute(sessionId, null, code);
    }

    /** Runs the user's cell in this tab, or without one in the first code tab. */
    CellResult execute(String sessionId, @Nullable String tab, String code) {
        sessions.requireOpen(sessionId);
        if (code.length() > Cells.MAX_CODE_CHARS) {
            throw ProblemException.tooLarge(Cells.TOO_LONG);
        }
        Owner owner = find(sessionId, tab)
                .orElseGet(() -> new Owner(sessionId, sessions.findOrOpenTab(sessionId, CodeAgent.KEY)));
        try {
            return manualCell.run(sessionId, new ManualCells.Request(owner.tab(), code), Audience.NOBODY);
        } catch (HomeLostException e) {
            // Has the new home end the cell in the log.
            status(owner);
            return new CellResult("", "", LOST, List.of(), false);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            return new CellResult("", "", STOPPED, List.of(), false);
        }
    }

    @Override
    public int countVariables(String sessionId) {
        return variableCount.applyAsInt(sessionId);
    }

    Status status(Owner owner) {
        return await(status, owner);
    }

    /** Kills the kernel, and with it any cell that it runs. */
    Status reset(Owner owner) {
        return await(reset, owner);
    }

    /** See {@link ManualCells#interrupt}. */
    int interrupt(Owner owner) {
        return await(interrupt, owner);
    }

    /** Asked of the home, because nodes can differ in the sandboxes that work on them. */
    boolean runsUnisolated(Owner owner) {
        return await(unisolated, owner);
    }

    /** Starts the tab's kernel in the background if that costs nobody anything. A failure is left for its first cell. */
    void warmUp(Owner owner) {
        Thread.ofVirtual().name("kernel-warm-up").start(() -> {
            try {
                warmUp.run(owner);
            } catch (InterruptedException | RuntimeException e) {
                log.debug("A kernel was not started ahead of its first cell", e);
            }
        });
    }

    /** Whether a kernel can outlive the node whose run used it. */
    boolean spanNodes() {
        return homes.spansNodes();
    }

    private static <R> Errand<R> errand(SessionHomes homes, String name, Class<R> result, Errand<R> atHome) {
        Operation<String, R> routed = homes.route(
                name, String.class, result, (sessionId, tab, audience) -> atHome.run(new Owner(sessionId, tab)));
        return owner -> routed.run(owner.sessionId(), owner.tab(), Audience.NOBODY);
    }

    private static <R> R await(Errand<R> errand, Owner owner) {
        try {
            return errand.run(owner);
        } catch (HomeLostException e) {
            return await(errand, owner);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw ProblemException.unavailable("Stopped while waiting for the node that holds the kernel.");
        }
    }
}
