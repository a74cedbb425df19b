package dev.quarterdeck.code.kernel;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.api.host.SessionListener;
import dev.quarterdeck.code.sandbox.Sandbox;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Keeps a kernel for each tab, up to a number, and reclaims the ones that sit idle. */
public final class KernelPool implements SessionListener, AutoCloseable {
    /** Whose kernel it is. */
    public record Owner(String sessionId, String tab) {}

    /** A tab's kernel at this moment; {@code busy} while it starts or runs a cell. */
    public record Status(Namespace namespace, boolean alive, boolean busy) {
        public static final Status NONE = new Status(Namespace.EMPTY, false, false);
    }

    private static final String WAITING = "Waiting for a free kernel";

    private final int capacity;
    private final Duration idleLimit;
    private final Duration unusedLimit;
    private final Map<Owner, Lease> leases = new HashMap<>();
    /** Fair, so that cells get a kernel in the order in which they asked. */
    private final Lock lock = new ReentrantLock(true);

    private final Condition released = lock.newCondition();
    private final ScheduledExecutorService reclaimer = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("kernel-reclaimer").daemon().factory());
    private final Future<?> reclaiming;

    /** The shorter {@code unusedLimit} is for a kernel that holds nothing, such as one warmed up for a run that ran no code. */
    public KernelPool(int capacity, Duration idleLimit, Duration unusedLimit) {
        this.capacity = capacity;
        this.idleLimit = idleLimit;
        this.unusedLimit = unusedLimit;
        long interval = unusedLimit.toMillis() / 4;
        reclaiming = reclaimer.scheduleWithFixedDelay(this::reclaimIdle, interval, interval, TimeUnit.MILLISECONDS);
    }

    /** The sole use of a tab's kernel, until it is closed. */
    public final class Lease implements AutoCloseable {
        private final Owner owner;
        private volatile @Nullable Kernel kernel;
        private @Nullable Sandbox sandbox;
        private @Nullable Path folder;
        private int memoryMb;
        private boolean busy;
        private Instant lastUsed = Instant.now();

        private Lease(Owner owner) {
            this.owner = owner;
        }

        public Kernel kernel() {
            return requireNonNull(kernel);
        }

        @Override
        public void close() {
            lock.lock();
            try {
                busy = false;
                lastUsed = Instant.now();
                if (!isAlive() || !equals(leases.get(owner))) {
                    leases.remove(owner, this);
                    kill();
                }
                released.signalAll();
            } finally {
                lock.unlock();
            }
        }

        private boolean isAlive() {
            Kernel current = kernel;
            return current != null && current.isAlive();
        }

        private boolean holdsWork() {
            Kernel current = kernel;
            return current != null && current.isAlive() && current.hasRunCells();
        }

        private void kill() {
            Kernel current = kernel;
            if (current != null) {
                current.close();
            }
        }
    }

    /** The owner's kernel, or a new one if it has none, it died, or its sandbox, folder or limit changed. Waits while all are busy. */
    public Lease acquire(Owner owner, Sandbox sandbox, Path folder, int memoryMb, Consumer<Event.Progress> progress)
            throws InterruptedException {
        Lease lease = reserve(owner, Duration.ZERO);
        boolean poolIsFull = lease == null && !status(owner).busy();
        if (poolIsFull) {
            progress.accept(new Event.Progress(WAITING, 0, 1));
        }
        if (lease == null) {
            lease = requireNonNull(reserve(owner, Duration.ofNanos(Long.MAX_VALUE)));
        }
        try {
            if (poolIsFull) {
                progress.accept(new Event.Progress(WAITING, 1, 1));
            }
            ensureKernel(lease, sandbox, folder, memoryMb, progress);
            return lease;
        } catch (InterruptedException | RuntimeException e) {
            lease.close();
            throw e;
        }
    }

    /** Starts the owner's kernel, unless it has one, the pool is full or the sandbox would first have to prepare. */
    public void warmUp(Owner owner, Sandbox sandbox, Path folder, int memoryMb) throws InterruptedException {
        try (Lease lease = sandbox.isPrepared() ? reserveSpare(owner) : null) {
            if (lease != null) {
                ensureKernel(lease, sandbox, folder, memoryMb, progress -> {});
            }
        }
    }

    /** Never starts a kernel or waits for one. */
    public Status status(Owner owner) {
        lock.lock();
        try {
            Lease lease = leases.get(owner);
            if (lease == null) {
                return Status.NONE;
            }
            boolean alive = lease.isAlive();
            return new Status(alive ? lease.kernel().namespace() : Namespace.EMPTY, alive, lease.busy);
        } finally {
            lock.unlock();
        }
    }

    /** Kills the owner's kernel, and with it any cell that it runs. The next cell starts a new one. */
    public void reset(Owner owner) {
        lock.lock();
        try {
            Lease lease = leases.get(owner);
            if (lease != null && lease.isAlive()) {
                lease.kernel().reset();
            }
        } finally {
            lock.unlock();
        }
    }

    private void ensureKernel(
            Lease lease, Sandbox sandbox, Path folder, int memoryMb, Consumer<Event.Progress> progress)
            throws InterruptedException {
        if (!lease.isAlive()
                || lease.memoryMb != memoryMb
                || !sandbox.equals(lease.sandbox)
                || !folder.equals(lease.folder)) {
            lease.kill();
            lease.kernel = Kernel.start(sandbox, folder, memoryMb, progress);
            lease.sandbox = sandbox;
            lease.folder = folder;
            lease.memoryMb = memoryMb;
        }
    }

    private @Nullable Lease reserveSpare(Owner owner) {
        lock.lock();
        try {
            Lease known = leases.get(owner);
            if (known == null ? leases.size() >= capacity : (known.busy || known.isAlive())) {
                return null;
            }
            Lease lease = leases.computeIfAbsent(owner, Lease::new);
            lease.busy = true;
            return lease;
        } finally {
            lock.unlock();
        }
    }

    private @Nullable Lease reserve(Owner owner, Duration patience) throws InterruptedException {
        lock.lock();
        try {
            long nanos = patience.toNanos();
            while (leases.containsKey(owner) ? leases.get(owner).busy : !makeRoom()) {
                if (nanos <= 0) {
                    return null;
                }
                nanos = released.awaitNanos(nanos);
            }
            Lease lease = leases.computeIfAbsent(owner, Lease::new);
            lease.busy = true;
            return lease;
        } finally {
            lock.unlock();
        }
    }

    private boolean makeRoom() {
        if (leases.size() >= capacity) {
            leases.values().stream()
                    .filter(lease -> !lease.busy)
                    .min(Comparator.comparing(Lease::holdsWork).thenComparing(lease -> lease.lastUsed))
                    .ifPresent(oldest -> discard(oldest::equals));
        }
        return leases.size() < capacity;
    }

    private void reclaimIdle() {
        Instant now = Instant.now();
        discard(lease -> !lease.busy
                && lease.lastUsed
                        .plus(lease.holdsWork() ? idleLimit : unusedLimit)
                        .isBefore(now));
    }

    @Override
    public void folderChanged(String sessionId) {
        discard(lease -> lease.owner.sessionId().equals(sessionId));
    }

    @Override
    public void released(String sessionId) {
        discard(lease -> lease.owner.sessionId().equals(sessionId));
    }

    @Override
    public void close() {
        reclaiming.cancel(false);
        reclaimer.shutdown();
        discard(lease -> true);
    }

    private void discard(Predicate<Lease> unwanted) {
        lock.lock();
        try {
            for (Lease lease : leases.values().stream().filter(unwanted).toList()) {
                leases.remove(lease.owner);
                lease.kill();
            }
            released.signalAll();
        } finally {
            lock.unlock();
        }
    }
}
