package dev.quarterdeck.code;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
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

    /** The threads whose cells run or wait, for each tab that has any. */
    private final Map<Owner, Pending> pending = new ConcurrentHashMap<>();

    /** Tabs whose log has no abandoned cell. Forgetting one only costs another look. */
    private final Map<Owner, Boolean> settled =
            Caffeine.newBuilder().maximumSize(1000).<Owner, Boolean>build().asMap();

    ManualCells(Cells cells, SessionHomes homes, SessionAccess sessions, EventLog log) {
        this.cells = cells;
        this.homes = homes;
        this.sessions = sessions;
        this.log = log;
    }

    CellResult run(Owner owner, String code) {
        SandboxChoice sandbox = cells.sandbox();
        Path folder = sessions.files(owner.sessionId()).root();
        Pending queue = join(owner);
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
            pending.computeIfPresent(owner, (tab, rest) -> rest.isEmpty() ? null : rest);
        }
    }

    /** Stops the user's cells in a tab, running or waiting, and returns how many there were. An agent's cell goes on. */
    int interrupt(Owner owner) {
        settle(owner);
        Pending queue = pending.get(owner);
        return queue == null ? 0 : queue.stopAll();
    }

    /** Ends in the log the cells that the session's last home left open, which no run's recovery does for them. */
    void settle(Owner owner) {
        // Inside compute, so that no cell begins meanwhile and is taken for an abandoned one.
        pending.compute(owner, (tab, queue) -> {
            if (queue == null) {
                endAbandonedCells(tab);
            }
            return queue;
        });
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

    /** Stops its cells, or one that waits would start a kernel for a session that is gone or has another home. */
    @Override
    public void released(String sessionId) {
        folderChanged(sessionId);
        settled.keySet().removeIf(owner -> owner.sessionId().equals(sessionId));
        pending.keySet().removeIf(owner -> owner.sessionId().equals(sessionId));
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

    private Pending join(Owner owner) {
        return requireNonNull(pending.compute(owner, (tab, known) -> {
            if (known == null) {
                endAbandonedCells(tab);
            }
            Pending queue = known == null ? new Pending() : known;
            queue.join();
            return queue;
        }));
    }

    private void endAbandonedCells(Owner owner) {
        if (settled.containsKey(owner)) {
            return;
        }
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
        settled.put(owner, true);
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

        synchronized boolean isEmpty() {
            return threads.isEmpty();
        }

        synchronized int stopAll() {
            threads.stream().filter(stopping::add).forEach(Thread::interrupt);
            return threads.size();
        }
    }
}
