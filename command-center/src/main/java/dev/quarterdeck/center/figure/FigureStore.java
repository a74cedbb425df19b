package dev.quarterdeck.center.figure;

import dev.quarterdeck.api.Figure;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.cluster.OncePerCluster;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.center.log.LogWriter;
import dev.quarterdeck.center.store.Ids;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import org.springframework.util.FileSystemUtils;

/** Names, stores and finds a session's figures. */
@Component
public final class FigureStore implements OncePerCluster {

    public static final int MAX_BYTES = 25 << 20;
    private static final Pattern MIME = Pattern.compile("image/[a-z0-9.+-]{1,40}|text/html");
    private static final Pattern NAME = Pattern.compile("figure_([1-9][0-9]{0,8})");
    private static final Pattern MENTION = Pattern.compile("<(" + NAME + ")\\s?/?>");

    record Stored(Figure figure, Path file) {}

    private final Path root;
    private final JdbcClient sql;
    private final LogWriter log;

    FigureStore(ServerOptions options, JdbcClient sql, LogWriter log) {
        this.root = options.workspaceDir().resolve("figures");
        this.sql = sql;
        this.log = log;
    }

    public Figure save(String sessionId, byte[] content, String mime) {
        if (!isType(mime)) {
            throw ProblemException.invalid("A figure is an image or text/html, not " + mime + ".");
        }
        if (content.length > MAX_BYTES) {
            throw ProblemException.tooLarge("A figure can be at most " + (MAX_BYTES >> 20) + " MB. Make it smaller.");
        }
        String hash = Ids.hash(content);
        writeOnce(root.resolve(sessionId), hash, content);
        return log.write(transaction -> {
            // Browsers cache a figure for good, so not even a clearing frees its number.
            int number = sql.sql(
                            "SELECT COALESCE(MAX(number), (SELECT cleared_figures FROM sessions WHERE id = ?), 0) + 1"
                                    + " FROM figures WHERE session_id = ?")
                    .params(sessionId, sessionId)
                    .query(Integer.class)
                    .single();
            insert(sessionId, number, mime, hash);
            return figure(sessionId, "figure_" + number, mime);
        });
    }

    /**
     * Stores a figure under the name that it had in another session.
     *
     * @param content null if it was lost there; its name then stays taken
     */
    public void restore(String sessionId, String name, String mime, byte @Nullable [] content) {
        String hash = content == null ? "lost" : Ids.hash(content);
        if (content != null) {
            writeOnce(folder(sessionId), hash, content);
        }
        log.write(transaction -> insert(sessionId, Integer.parseInt(name.substring("figure_".length())), mime, hash));
    }

    public List<Figure> list(String sessionId) {
        return sql.sql("SELECT number, mime FROM figures WHERE session_id = ? ORDER BY number")
                .param(sessionId)
                .query((row, index) -> figure(sessionId, "figure_" + row.getInt(1), row.getString(2)))
                .list();
    }

    public static boolean isName(String name) {
        return NAME.matcher(name).matches();
    }

    public static boolean isType(String mime) {
        return MIME.matcher(mime).matches();
    }

    public static String url(String sessionId, String name) {
        return "/api/sessions/" + sessionId + "/figures/" + name;
    }

    /** The figures that a text shows with {@code <figure_N>}, in order. Names that the model made up are left out. */
    public List<Figure> shownIn(String sessionId, String text) {
        return MENTION.matcher(text)
                .results()
                .map(mention -> mention.group(1))
                .distinct()
                .flatMap(name -> find(sessionId, name).stream())
                .map(Stored::figure)
                .toList();
    }

    /** A figure's content; empty if there is no such figure or its file is lost. */
    public Optional<byte[]> read(String sessionId, String name) {
        return find(sessionId, name).map(Stored::file).filter(Files::exists).map(file -> {
            try {
                return Files.readAllBytes(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    @Override
    public void cleared(String sessionId) {
        purged(sessionId);
    }

    @Override
    public void purged(String sessionId) {
        try {
            FileSystemUtils.deleteRecursively(root.resolve(sessionId));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path folder(String sessionId) {
        return root.resolve(sessionId);
    }

    Optional<Stored> find(String sessionId, String name) {
        Matcher number = NAME.matcher(name);
        if (!number.matches()) {
            return Optional.empty();
        }
        return sql.sql("SELECT mime, hash FROM figures WHERE session_id = ? AND number = ?")
                .params(sessionId, Integer.parseInt(number.group(1)))
                .query((row, index) -> new Stored(
                        figure(sessionId, name, row.getString("mime")),
                        root.resolve(sessionId).resolve(row.getString("hash"))))
                .optional();
    }

    private int insert(String sessionId, int number, String mime, String hash) {
        return sql.sql("INSERT INTO figures (session_id, number, mime, hash) VALUES (?, ?, ?, ?)")
                .params(sessionId, number, mime, hash)
                .update();
    }

    private static Figure figure(String sessionId, String name, String mime) {
        return new Figure(name, url(sessionId, name), mime);
    }

    /** Through a stream, because a channel closes on an interrupt and a stopped cell still hands in its figures. */
    static void writeOnce(Path folder, String hash, byte[] content) {
        Path file = folder.resolve(hash);
        if (Files.exists(file)) {
            return;
        }
        Path partial = folder.resolve(Ids.random(8) + ".partial");
        try {
            Files.createDirectories(folder);
            try (var out = new FileOutputStream(partial.toFile())) {
                out.write(content);
            }
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            var unused = partial.toFile().delete();
            throw new ProblemException(
                    ProblemException.Kind.UNAVAILABLE,
                    "It could not be stored: " + e.getMessage() + ". Check the workspace's disk.",
                    e);
        }
    }
}
