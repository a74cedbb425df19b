package dev.quarterdeck.center.log;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * One reader's place in the log. While it keeps up it is handed entries from memory. When it does not, they are dropped
 * and it reads them from the database at its own pace, so it holds up no one and holds little memory. What
 * other nodes append always comes from the database.
 */
public final class Subscription implements AutoCloseable {

    private static final int PAGE = 500;
    private static final int MAX_BUFFERED_CHARS = 1 << 20;

    private final LogQuery query;
    private final LogReader reader;
    private final boolean shared;
    private final Consumer<Subscription> onClose;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final List<Entry> buffered = new ArrayList<>();
    private long bufferedChars;
    private boolean behind = true;
    private boolean closed;
    private long offset;
    private long lastOffered = -1;
    private final AtomicBoolean doubted = new AtomicBoolean();

    Subscription(LogQuery query, LogReader reader, boolean shared, Consumer<Subscription> onClose) {
        this.query = query;
        this.reader = reader;
        this.shared = shared;
        this.onClose = onClose;
        this.offset = query.after();
    }

    /**
     * The next entries in order, or none if the time passes first.
     *
     * @throws ProblemException if the session was deleted, or cleared of the run that is followed
     */
    public List<Entry> next(Duration patience) throws InterruptedException {
        long deadline = System.nanoTime() + patience.toNanos();
        while (true) {
            List<Entry> entries = takeBuffered(deadline).orElseGet(this::readPage);
            if (!entries.isEmpty()) {
                offset = entries.getLast().seq();
                return entries;
            }
            if (System.nanoTime() - deadline >= 0) {
                return entries;
            }
        }
    }

    /** Waits for as long as it takes. */
    public List<Entry> next() throws InterruptedException {
        List<Entry> entries;
        do {
            entries = next(Duration.ofDays(1));
        } while (entries.isEmpty());
        return entries;
    }

    @Override
    public void close() {
        onClose.accept(this);
        change(() -> closed = true);
    }

    String sessionId() {
        return query.sessionId();
    }

    /** Another node has appended something. */
    void wake() {
        change(() -> behind = true);
    }

    /** Another node may have appended something, or erased the run that is followed. */
    void doubt() {
        doubted.set(true);
        wake();
    }

    void offer(Entry entry) {
        if (shared) {
            // A jump is another node's entry, of which word has not come yet. Memory alone would skip it.
            if (entry.seq() != lastOffered + 1) {
                wake();
            }
            lastOffered = entry.seq();
        }
        if (query.run() != null && entry.is(Event.Cleared.class)) {
            // The run's entries are gone, so a reader that is behind would wait for its end for ever.
            close();
        }
        if (!query.matches(entry)) {
            return;
        }
        change(() -> {
            bufferedChars += entry.body().length();
            behind |= bufferedChars > MAX_BUFFERED_CHARS;
            if (behind) {
                buffered.clear();
            } else {
                buffered.add(entry);
            }
        });
    }

    /** Absent if the reader is behind. Buffering starts again before it reads, so nothing falls between the two. */
    private Optional<List<Entry>> takeBuffered(long deadline) throws InterruptedException {
        lock.lock();
        try {
            long patience = deadline - System.nanoTime();
            while (!behind && !closed && buffered.isEmpty() && patience > 0) {
                patience = changed.awaitNanos(patience);
            }
            // A run's last entries may have come from another node just before the end.
            if (closed && buffered.isEmpty() && !(shared && behind)) {
                throw ProblemException.notFound("The session " + query.sessionId() + " was deleted or cleared.");
            }
            Optional<List<Entry>> taken = behind
                    ? Optional.empty()
                    : Optional.of(buffered.stream()
                            .filter(entry -> entry.seq() > offset)
                            .toList());
            behind = false;
            buffered.clear();
            bufferedChars = 0;
            return taken;
        } finally {
            lock.unlock();
        }
    }

    private List<Entry> readPage() {
        List<Entry> page = reader.first(query.after(offset), PAGE);
        if (page.size() == PAGE) {
            wake();
        }
        if (doubted.getAndSet(false) && isRunErased()) {
            close();
        }
        return page;
    }

    private boolean isRunErased() {
        var wholeRun = new LogQuery(
                query.sessionId(), query.tab(), query.run(), Set.of(), LogQuery.Scope.ALL, 0, Long.MAX_VALUE);
        return query.run() != null && reader.last(wholeRun, 1).isEmpty();
    }

    private void change(Runnable update) {
        lock.lock();
        try {
            update.run();
            changed.signal();
        } finally {
            lock.unlock();
        }
    }
}
