package dev.quarterdeck.center.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Reads a tree that a sandbox may be changing meanwhile, and follows no link, not even one that is swapped in. */
public final class TreeWalk {

    public interface Content {
        InputStream open() throws IOException;

        /** Whether it is still the file that the visitor was told of, with the same size and time. */
        boolean isUnchanged() throws IOException;
    }

    /** Paths have slashes and start with the name that the walk began at. */
    public interface Visitor {
        /** Returns whether to go into it. */
        boolean folder(String path) throws IOException;

        void file(String path, BasicFileAttributes attributes, boolean executable, Content content) throws IOException;

        /** A link, a pipe, a socket, or a name that this locale cannot spell. */
        void other(String path, String what) throws IOException;

        void unreadable(String path, IOException cause) throws IOException;
    }

    private record Opened(OpenFolder parent, Path name, BasicFileAttributes seen) implements Content {
        @Override
        public InputStream open() throws IOException {
            return parent.read(name);
        }

        @Override
        public boolean isUnchanged() throws IOException {
            return parent.find(name)
                    .filter(now -> now.size() == seen.size()
                            && now.lastModifiedTime().equals(seen.lastModifiedTime())
                            && Objects.equals(now.fileKey(), seen.fileKey()))
                    .isPresent();
        }
    }

    private TreeWalk() {}

    /** Visits {@code name} in {@code trusted}, if it is there, and all below it in the order of their names. */
    public static void walk(Path trusted, String name, Visitor visitor) throws IOException {
        if (Files.isDirectory(trusted)) {
            try (OpenFolder parent = OpenFolder.trusted(trusted)) {
                visit(parent, Path.of(name), name, visitor);
            }
        }
    }

    private static void visit(OpenFolder parent, Path name, String path, Visitor visitor) throws IOException {
        BasicFileAttributes attributes;
        try {
            attributes = parent.find(name).orElse(null);
        } catch (IOException e) {
            visitor.unreadable(path, e);
            return;
        }
        if (attributes == null) {
            return;
        }
        if (!isSpelled(name)) {
            visitor.other(path, "a name that this locale cannot spell");
        } else if (attributes.isRegularFile()) {
            boolean executable = parent.permissions(name).orElse(Set.of()).contains(PosixFilePermission.OWNER_EXECUTE);
            visitor.file(path, attributes, executable, new Opened(parent, name, attributes));
        } else if (!attributes.isDirectory()) {
            visitor.other(path, attributes.isSymbolicLink() ? "a link" : "not a regular file");
        } else if (visitor.folder(path)) {
            enter(parent, name, path, visitor);
        }
    }

    private static void enter(OpenFolder parent, Path name, String path, Visitor visitor) throws IOException {
        OpenFolder folder;
        try {
            folder = parent.enter(name);
        } catch (IOException e) {
            visitor.unreadable(path, e);
            return;
        }
        try (folder) {
            for (Path child : new TreeSet<>(folder.names(Integer.MAX_VALUE))) {
                visit(folder, child, path + "/" + child, visitor);
            }
        }
    }

    private static boolean isSpelled(Path name) {
        try {
            return Path.of(name.toString()).equals(name);
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
