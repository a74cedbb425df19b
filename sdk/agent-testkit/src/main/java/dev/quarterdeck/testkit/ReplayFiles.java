package dev.quarterdeck.testkit;

import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.api.host.SessionAccess;
import dev.quarterdeck.center.figure.FigureStore;
import dev.quarterdeck.center.figure.StoredTexts;
import dev.quarterdeck.center.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/**
 * Fills the replay's session. An export has only the last state of its files, and a tool that runs for real should not
 * find those of later work, so each file appears when the recording first names it.
 */
final class ReplayFiles {

    private static final String MORE_FILES = "\n- and more that are not listed here";

    private final SessionFiles source;
    private final SessionFiles target;
    private final Set<String> waiting = ConcurrentHashMap.newKeySet();

    ReplayFiles(TestServer server, ExportedSession export, String sessionId) {
        SessionAccess sessions = server.bean(SessionAccess.class);
        FigureStore figures = server.bean(FigureStore.class);
        StoredTexts texts = server.bean(StoredTexts.class);
        String copy = export.copyId();
        this.source = sessions.files(copy);
        this.target = sessions.files(sessionId);
        figures.list(copy)
                .forEach(figure -> figures.restore(
                        sessionId,
                        figure.name(),
                        figure.mime(),
                        figures.read(copy, figure.name()).orElse(null)));
        try {
            texts.hashes(copy)
                    .forEach(hash -> texts.read(copy, hash).ifPresent(text -> texts.restore(sessionId, text)));
            source.list("", Integer.MAX_VALUE - 1).forEach(file -> waiting.add(file.path()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether the export has this file. Ask before any is restored. */
    boolean has(String path) {
        return waiting.contains(path);
    }

    /** Restores the files that there were when a run began. */
    void restoreListedIn(String systemPrompt) {
        restore(path -> systemPrompt.contains(MORE_FILES) || systemPrompt.contains("\n- " + Json.write(path) + " ("));
    }

    void restoreNamedIn(String text) {
        restore(path -> text.contains(path.substring(path.lastIndexOf('/') + 1)));
    }

    private void restore(Predicate<String> due) {
        for (String path : Set.copyOf(waiting)) {
            if (due.test(path)
                    && waiting.remove(path)
                    && !target.root().resolve(path).toFile().exists()) {
                try (InputStream content = source.read(path)) {
                    target.write(path, content);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        }
    }
}
