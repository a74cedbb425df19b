package dev.quarterdeck.center.snapshot;

import static java.util.Objects.requireNonNull;

import dev.quarterdeck.center.config.PrivateFiles;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;

/**
 * What a workspace knows of the bucket, and so its only right to write there: it may follow the snapshot that it was
 * restored from or last saved as, and no other.
 *
 * @param base that snapshot's name, or empty
 * @param digest of the local data at that time
 * @param latestActivity of the database at that time, which gives away an older one put in its place
 * @param pending snapshots of this workspace whose upload may have arrived although no reply did
 */
record SyncRecord(String base, String digest, long latestActivity, List<String> pending) {

    static final SyncRecord NONE = new SyncRecord("", "", 0, List.of());

    private static final int MAX_PENDING = 20;

    SyncRecord {
        requireNonNull(base);
        requireNonNull(digest);
        pending = List.copyOf(pending);
    }

    static Path file(ServerOptions options) {
        return options.workspaceDir().resolve("bucket-sync.json");
    }

    static SyncRecord of(String base, Capture.Result local) {
        return new SyncRecord(base, local.manifest().digest(), local.latestActivity(), List.of());
    }

    static SyncRecord load(ServerOptions options) throws IOException {
        try {
            return Objects.requireNonNullElse(
                    Json.MAPPER.readValue(Files.readAllBytes(file(options)), SyncRecord.class), NONE);
        } catch (NoSuchFileException | JacksonException e) {
            return NONE;
        }
    }

    boolean descendsFrom(String snapshot) {
        return base.equals(snapshot) || pending.contains(snapshot);
    }

    /** @param head the snapshot that it follows, which may itself have been pending */
    SyncRecord sending(String name, String head, long activity) {
        List<String> names = Stream.concat(Stream.of(name), pending.stream())
                .limit(MAX_PENDING)
                .toList();
        return descendsFrom(head) && !base.equals(head)
                ? new SyncRecord(head, "", activity, names)
                : new SyncRecord(base, digest, activity, names);
    }

    void save(ServerOptions options) throws IOException {
        PrivateFiles.write(file(options), Json.MAPPER.writeValueAsBytes(this));
    }
}
