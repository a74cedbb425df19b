package dev.quarterdeck.center.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.api.SessionFiles;
import dev.quarterdeck.center.config.Seat;
import dev.quarterdeck.center.config.ServerOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConfinedFilesTests {

    @TempDir
    Path folder;

    private LocalFolders folders;
    private ConfinedFiles files;
    private Path outside;

    @BeforeEach
    void createSession() throws IOException {
        folders = new LocalFolders(
                ServerOptions.isolated(folder),
                Seat.sole(),
                new AttachedFolders() {
                    @Override
                    public Optional<Path> find(String sessionId) {
                        return Optional.empty();
                    }

                    @Override
                    public Path locate(Path registered) {
                        return registered;
                    }
                },
                (sessionId, bytes) -> {});
        folders.create("one");
        files = folders.of("one");
        outside = Files.createDirectory(folder.resolve("outside"));
        Files.writeString(outside.resolve("file"), "canary");
    }

    @Test
    void writesReadsListsAndDeletes() throws IOException {
        files.write("./data/deep/er/销售.csv", text("old"));
        files.write("data/deep/er/销售.csv", text("new"));
        files.write("data/z.txt", text(""));
        files.write("data/.hidden", text(""));

        assertThat(read("data/deep/er/销售.csv")).isEqualTo("new");
        assertThat(files.list("", 9))
                .extracting(SessionFiles.Entry::path)
                .containsExactly("data/deep/er/销售.csv", "data/z.txt");
        assertThat(files.list("data", 1)).extracting(SessionFiles.Entry::path).containsExactly("data/z.txt");
        files.delete("data/z.txt");
        assertThatThrownBy(() -> read("data/z.txt")).hasMessageContaining("There is no \"data/z.txt\"");
    }

    @Test
    void theListForACopyIsWholeOrRefused() throws IOException {
        files.write(".git/HEAD", text(""));
        files.write("links/deep/file", text(""));
        assertThat(folders.listOwn("one", 9, path -> true))
                .extracting(SessionFiles.Entry::path)
                .containsExactly(".git/HEAD", "links/deep/file");

        Path links = files.root().resolve("links");
        for (int i = 0; i < FolderListing.MAX_VISITS; i++) {
            Files.createSymbolicLink(links.resolve("link" + i), Path.of("deep"));
        }

        assertThatThrownBy(() -> folders.listOwn("one", 9, path -> true)).hasMessageContaining("more than 50000");
        assertThat(folders.listOwn("one", 9, path -> !path.contains("links"))).hasSize(1);
    }

    @Test
    void aWriteThatBreaksOffLeavesTheOldFile() throws IOException {
        files.write("a", text("old"));
        InputStream closed = InputStream.nullInputStream();
        closed.close();

        assertThatThrownBy(() -> files.write("a", closed)).isInstanceOf(IOException.class);

        assertThat(read("a")).isEqualTo("old");
        assertThat(folder.resolve("workspace/staging")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "../../../outside/file",
                "/file",
                "folder-link/file",
                "file-link",
                "pipe",
                "pipe/file",
                "data",
                "",
                "a\0b"
            })
    void refusesWhatIsNotAFileInTheFolder(String path) throws Exception {
        Files.createSymbolicLink(files.root().resolve("folder-link"), outside);
        Files.createSymbolicLink(files.root().resolve("file-link"), outside.resolve("file"));
        makeFifo(files.root().resolve("pipe"));

        assertThatThrownBy(() -> read(path)).isInstanceOf(ProblemException.class);
        assertThatThrownBy(() -> files.write(path, text("changed"))).isInstanceOf(ProblemException.class);
        assertThatThrownBy(() -> files.delete(path)).isInstanceOf(ProblemException.class);
        assertThat(files.list("", 9)).isEmpty();
        assertThat(outside.resolve("file")).hasContent("canary");
    }

    /** Each call stands for the moment after a check has passed and code has swapped the entry. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void anEntrySwappedAfterItsCheckIsNeitherFollowedNorWaitedFor() throws Exception {
        Files.createSymbolicLink(files.root().resolve("folder-link"), outside);
        Files.createSymbolicLink(files.root().resolve("file-link"), outside.resolve("file"));
        makeFifo(files.root().resolve("pipe"));

        try (OpenFolder root = OpenFolder.trusted(files.root())) {
            for (String name : List.of("folder-link", "file-link", "pipe")) {
                assertThatThrownBy(() -> root.enter(Path.of(name))).isInstanceOf(IOException.class);
                assertThatThrownBy(() -> root.read(Path.of(name))).isInstanceOf(IOException.class);
            }
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFolderSwappedAfterItWasOpenedIsStillTheOneThatIsRead() throws IOException {
        files.write("data/file", text("inside"));
        try (OpenFolder root = OpenFolder.trusted(files.root());
                OpenFolder data = root.enter(Path.of("data"))) {
            Files.move(files.root().resolve("data"), files.root().resolve("moved"));
            Files.createSymbolicLink(files.root().resolve("data"), outside);

            assertThat(data.read(Path.of("file"))).hasContent("inside");
        }
    }

    @Test
    void deletesADeepTreeWithClosedFoldersAndLeavesWhatLinksPointTo() throws IOException {
        Path bottom = Files.createDirectories(files.root().resolve("d/".repeat(300)));
        Files.createSymbolicLink(bottom.resolve("link"), outside);
        Files.writeString(bottom.resolve("too-deep-to-list"), "");
        assertThat(files.list("", 9)).isEmpty();
        Files.setPosixFilePermissions(bottom, PosixFilePermissions.fromString("---------"));

        folders.delete("one");

        assertThat(folder.resolve("workspace/sessions")).isEmptyDirectory();
        assertThat(folder.resolve("workspace/staging")).isEmptyDirectory();
        assertThat(outside.resolve("file")).hasContent("canary");
        assertThatThrownBy(() -> files.list("", 9)).hasMessageContaining("no session");
    }

    @Test
    void simultaneousUploadsOfOneNameAreAllKept() throws Exception {
        List<Callable<String>> uploads = IntStream.range(0, 12)
                .<Callable<String>>mapToObj(i ->
                        () -> read(files.add("new", "a.csv", text("n" + i)).path()))
                .toList();
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            assertThat(threads.invokeAll(uploads).stream().map(Future::resultNow))
                    .doesNotHaveDuplicates();
        }
        assertThat(files.list("new", 99)).hasSize(12);
    }

    private String read(String path) throws IOException {
        try (InputStream in = files.read(path)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static InputStream text(String content) {
        return new ByteArrayInputStream(content.getBytes(UTF_8));
    }

    private static void makeFifo(Path path) throws Exception {
        assertThat(new ProcessBuilder("mkfifo", path.toString()).start().waitFor())
                .isZero();
    }
}
