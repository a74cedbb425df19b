package dev.quarterdeck.tools.skill;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.text.MarkdownFile;
import dev.quarterdeck.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** One skill's files. Skills are often downloaded, so no path or link in one reaches anything outside it. */
record SkillFolder(Path path) {

    static final String MAIN = "SKILL.md";
    static final int MAX_LISTED = 200;

    private static final int MAX_DEPTH = 10;
    private static final int MAX_MB = 2;
    private static final Pattern MAIN_AS_SAVED = Pattern.compile("(?i)skill(\\.md){1,2}(\\.txt)?");

    String name() {
        return String.valueOf(path.getFileName());
    }

    Skill read() {
        return Skill.read(name(), mainText());
    }

    /** The other files, without hidden ones: sorted, and one more than {@link #MAX_LISTED} if there are more. */
    List<String> bundled() throws IOException {
        var found = new ArrayList<String>();
        Optional<Path> main = main();
        Files.walkFileTree(path, Set.of(), MAX_DEPTH, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                return isClutter(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (!isClutter(file)
                        && !main.equals(Optional.of(file))
                        && inside(file).isPresent()) {
                    found.add(path.relativize(file).toString().replace('\\', '/'));
                }
                return found.size() > MAX_LISTED ? FileVisitResult.TERMINATE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException unreadable) {
                return FileVisitResult.CONTINUE;
            }
        });
        return found.stream().sorted().toList();
    }

    String readBundled(String relative) throws IOException {
        Path file = resolve(relative)
                .orElseThrow(() -> ProblemException.notFound(
                        "The skill " + name() + " has no file " + relative + " inside its folder."));
        byte[] bytes;
        try (InputStream content = Files.newInputStream(file, NOFOLLOW_LINKS)) {
            bytes = content.readNBytes((MAX_MB << 20) + 1);
        }
        if (bytes.length > MAX_MB << 20) {
            throw ProblemException.tooLarge(relative + " is over " + MAX_MB + " MB, too large to load.");
        }
        try {
            return TextFile.decode(relative, bytes, false, null).text();
        } catch (ProblemException binary) {
            throw new ProblemException(ProblemException.Kind.INVALID, relative + " is not text.", binary);
        }
    }

    void write(MarkdownFile file) throws IOException {
        Path main = main().orElse(path.resolve(MAIN));
        if (Files.isSymbolicLink(path)
                || (Files.isSymbolicLink(main) && inside(main).isEmpty())) {
            throw ProblemException.conflict("The skill " + name()
                    + " is a link, which is not followed. Delete it, or put a copy in its place.");
        }
        file.writeTo(main);
    }

    /** Links are removed, and what they name stays. */
    void delete() throws IOException {
        if (Files.isSymbolicLink(path)) {
            Files.delete(path);
        } else {
            FileSystemUtils.deleteRecursively(path);
        }
    }

    static boolean isClutter(Path entry) {
        String name = String.valueOf(entry.getFileName());
        return name.startsWith(".")
                || Set.of("__MACOSX", "__pycache__", "node_modules").contains(name);
    }

    private MarkdownFile mainText() {
        if (Files.isSymbolicLink(path)) {
            return MarkdownFile.unreadable("The folder is a link, which is not followed. Put a copy in its place.");
        }
        try {
            return main().map(main -> inside(main)
                            .map(MarkdownFile::read)
                            .orElseGet(() -> MarkdownFile.unreadable(
                                    MAIN + " is not a file inside the folder. Links out of it are not followed.")))
                    .orElseGet(() -> MarkdownFile.unreadable(
                            "The folder has no " + MAIN + ". It belongs directly inside, not in a further folder."));
        } catch (IOException | UncheckedIOException e) {
            return MarkdownFile.unreadable("The folder cannot be read. Check its permissions.");
        }
    }

    /** Sorting puts the proper spelling first. */
    private Optional<Path> main() throws IOException {
        if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        try (Stream<Path> entries = Files.list(path)) {
            return entries.filter(entry -> MAIN_AS_SAVED
                            .matcher(String.valueOf(entry.getFileName()))
                            .matches())
                    .sorted()
                    .findFirst();
        }
    }

    private Optional<Path> resolve(String relative) {
        try {
            return inside(path.resolve(relative.strip().replace('\\', '/')));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** The regular file that this names, if that is in the folder. */
    private Optional<Path> inside(Path file) {
        try {
            Path real = file.toRealPath();
            return !Files.isSymbolicLink(path) && real.startsWith(path.toRealPath()) && Files.isRegularFile(real)
                    ? Optional.of(real)
                    : Optional.empty();
        } catch (IOException missing) {
            return Optional.empty();
        }
    }
}
