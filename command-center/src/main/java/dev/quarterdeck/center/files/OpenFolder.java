package dev.quarterdeck.center.files;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.StreamSupport;

/**
 * A folder held open, whose entries are reached from its handle and not by path, so a link swapped in above them
 * changes nothing. Without {@link SecureDirectoryStream} it falls back to checking each name before using its path.
 */
final class OpenFolder implements Closeable {

    private static final int OPEN_SECONDS = 5;

    private final Path path;
    private final DirectoryStream<Path> stream;

    private OpenFolder(Path path, DirectoryStream<Path> stream) {
        this.path = path;
        this.stream = stream;
    }

    /** Opens a folder whose own path no sandbox can change. */
    @SuppressWarnings("StreamResourceLeak") // Closed with the folder.
    static OpenFolder trusted(Path path) throws IOException {
        return new OpenFolder(path, Files.newDirectoryStream(path));
    }

    Path path() {
        return path;
    }

    /** Up to {@code limit} names, in no order. It can be called once. */
    List<Path> names(int limit) {
        return StreamSupport.stream(stream.spliterator(), false)
                .limit(limit)
                .map(Path::getFileName)
                .toList();
    }

    /** Describes the entry itself, not what it links to. */
    Optional<BasicFileAttributes> find(Path name) throws IOException {
        try {
            return Optional.of(
                    stream instanceof SecureDirectoryStream<Path> secure
                            ? secure.getFileAttributeView(name, BasicFileAttributeView.class, NOFOLLOW_LINKS)
                                    .readAttributes()
                            : Files.readAttributes(path.resolve(name), BasicFileAttributes.class, NOFOLLOW_LINKS));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Empty if there is no such regular file, or the file system has no permissions of this kind. */
    Optional<Set<PosixFilePermission>> permissions(Path name) throws IOException {
        PosixFileAttributeView view = stream instanceof SecureDirectoryStream<Path> secure
                ? secure.getFileAttributeView(name, PosixFileAttributeView.class, NOFOLLOW_LINKS)
                : Files.getFileAttributeView(path.resolve(name), PosixFileAttributeView.class, NOFOLLOW_LINKS);
        try {
            return view == null
                    ? Optional.empty()
                    : Optional.of(view.readAttributes())
                            .filter(PosixFileAttributes::isRegularFile)
                            .map(PosixFileAttributes::permissions);
        } catch (NoSuchFileException e) {
            return Optional.empty();
        }
    }

    /** Makes a file under a name that must be free. */
    OutputStream create(Path name, FileAttribute<?>... attributes) throws IOException {
        Set<OpenOption> options = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        return Channels.newOutputStream(
                stream instanceof SecureDirectoryStream<Path> secure
                        ? secure.newByteChannel(name, options, attributes)
                        : Files.newByteChannel(path.resolve(name), options, attributes));
    }

    /** Opens an entry that was just seen to be a folder. */
    OpenFolder enter(Path name) throws IOException {
        if (!(stream instanceof SecureDirectoryStream<Path> secure)) {
            return trusted(path.resolve(name));
        }
        // Java opens folders without O_DIRECTORY, and so would wait on a FIFO for ever. Only a folder has a ".".
        // That spelling would pass through a link, so the handle counts only if it is the entry itself.
        SecureDirectoryStream<Path> opened = secure.newDirectoryStream(name.resolve("."), NOFOLLOW_LINKS);
        try {
            Object key = opened.getFileAttributeView(BasicFileAttributeView.class)
                    .readAttributes()
                    .fileKey();
            if (find(name)
                    .filter(entry -> entry.isDirectory() && key.equals(entry.fileKey()))
                    .isEmpty()) {
                throw new FileSystemException(name.toString(), null, "it was replaced while being opened");
            }
            return new OpenFolder(path.resolve(name), opened);
        } catch (IOException e) {
            opened.close();
            throw e;
        }
    }

    /** Opens an entry that was just seen to be a regular file. */
    InputStream read(Path name) throws IOException {
        SeekableByteChannel channel;
        try {
            // Opening a FIFO waits for a writer, unless one opens it for writing too.
            channel = open(name, Set.of(StandardOpenOption.READ, StandardOpenOption.WRITE, NOFOLLOW_LINKS));
        } catch (FileSystemException e) {
            channel = openReadOnly(name);
        }
        try {
            // A FIFO has no position.
            channel.position(0);
            return Channels.newInputStream(channel);
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Renames an entry in one step, replacing a file or link of the new name. */
    void move(Path name, OpenFolder target, Path newName) throws IOException {
        if (stream instanceof SecureDirectoryStream<Path> from
                && target.stream instanceof SecureDirectoryStream<Path> to) {
            from.move(name, to, newName);
        } else {
            Files.move(path.resolve(name), target.path.resolve(newName), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Removes a file, a link or an empty folder. */
    void remove(Path name, boolean folder) throws IOException {
        if (!(stream instanceof SecureDirectoryStream<Path> secure)) {
            Files.delete(path.resolve(name));
        } else if (folder) {
            secure.deleteDirectory(name);
        } else {
            secure.deleteFile(name);
        }
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }

    private SeekableByteChannel open(Path name, Set<OpenOption> options) throws IOException {
        return stream instanceof SecureDirectoryStream<Path> secure
                ? secure.newByteChannel(name, options)
                : Files.newByteChannel(path.resolve(name), options);
    }

    /** For a file that may not be written. The wait for a FIFO cannot be interrupted, so another thread takes the risk. */
    private SeekableByteChannel openReadOnly(Path name) throws IOException {
        // A waiting open keeps its folder from closing, so that thread gets a handle of its own.
        OpenFolder own = stream instanceof SecureDirectoryStream<Path> secure
                ? new OpenFolder(path, secure.newDirectoryStream(Path.of(".")))
                : trusted(path);
        var opening = new CompletableFuture<SeekableByteChannel>();
        Thread.ofPlatform().daemon().name("open-read-only").start(() -> {
            try (own) {
                SeekableByteChannel channel = own.open(name, Set.of(StandardOpenOption.READ, NOFOLLOW_LINKS));
                if (!opening.complete(channel)) {
                    channel.close();
                }
            } catch (IOException e) {
                opening.completeExceptionally(e);
            }
        });
        try {
            return opening.orTimeout(OPEN_SECONDS, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof IOException failure
                    ? failure
                    : new IOException("it does not open like a file", e);
        }
    }
}
