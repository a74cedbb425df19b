package dev.quarterdeck.center.files;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.center.config.DiskProblems;
import dev.quarterdeck.center.config.Seat;
import dev.quarterdeck.center.config.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.springframework.stereotype.Component;

/** Keeps each session's own folder at {@code sessions/<id>} in the data folder. */
@Component
final class LocalFolders implements SessionFolders {

    static final List<String> CATEGORIES = List.of("data", "artifacts", "notebooks");
    private static final Pattern SESSION_ID = Pattern.compile("[A-Za-z0-9_-]{1,128}");

    private final Path sessions;
    private final Staging staging;
    private final AttachedFolders attached;
    private final DiskAccounts accounts;

    LocalFolders(ServerOptions options, Seat seat, AttachedFolders attached, DiskAccounts accounts) {
        this.attached = attached;
        this.accounts = accounts;
        this.sessions = options.workspaceDir().toAbsolutePath().resolve("sessions");
        try {
            Files.createDirectories(sessions);
            this.staging = new Staging(sessions.resolveSibling("staging"), seat);
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(options.workspaceDir(), e);
        }
    }

    @Override
    public void create(String sessionId) {
        Path root = root(sessionId);
        try {
            for (String category : CATEGORIES) {
                Files.createDirectories(root.resolve(category));
            }
        } catch (IOException e) {
            throw DiskProblems.cannotWrite(root, e);
        }
    }

    @Override
    public ConfinedFiles of(String sessionId) {
        return attached.find(sessionId)
                .map(folder -> new ConfinedFiles(() -> attached.locate(folder), staging, bytes -> {}))
                .orElseGet(() -> own(sessionId));
    }

    @Override
    public boolean isAttached(String sessionId) {
        return attached.find(sessionId).isPresent();
    }

    FolderTree tree(String sessionId) {
        return new FolderTree(of(sessionId), staging);
    }

    @Override
    public ConfinedFiles own(String sessionId) {
        Path root = root(sessionId);
        return new ConfinedFiles(
                () -> {
                    if (!Files.isDirectory(root)) {
                        throw noSuchSession(sessionId);
                    }
                    return root;
                },
                staging,
                bytes -> accounts.charge(sessionId, bytes));
    }

    @Override
    public List<SessionFiles.Entry> listOwn(String sessionId, int limit, Predicate<List<String>> wanted) {
        return own(sessionId).listAll(limit, wanted);
    }

    @Override
    public void delete(String sessionId) {
        Path root = root(sessionId);
        try {
            if (Files.isDirectory(root, LinkOption.NOFOLLOW_LINKS)) {
                staging.discard(root);
            }
        } catch (IOException e) {
            // Another node that is emptying the trash may have been first.
            if (!(e instanceof NoSuchFileException) || Files.exists(root)) {
                throw DiskProblems.cannotWrite(root, e);
            }
        }
    }

    private static ProblemException noSuchSession(String sessionId) {
        return ProblemException.notFound("There is no session \"" + sessionId + "\". GET /api/sessions lists them.");
    }

    private Path root(String sessionId) {
        if (!SESSION_ID.matcher(sessionId).matches()) {
            throw noSuchSession(sessionId);
        }
        return sessions.resolve(sessionId);
    }
}
