package dev.quarterdeck.api;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * The folder that a session works in: its own, with {@code data/}, {@code artifacts/} and {@code notebooks/} in it, or
 * a workspace of the user's that it is attached to. Every method throws a problem while that cannot be used.
 *
 * <p>Paths are relative to the folder and use {@code /}. Sandboxed code can plant links there, so no method follows
 * one. A path that leaves the folder, crosses a link or names nothing throws a {@link ProblemException}.
 */
public interface SessionFiles {

    /** A regular file, with its path from the session's folder. */
    record Entry(String path, long size, Instant modified) {}

    /** The folder on disk, for mounting in a sandbox. Opening files through it is not safe from links. */
    Path root();

    /** Up to {@code limit} files in and below a folder, {@code ""} being the top. Hidden ones are left out. */
    List<Entry> list(String folder, int limit) throws IOException;

    InputStream read(String path) throws IOException;

    /** Creates or replaces a file, whole or not at all, and any folders above it. */
    Entry write(String path, InputStream content) throws IOException;

    void delete(String path) throws IOException;
}
