package dev.quarterdeck.center.quota;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.files.DiskAccounts;
import dev.quarterdeck.center.session.SessionOwners;
import dev.quarterdeck.internal.DiskQuota;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.springframework.stereotype.Component;

/** Holds users to their limits on what they store, the trash included. */
@Component
public final class DiskLimits implements DiskAccounts, DiskQuota {

    private static final long MB = 1_000_000;

    private final QuotaStore store;
    private final SessionSizes sizes;
    private final SessionOwners owners;
    private final Quotas quotas;
    private final Map<String, Lock> turns = new ConcurrentHashMap<>();

    DiskLimits(QuotaStore store, SessionSizes sizes, SessionOwners owners, Quotas quotas) {
        this.store = store;
        this.sizes = sizes;
        this.owners = owners;
        this.quotas = quotas;
    }

    @Override
    public void charge(String sessionId, long bytes) {
        if (!quotas.apply() || bytes <= 0) {
            return;
        }
        // A session has no row yet while modules prepare its folder.
        owners.find(sessionId).ifPresent(user -> {
            Lock turn = turns.computeIfAbsent(user, first -> new ReentrantLock());
            turn.lock();
            try {
                requireRoomFor(user, bytes);
                sizes.grow(sessionId, bytes);
            } finally {
                turn.unlock();
            }
        });
    }

    @Override
    public void requireRoom(String sessionId) {
        if (quotas.apply()) {
            String user = owners.of(sessionId);
            if (quotas.isLockedOut(user)) {
                throw ProblemException.overLimit(Quotas.LOCKED_OUT);
            }
            changed(sessionId);
            requireRoomFor(user, 0);
        }
    }

    /** Has a session measured again, after it was written to without a charge. */
    public void changed(String sessionId) {
        sizes.forget(sessionId);
    }

    /** Only a fresh measurement refuses, so deleting something makes room at once. */
    public void requireRoomFor(String user, long bytes) {
        Integer limit = quotas.apply() ? store.inForce(user).diskMb() : null;
        if (limit == null || known(user) + bytes <= limit * MB) {
            return;
        }
        long used = measure(user);
        if (used + bytes > limit * MB) {
            throw new ProblemException(
                    ProblemException.Kind.NO_SPACE,
                    "You store " + megabytes(used) + ", and your limit is "
                            + String.format(Locale.ROOT, "%,d MB", limit)
                            + (bytes == 0 ? "" : ", which leaves no room for " + megabytes(bytes) + " more")
                            + ". Delete files or sessions and empty the trash, or ask an administrator for more.",
                    null);
        }
    }

    long known(String user) {
        return owners.sessionsOf(user).stream().mapToLong(sizes::of).sum();
    }

    long measure(String user) {
        return owners.sessionsOf(user).stream().mapToLong(sizes::measure).sum();
    }

    private static String megabytes(long bytes) {
        return String.format(Locale.ROOT, "%,.1f MB", Math.ceil(bytes * 10.0 / MB) / 10);
    }
}
