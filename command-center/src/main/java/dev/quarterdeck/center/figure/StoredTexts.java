package dev.quarterdeck.center.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.host.TextStore;
import dev.quarterdeck.center.session.SessionStore;
import dev.quarterdeck.center.store.Ids;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

/** Keeps texts by content in a folder among their session's figures, with which they are deleted. */
@Component
public final class StoredTexts implements TextStore {
    private static final String FOLDER = "texts";
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

    private final FigureStore figures;
    private final SessionStore sessions;

    StoredTexts(FigureStore figures, SessionStore sessions) {
        this.figures = figures;
        this.sessions = sessions;
    }

    @Override
    public String save(String sessionId, String text) {
        byte[] content = text.getBytes(UTF_8);
        if (content.length > FigureStore.MAX_BYTES) {
            throw ProblemException.tooLarge(
                    "A stored text can be at most " + (FigureStore.MAX_BYTES >> 20) + " MB. Split it.");
        }
        String hash = Ids.hash(content);
        FigureStore.writeOnce(folder(sessionId), hash, content);
        return hash;
    }

    @Override
    public Optional<String> read(String sessionId, String hash) {
        if (!HASH.matcher(hash).matches()) {
            return Optional.empty();
        }
        try {
            // A power cut can leave the newest file empty.
            return Optional.of(Files.readAllBytes(folder(sessionId).resolve(hash)))
                    .filter(content -> Ids.hash(content).equals(hash))
                    .map(content -> new String(content, UTF_8));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stores a text of a session that is being imported, and so cannot be looked up yet. */
    public void restore(String sessionId, String text) {
        byte[] content = text.getBytes(UTF_8);
        FigureStore.writeOnce(figures.folder(sessionId).resolve(FOLDER), Ids.hash(content), content);
    }

    public List<String> hashes(String sessionId) throws IOException {
        try (Stream<Path> files = Files.list(folder(sessionId))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(HASH.asMatchPredicate())
                    .sorted()
                    .toList();
        } catch (NoSuchFileException e) {
            return List.of();
        }
    }

    private Path folder(String sessionId) {
        return figures.folder(sessions.get(sessionId).id()).resolve(FOLDER);
    }
}
