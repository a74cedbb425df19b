package dev.quarterdeck.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.quarterdeck.api.Event;
import dev.quarterdeck.scripted.ScriptedReply;
import dev.quarterdeck.testkit.HttpReply;
import dev.quarterdeck.testkit.TestServer;
import dev.quarterdeck.testkit.TestSession;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;

class WorkspaceTests {

    @AutoClose
    private static final TestServer SERVER = TestServer.start();

    /** Where there is one, a file system other than the data folder's, as a user's folder often is. */
    static final class Elsewhere implements TempDirFactory {
        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
                throws IOException {
            Path memory = Path.of("/dev/shm");
            return Files.isWritable(memory)
                    ? Files.createTempDirectory(memory, "workspace")
                    : Files.createTempDirectory("workspace");
        }
    }

    private final TestSession session = SERVER.session("command");
    private final Path outside;
    private final Path project;

    WorkspaceTests(@TempDir(factory = Elsewhere.class) Path outside) throws IOException {
        this.outside = outside;
        this.project = Files.createDirectory(outside.resolve("project"));
        Files.writeString(project.resolve("notes.md"), "Mine\r\n");
        register(project);
        attach(project).expect(200);
    }

    @Test
    void toolsThePromptAndTheKernelFollowTheFolder() throws IOException {
        SERVER.model()
                .script(request -> request.toolResults().isEmpty()
                        ? ScriptedReply.call("write_file", Map.of("path", "docs/plan.md", "content", "Plan"))
                        : ScriptedReply.say(request.system()
                                .lines()
                                .filter(line -> line.startsWith("- \""))
                                .collect(Collectors.joining())));

        assertThat(session.ask("Plan it").result()).contains("notes.md");
        assertThat(cell("import os; kept = 1; open('cell.txt', 'w').close(); print(open('docs/plan.md').read())"))
                .contains("Plan");
        assertThat(onDisk()).containsExactly("cell.txt", "docs", "docs/plan.md", "notes.md");

        try (var cells = Executors.newVirtualThreadPerTaskExecutor()) {
            cells.execute(() -> cell("import time; time.sleep(60)"));
            session.awaitLog(log -> log.all(Event.CodeStart.class).size() == 2);
            cells.execute(() -> cell("open('late.txt', 'w').close()"));
            session.awaitLog(log -> log.all(Event.CodeStart.class).size() == 3);
            assertThat(call("DELETE", "/workspace", null).status()).isEqualTo(204);
        }
        assertThat(onDisk()).as("after a cell that waited").doesNotContain("late.txt");
        assertThat(cell("import os; print(os.path.exists('notes.md'), 'kept' in dir())"))
                .contains("False False");
        assertThat(names("")).containsExactly("artifacts", "data", "notebooks");
    }

    @Test
    void theFolderCannotChangeUnderARun() {
        SERVER.model().script(request -> ScriptedReply.hang());
        String run = session.send("Work");

        assertThat(call("DELETE", "/workspace", null).problem(409)).contains("stop it");
        session.stop("main");
        session.awaitEnd(run);
        assertThat(call("DELETE", "/workspace", null).status()).isEqualTo(204);
    }

    @Test
    void clearingDeletingAndPurgingTheSessionLeaveTheWorkspaceAsItWas() throws IOException {
        Path own = session.folder();
        var modified = Files.getLastModifiedTime(project);

        call("POST", "/clear", null).expect(200);
        assertThat(call("DELETE", "", null).status()).isEqualTo(204);
        call("POST", "/restore", null).expect(200);
        assertThat(names("")).containsExactly("notes.md");
        assertThat(call("DELETE", "?permanent=true", null).status()).isEqualTo(204);

        assertThat(own).doesNotExist();
        assertThat(onDisk()).containsExactly("notes.md");
        assertThat(project.resolve("notes.md")).hasBinaryContent("Mine\r\n".getBytes(UTF_8));
        assertThat(Files.getLastModifiedTime(project)).isEqualTo(modified);
    }

    @Test
    void aWorkspaceThatIsGoneSaysSoAndWorksAgainWhenItIsBack() throws IOException {
        register();
        assertThat(call("GET", "/folder", null).problem(409)).contains("not a registered workspace");

        register(project);
        Path away = Files.move(project, outside.resolve("away"));
        assertThat(call("POST", "/folder", Map.of("path", "a/b")).problem(409)).contains(project.toString(), "Restore");
        assertThat(call("POST", "/kernel/execute", Map.of("code", "1")).problem(409))
                .contains("Restore");
        assertThat(SERVER.get("/api/sessions").expect(200).findValuesAsString("id"))
                .contains(session.id());
        SERVER.model()
                .script(request -> ScriptedReply.say(
                        request.system().substring(request.system().indexOf("# The session's files"))));
        assertThat(session.ask("Look").result()).contains("cannot be opened");
        assertThat(project).doesNotExist();

        Files.move(away, project);
        assertThat(names("")).containsExactly("notes.md");
    }

    @Test
    void foldersWithKeysAreRefusedOnSavingAndOnUse() throws IOException {
        Path link = Files.createSymbolicLink(outside.resolve("link"), SERVER.configDir());
        for (Path folder : List.of(
                Path.of("/"),
                SERVER.configDir(),
                SERVER.configDir().resolve(".."),
                SERVER.workspaceDir(),
                session.folder(),
                link)) {
            assertThat(save(folder.toString()).problem(400)).contains("cannot be a workspace");
        }
        assertThat(save("relative").problem(400)).contains("whole path");
        assertThat(save(outside.toString(), project.toString()).problem(400)).contains("only one of the two");
        assertThat(attach(outside).problem(409)).contains("not a registered workspace");

        Files.move(project, outside.resolve("away"));
        Files.move(link, project);
        assertThat(call("GET", "/folder/text?path=settings.json", null).problem(409))
                .contains("config folder");
    }

    @Test
    void anEditKeepsPermissionsAndNeverReplacesANewerVersion() throws IOException {
        Path file = Files.setPosixFilePermissions(
                project.resolve("notes.md"), PosixFilePermissions.fromString("rwx------"));
        String route = "/folder/text?path=notes.md";
        String version = call("GET", route, null).expect(200).path("version").asString();

        call("PUT", route, Map.of("text", "Mine\nMore\n", "version", version)).expect(200);
        assertThat(call("PUT", route, Map.of("text", "Stale", "version", version))
                        .problem(409))
                .contains("has changed");
        assertThat(call("PUT", route, Map.of("text", "Blind")).problem(400)).contains("version");

        assertThat(Files.readString(file)).isEqualTo("Mine\r\nMore\r\n");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rwx------");
        assertThat(onDisk()).containsExactly("notes.md");
    }

    @Test
    void entriesAreMadeMovedAndDeletedWithoutReplacingAny() throws IOException {
        assertThat(call("POST", "/folder", Map.of("path", "a/b", "kind", "folder"))
                        .status())
                .isEqualTo(201);
        SERVER.send(RawHttp.upload(SERVER.uri(session.path() + "/folder/upload?path=a/b"), "x.txt", new byte[1]))
                .expect(201);
        SERVER.send(RawHttp.upload(SERVER.uri(session.path() + "/folder/upload"), "notes.md", new byte[1]))
                .expect(201);

        assertThat(call("POST", "/folder", Map.of("path", "notes.md")).problem(409))
                .contains("exists");
        assertThat(call("POST", "/folder", Map.of("path", "a", "kind", "folder"))
                        .problem(409))
                .contains("exists");
        assertThat(move("a/b/x.txt", "notes.md").problem(409)).contains("exists");
        assertThat(move("a", "a/b/a").problem(400)).contains("into itself");
        assertThat(call("DELETE", "/folder?path=.", null).problem(400)).contains("names no file");
        assertThat(move("a/b", "c/d").status()).isEqualTo(204);
        assertThat(onDisk()).containsExactly("a", "c", "c/d", "c/d/x.txt", "notes (2).md", "notes.md");

        assertThat(call("DELETE", "/folder?path=c", null).status()).isEqualTo(204);
        assertThat(names("")).containsExactly("a", "notes (2).md", "notes.md");
    }

    @Test
    void namesInAnyScriptStayApartThroughUploadRenameAndDownload() {
        for (String name : List.of("売上.txt", "費用.txt")) {
            SERVER.send(RawHttp.upload(SERVER.uri(session.path() + "/folder/upload"), name, name.getBytes(UTF_8)))
                    .expect(201);
        }
        String renamed = "отчёт/é+ #1 100%.txt";
        assertThat(move("売上.txt", renamed).status()).isEqualTo(204);

        assertThat(names("")).containsExactly("отчёт", "notes.md", "費用.txt");
        assertThat(call("GET", "/folder/content?path=" + URLEncoder.encode(renamed, UTF_8), null)
                        .text())
                .isEqualTo("売上.txt");
    }

    @Test
    void nothingFollowsALinkOrAPathOutOfTheFolder() throws IOException {
        Path kept = Files.writeString(outside.resolve("kept.txt"), "Kept");
        Files.createSymbolicLink(Files.createDirectory(project.resolve("in")).resolve("out"), outside);

        for (String way : List.of("in/out", "..")) {
            String file = way + "/kept.txt";
            assertThat(List.of(
                            call("GET", "/folder?path=" + way, null),
                            call("GET", "/folder/content?path=" + file, null),
                            call("GET", "/folder/text?path=" + file, null),
                            call("POST", "/folder", Map.of("path", way + "/new")),
                            call("DELETE", "/folder?path=" + file, null),
                            move(file, "taken.txt"),
                            move("notes.md", way + "/notes.md")))
                    .extracting(HttpReply::status)
                    .containsOnly(400);
        }
        assertThat(call("DELETE", "/folder?path=in", null).status()).isEqualTo(204);
        assertThat(kept).hasContent("Kept");
    }

    private static void register(Path... folders) {
        SERVER.useSettings(Map.of(
                "workspaces",
                Map.of("folders", Stream.of(folders).map(Path::toString).toList())));
    }

    private static HttpReply save(String... folders) {
        return SERVER.request("PUT", "/api/settings", Map.of("workspaces", Map.of("folders", List.of(folders))));
    }

    private HttpReply attach(Path folder) {
        return call("PUT", "/workspace", Map.of("path", folder.toString()));
    }

    private HttpReply move(String from, String to) {
        return call("POST", "/folder/move", Map.of("from", from, "to", to));
    }

    private String cell(String code) {
        return call("POST", "/kernel/execute", Map.of("code", code))
                .expect(200)
                .path("stdout")
                .asString();
    }

    private List<String> names(String folder) {
        return call("GET", "/folder?path=" + folder, null).expect(200).findValuesAsString("name");
    }

    private HttpReply call(String method, String route, @Nullable Object body) {
        return SERVER.request(method, session.path() + route, body);
    }

    private List<String> onDisk() throws IOException {
        try (Stream<Path> paths = Files.walk(project)) {
            return paths.skip(1)
                    .map(path -> project.relativize(path).toString())
                    .sorted()
                    .toList();
        }
    }
}
