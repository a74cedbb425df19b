package dev.quarterdeck.center.log;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.ProblemException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/**
 * One reader's place in the log. While it keeps up it is handed entries from memory. When it does not, they are dropped
 * and it reads them from the database at its own pace, so it holds up no one and holds little memory.
 */
public final class Subscription implements AutoCloseable {

    private static final int PAGE = 500;
    private static final int MAX_BUFFERED_CHARS = 1 << 20;

    private final LogQuery query;
    private final LogReader reader;
    private final Consumer<Subscription> onClose;
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final List<Entry> buffered = new ArrayList<>();
    private long bufferedChars;
    private boolean behind = true;
    private boolean closed;
    private long offset;

    Subscription(LogQuery query, LogReader reader, Consumer<Subscription> onClose) {
        this.query = query;
        this.reader = reader;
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

    void offer(Entry entry) {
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
            if (closed && buffered.isEmpty()) {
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
            change(() -> behind = true);
        }
        return page;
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
