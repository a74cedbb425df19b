package dev.quarterdeck.center.cluster;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.store.ConfigTable;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.dao.DataAccessException;

/**
 * This node's copy of the config files in the database. Reading it never waits, and works through an outage. The bus
 * brings a change at once; a look every second brings what the bus missed or never carried.
 */
public final class SharedConfig implements AutoCloseable {

    private static final Logger LOG = LoggerFactory.getLogger(SharedConfig.class);
    private static final String TOPIC = "config";

    private record Copy(long revision, SortedMap<String, byte[]> files) {}

    private final ConfigTable table;
    private final Bus bus;
    private final ReentrantLock reading = new ReentrantLock();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(
            Thread.ofVirtual().name("shared-config").factory());
    private volatile Copy copy = new Copy(-1, new TreeMap<>());

    SharedConfig(ConfigTable table, Bus bus) {
        this.table = table;
        this.bus = bus;
        refresh();
        bus.subscribe(TOPIC, unused -> {
            if (!timer.isShutdown()) {
                timer.execute(this::tryRefresh);
            }
        });
        var unused = timer.scheduleWithFixedDelay(this::tryRefresh, 1, 1, TimeUnit.SECONDS);
    }

    /** Null if there is no such file. It is the same array until something changes, and must not be modified. */
    public byte @Nullable [] file(String path) {
        return copy.files().get(path);
    }

    /** Like {@link #file}, for all in a folder, by name. */
    public SortedMap<String, byte[]> folder(String name) {
        var files = new TreeMap<String, byte[]>();
        copy.files().forEach((path, content) -> {
            if (path.startsWith(name + "/")) {
                files.put(path.substring(name.length() + 1), content);
            }
        });
        return files;
    }

    /** Catches up now, as one must before deciding on a change. */
    public void refresh() {
        reading.lock();
        try {
            // The revision first: files that are newer than it are only read once more.
            long revision = table.revision();
            if (revision != copy.revision()) {
                copy = new Copy(revision, table.all());
            }
        } finally {
            reading.unlock();
        }
    }

    /** Throws a conflict unless the file holds what is expected. Null stands for no file. */
    public void replace(String path, byte @Nullable [] expected, byte @Nullable [] content) {
        boolean replaced = table.replace(path, expected, content);
        refresh();
        if (!replaced) {
            throw ProblemException.conflict(path + " was changed on another node at the same moment. Nothing was"
                    + " overwritten. Read it again, and repeat your change.");
        }
        bus.publish(TOPIC, "");
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void tryRefresh() {
        try {
            refresh();
        } catch (DataAccessException e) {
            LOG.debug("The shared configuration stays as last read", e);
        }
    }
}
