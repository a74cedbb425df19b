package dev.quarterdeck.center.snapshot;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the last sync went.
 *
 * @param bucket null if none is set
 * @param checkedAt when the last sync ended, in whichever way
 * @param savedAt of the newest snapshot that this server knows to be of its data; {@code files} and {@code bytes} too
 * @param problem what is wrong, in the states {@code failed}, {@code behind} and {@code conflict}
 * @param leftOut the first of the paths that the snapshot lacks, each with its reason
 * @param setAside the series in the bucket that hold data which lost to another server's
 */
record SyncStatus(
        SyncState state,
        @Nullable String bucket,
        long intervalSeconds,
        @Nullable Instant checkedAt,
        @Nullable Instant savedAt,
        long files,
        long bytes,
        @Nullable String problem,
        List<String> leftOut,
        int leftOutCount,
        List<String> setAside) {

    enum SyncState {
        @JsonProperty("off")
        OFF,
        @JsonProperty("waiting")
        WAITING,
        @JsonProperty("synced")
        SYNCED,
        @JsonProperty("failed")
        FAILED,
        @JsonProperty("behind")
        BEHIND,
        @JsonProperty("conflict")
        CONFLICT
    }

    static SyncStatus before(SyncState state, @Nullable String bucket, long intervalSeconds) {
        return new SyncStatus(state, bucket, intervalSeconds, null, null, 0, 0, null, List.of(), 0, List.of());
    }

    SyncStatus troubled(SyncState newState, String newProblem) {
        return new SyncStatus(
                newState,
                bucket,
                intervalSeconds,
                Instant.now(),
                savedAt,
                files,
                bytes,
                newProblem,
                leftOut,
                leftOutCount,
                setAside);
    }
}
