package dev.quarterdeck.center.export;

import dev.quarterdeck.center.log.LogWriter;
import java.util.ArrayList;
import java.util.List;

/** Commits many rows a few at a time, so that other sessions' events get their turn with the one writer in between. */
final class Batches {
    private static final int MAX_ROWS = 200;
    private static final int MAX_CHARS = 1 << 20;

    private final LogWriter log;
    private final List<Runnable> waiting = new ArrayList<>();
    private long chars;

    Batches(LogWriter log) {
        this.log = log;
    }

    void add(Runnable insert) {
        add(0, insert);
    }

    void add(int size, Runnable insert) {
        waiting.add(insert);
        chars += size;
        if (waiting.size() >= MAX_ROWS || chars >= MAX_CHARS) {
            flush();
        }
    }

    void flush() {
        log.write(transaction -> {
            waiting.forEach(Runnable::run);
            return waiting.size();
        });
        waiting.clear();
        chars = 0;
    }
}
