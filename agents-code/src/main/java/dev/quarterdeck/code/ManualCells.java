package dev.quarterdeck.code;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.LoggedEvent;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.EventLog;
import dev.quarterdeck.api.host.SessionAccess;
import dev.quarterdeck.api.host.SessionListener;
import dev.quarterdeck.code.kernel.KernelPool.Owner;
import dev.quarterdeck.code.sandbox.SandboxChoice;
import dev.quarterdeck.internal.CodeRunner.CellImage;
import dev.quarterdeck.internal.CodeRunner.CellResult;
import dev.quarterdeck.internal.SessionHomes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Runs the user's own cells, outside any run, in the kernels that agents use and on the node that holds them. */
final class ManualCells implements SessionListener {
    private static final int MAX_PENDING = 32;

    record Request(String tab, String code) {}

    private final Cells cells;
    private final SessionHomes homes;
    private final SessionAccess sessions;
    private final EventLog log;

    /** The threads whose cells run or wait, for each tab that was asked about since this node became its home. */
    private final Map<Owner, Pending> pending = new ConcurrentHashMap<>();

    ManualCells(Cells cells, SessionHomes homes, SessionAccess sessions, EventLog log) {
        this.cells = cells;
        this.homes = homes;
        this.sessions = sessions;
        this.log = log;
    }

    CellResult run(Owner owner, String code) {
        SandboxChoice sandbox = cells.sandbox();
        Path folder = sessions.files(owner.sessionId()).root();
        Pending queue = pendingIn(owner);
        queue.join();
        boolean stopped = false;
        try {
            var images = new ArrayList<CellImage>();
            CellReport report = begin(owner, code, images);
            try {
                stopped =
                        cells.run(owner, sandbox, folder, report, kernel -> {}).stopped();
            } catch (InterruptedException whileWaiting) {
                stopped = true;
            }
            return report.forUser(images);
        } finally {
            queue.leave(stopped);
        }
    }

    /** Stops the user's cells in a tab, running or waiting, and returns how many there were. An agent's cell goes on. */
    int interrupt(Owner owner) {
        return pendingIn(owner).stopAll();
    }

    /** Ends in the log the cells that the session's last home left open, which no run's recovery does for them. */
    void settle(Owner owner) {
        pendingIn(owner);
    }

    /** A cell that waits would otherwise start a kernel in the folder that the session has left. */
    @Override
    public void folderChanged(String sessionId) {
        pending.forEach((owner, queue) -> {
            if (owner.sessionId().equals(sessionId)) {
                queue.stopAll();
            }
        });
    }

    @Override
    public void released(String sessionId) {
        pending.keySet().removeIf(owner -> owner.sessionId().equals(sessionId));
    }

    /** Gives up the cells of a session that has another home now, which ends them in the log. */
    void abandon(String sessionId) {
        folderChanged(sessionId);
        released(sessionId);
    }

    private CellReport begin(Owner owner, String code, List<CellImage> images) {
        return new CellReport(
                "manual_" + UUID.randomUUID(),
                code,
                event -> {
                    if (homes.isHere(owner.sessionId())) {
                        sessions.append(owner.sessionId(), owner.tab(), event);
                    }
                },
                (content, mime) -> {
                    images.add(CellImage.of(mime, content));
                    return sessions.saveFigure(owner.sessionId(), content, mime);
                });
    }

    private Pending pendingIn(Owner owner) {
        return pending.computeIfAbsent(owner, first -> {
            endAbandonedCells(first);
            return new Pending();
        });
    }

    private void endAbandonedCells(Owner owner) {
        var open = new LinkedHashSet<String>();
        for (LoggedEvent entry :
                log.read(owner.sessionId(), owner.tab(), Set.of(Event.CodeStart.class, Event.Code.class))) {
            if (entry.event() instanceof Event.CodeStart start && entry.run() == null) {
                open.add(start.callId());
            } else if (entry.event() instanceof Event.Code end) {
                open.remove(end.callId());
            }
        }
        String error = "The server stopped before this cell ended. The kernel's variables are gone.";
        for (String callId : open) {
            sessions.append(
                    owner.sessionId(),
                    owner.tab(),
                    new Event.Code(callId, "", error, List.of(), List.of(), null, true));
        }
    }

    /** A thread is interrupted only while it is here, and takes no such interrupt back to its request. */
    private static final class Pending {
        private final Set<Thread> threads = new HashSet<>();
        private final Set<Thread> stopping = new HashSet<>();

        synchronized void join() {
            if (threads.size() >= MAX_PENDING) {
                throw ProblemException.conflict(MAX_PENDING
                        + " cells are waiting for this kernel already. Let them finish, or interrupt them.");
            }
            threads.add(Thread.currentThread());
        }

        synchronized void leave(boolean wasInterrupted) {
            threads.remove(Thread.currentThread());
            if (stopping.remove(Thread.currentThread())) {
                Thread.interrupted();
            } else if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }

        synchronized int stopAll() {
            threads.stream().filter(stopping::add).forEach(Thread::interrupt);
            return threads.size();
        }
    }
}
