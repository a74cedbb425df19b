package dev.quarterdeck.center.snapshot;

import dev.quarterdeck.api.ProblemException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** The state of the sync to a bucket, for Settings. */
@RestController
final class SyncRoutes {

    private final ObjectProvider<Syncing> syncing;

    SyncRoutes(ObjectProvider<Syncing> syncing) {
        this.syncing = syncing;
    }

    @GetMapping("/api/sync")
    SyncStatus status() {
        Syncing sync = syncing.getIfAvailable();
        return sync == null ? SyncStatus.before(SyncStatus.SyncState.OFF, null, 0) : sync.status();
    }

    @PostMapping("/api/sync")
    SyncStatus syncNow() {
        return required().sync(false);
    }

    @PostMapping("/api/sync/overrule")
    SyncStatus overrule() {
        return required().sync(true);
    }

    private Syncing required() {
        return syncing.getIfAvailable(() -> {
            throw ProblemException.conflict("No bucket is set. Start Quarterdeck with HF_BUCKET and HF_BUCKET_TOKEN.");
        });
    }
}
