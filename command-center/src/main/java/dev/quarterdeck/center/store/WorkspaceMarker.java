package dev.quarterdeck.center.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.PrivateFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The file that says which PostgreSQL database a workspace belongs to. With any other database its sessions would seem
 * to be gone, and an outdated one would resume finished runs and sweep away folders that are in use.
 */
public record WorkspaceMarker(Path workspace) {

    public boolean isPresent() {
        return Files.exists(file());
    }

    /** The address is for people: a database keeps its identity when it is restored elsewhere. */
    private record Owner(String identity, String address) {}

    void requireNone() {
        read().ifPresent(owner -> {
            throw ProblemException.conflict(belongsTo(owner) + " Start with --database-url, or with another"
                    + " --workspace-dir. To give up what that database holds, delete " + file() + ".");
        });
    }

    void requireNotOnSqlite() {
        if (Files.exists(Sqlite.file(workspace)) && read().isEmpty()) {
            throw ProblemException.conflict("The workspace " + workspace + " has an embedded database, whose sessions"
                    + " would not be shown. Take them along with ./run move-to-postgresql and the same flags, or start"
                    + " with another --workspace-dir.");
        }
    }

    /** Whether the workspace is marked as this database's. Throws a problem if it is marked as another's. */
    boolean names(String identity, Object address) {
        Optional<Owner> owner = read();
        if (owner.isPresent() && !owner.get().identity().equals(identity)) {
            throw ProblemException.conflict(belongsTo(owner.get()) + " What is at " + address + " now is neither that"
                    + " database nor a copy of it. Correct the URL, or start with another --workspace-dir. To give up"
                    + " what the former held, delete " + file() + ".");
        }
        return owner.isPresent();
    }

    void write(String identity, Object address) {
        try {
            PrivateFiles.write(file(), (identity + "\n" + address + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(file(), e);
        }
    }

    void delete() {
        try {
            Files.deleteIfExists(file());
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(file(), e);
        }
    }

    private Path file() {
        return workspace.resolve("on-postgresql");
    }

    private String belongsTo(Owner owner) {
        return "The workspace " + workspace + " belongs to the PostgreSQL database " + owner.address() + ".";
    }

    private Optional<Owner> read() {
        try {
            String[] lines = Files.readString(file()).split("\n", 2);
            return Optional.of(new Owner(lines[0].strip(), lines[lines.length - 1].strip()));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw ProblemException.unavailable("Cannot read " + file() + ": " + DiskProblems.reason(e) + ".");
        }
    }
}
