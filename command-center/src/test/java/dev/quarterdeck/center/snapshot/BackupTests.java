package dev.quarterdeck.center.snapshot;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.account.TokenKind;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

class BackupTests {

    @TempDir
    Path temp;

    private Host host;
    private Path file;

    @BeforeEach
    void makeHost() throws Exception {
        host = Host.withSession(temp, "a");
        file = temp.resolve("backup.zip");
    }

    @Test
    void filesComeBackAsTheyWereAndKeysLinksAndDeletedTextNeverLeave() throws Exception {
        host.write("config/settings.json", """
                {"providers": [{"name": "p", "endpoint": "http://p/v1", "token": "canary1", "headers": {"X-A": "canary2"}}],
                 "mcpServers": {"m": {"command": "m", "args": ["--api-key", "canary3",
                   "--header", "X-API-Key: canary10", "--header", "Authorization: Basic canary11",
                   "--header", "Authorization:${HEADER}", "--pat", "canary12", "--auth=canary13",
                   "https://h/mcp?sig=canary14", "https://h/mcp/s/canary15canary15canary15/mcp", "https://h/v1/mcp"],
                   "env": {"A": "canary4", "B": "${FROM_HOST}", "C": "${X:-canary5}"}}}, "theme": "dark"}""");
        host.write("config/agents/poet.md", "Rhyme.");
        host.write("config/unknown-file", "canary6");
        host.write("workspace/logs/quarterdeck.log", "canary7");
        host.write("workspace/sessions/a/.env", "canary8");
        host.write("workspace/sessions/a/données/空.csv", "");
        assertThat(host.write("workspace/sessions/a/run.sh", "true").toFile().setExecutable(true))
                .isTrue();
        Files.createDirectory(host.root().resolve("workspace/sessions/a/empty"));
        Path outside = host.write("attached/private.txt", "canary9");
        Files.createSymbolicLink(host.root().resolve("workspace/sessions/a/file-link"), outside);
        Files.createSymbolicLink(host.root().resolve("workspace/sessions/a/folder-link"), outside.getParent());
        host.sql("INSERT INTO workspace_attachments VALUES ('a', '" + outside.getParent() + "')");
        // The start of a row shares its page with others; the rest has pages of its own, which deleting frees.
        host.sql("INSERT INTO search_texts VALUES ('a', 1, '" + "-".repeat(4096) + "canary ".repeat(9000) + "')");
        host.sql("DELETE FROM search_texts");

        Backups.Done done = Backups.backUp(host.options(), file, false);
        Host other = Host.blank(temp);
        Backups.restore(other.options(), file, false);

        assertThat(done.notes())
                .containsExactly(
                        "workspace/sessions/a/.env: it may hold keys",
                        "workspace/sessions/a/file-link: a link",
                        "workspace/sessions/a/folder-link: a link");
        assertThat(other.files().keySet())
                .containsExactlyInAnyOrder(
                        "config/settings.json",
                        "config/agents/poet.md",
                        "workspace/quarterdeck.db",
                        "workspace/sessions/a/notes.txt",
                        "workspace/sessions/a/run.sh",
                        "workspace/sessions/a/données/空.csv");
        for (String path : other.files().keySet()) {
            assertThat(Files.readString(other.root().resolve(path), ISO_8859_1).contains("canary"))
                    .as(path)
                    .isFalse();
        }
        assertThat(other.read("config/settings.json"))
                .contains("\"token\": \"\"", "${FROM_HOST}", "${HEADER}", "https://h/v1/mcp", "dark");
        assertThat(other.root().resolve("workspace/sessions/a/run.sh")).isExecutable();
        assertThat(other.root().resolve("workspace/sessions/a/empty")).isEmptyDirectory();
        assertThat(other.sessions()).containsExactly("a");
    }

    @Test
    void passwordsAndPersonalKeysComeBackButNoSignIn() throws Exception {
        host.sql("INSERT INTO accounts (id, name, folded_name, administrator, status, password_hash, created_at)"
                + " VALUES ('u', 'U', 'u', 0, 'ACTIVE', 'hash of a password', 1)");
        for (TokenKind kind : TokenKind.values()) {
            host.sql("INSERT INTO tokens (id, hash, account_id, kind, label, created_at, expires_at)"
                    + " VALUES ('%1$s', '%2$s %1$s', 'u', '%1$s', '', 1, 2)"
                            .formatted(kind, kind == TokenKind.KEY ? "kept" : "canary"));
        }
        host.sql("INSERT INTO access_facts VALUES ('variables', 'canary')");

        Backups.backUp(host.options(), file, false);
        Host other = Host.blank(temp);
        Backups.restore(other.options(), file, false);

        assertThat(other.sql("SELECT password_hash FROM accounts WHERE id = 'u'"))
                .containsExactly("hash of a password");
        assertThat(other.sql("SELECT hash FROM tokens")).containsExactly("kept KEY");
        assertThat(Files.readString(other.database(), ISO_8859_1).contains("canary"))
                .isFalse();
    }

    @Test
    void aCopyHoldsWhatIsCommittedAndNoHalfOfATransaction() throws Exception {
        try (Connection server = host.connect();
                Statement sql = server.createStatement()) {
            sql.execute("UPDATE sessions SET name = 'only in the write-ahead log'");
            server.setAutoCommit(false);
            sql.execute("UPDATE sessions SET name = 'half done'");
            Backups.backUp(host.options(), file, false);
        }
        Host other = Host.blank(temp);
        Backups.restore(other.options(), file, false);

        assertThat(other.sql("SELECT name FROM sessions")).containsExactly("only in the write-ahead log");
    }

    @Test
    void aSessionThatIsDeletedDuringACaptureIsNotLeftWithoutItsFiles() throws Exception {
        host.addSession("b");
        Path packs = Files.createDirectory(temp.resolve("packs"));

        Manifest manifest = new Capture(host.options(), packs, new Packs(packs, "pack", Map.of()), null)
                .take(() -> assertThatCode(() -> {
                            host.sql("DELETE FROM sessions WHERE id = 'b'");
                            FileSystemUtils.deleteRecursively(host.root().resolve("workspace/sessions/b"));
                        })
                        .doesNotThrowAnyException())
                .manifest();
        Host other = Host.blank(temp);
        new Restore(other.options(), manifest, pack -> Files.readAllBytes(packs.resolve(pack)))
                .run(Restore.LocalConfig.REPLACE);

        assertThat(other.data()).isEqualTo(host.data());
    }

    @Test
    void existingDataIsReplacedOnlyWhenToldAndThenKeptWithLocalKeysCarriedOver() throws Exception {
        String settings = "{\"providers\": [{\"name\": \"p\", \"endpoint\": \"http://p\", \"token\": \"key-p\"},"
                + " {\"name\": \"q\", \"endpoint\": \"%s\", \"token\": \"key-q\"}]}";
        host.write("config/settings.json", settings.formatted("http://old"));
        Backups.backUp(host.options(), file, false);
        host.write("config/settings.json", settings.formatted("http://new"));
        host.addSession("newer");
        Map<String, String> before = host.files();

        assertThatThrownBy(() -> Backups.backUp(host.options(), file, false)).hasMessageContaining("--force");
        assertThatThrownBy(() -> Backups.restore(host.options(), file, false)).hasMessageContaining("--force");
        assertThat(host.files()).isEqualTo(before);
        Backups.Done done = Backups.restore(host.options(), file, true);

        assertThat(host.sessions()).containsExactly("a");
        assertThat(host.read("config/settings.json"))
                .contains("key-p", "http://old")
                .doesNotContain("key-q");
        assertThat(Path.of(done.notes().getFirst(), "sessions/newer/notes.txt")).hasContent("of newer");
    }

    @Test
    void aDamagedFileChangesNothingOrRestoresExactly() throws Exception {
        Backups.backUp(host.options(), file, false);
        byte[] whole = Files.readAllBytes(file);
        Host target = Host.withSession(temp, "mine");
        Map<String, String> before = target.files();
        var random = new Random(5);
        int refused = 0;
        for (int round = 0; round < 40; round++) {
            int at = random.nextInt(whole.length);
            byte[] damaged = Arrays.copyOf(whole, round % 4 == 0 ? at : whole.length);
            if (at < damaged.length) {
                damaged[at] ^= (byte) (1 << random.nextInt(8));
            }
            Files.write(file, damaged);
            try {
                Backups.restore(target.options(), file, true);
                // Some bytes, such as a zip's dates, mean nothing.
                assertThat(target.data()).isEqualTo(host.data());
                before = target.files();
            } catch (ProblemException e) {
                refused++;
                assertThat(target.files()).as("damage at %d", at).isEqualTo(before);
            }
        }
        assertThat(refused).isGreaterThan(30);
    }

    @Test
    void noPathLeadsOutsideWhatASnapshotHoldsAndANewerFormatIsRefused() throws Exception {
        Backups.backUp(host.options(), file, false);
        Host other = Host.blank(temp);
        try (FileSystem zip = FileSystems.newFileSystem(file);
                var in = new GZIPInputStream(Files.newInputStream(zip.getPath("manifest.json.gz")))) {
            String manifest = new String(in.readAllBytes(), UTF_8);
            Function<String, Runnable> restoring = text -> () -> {
                try {
                    new Restore(
                                    other.options(),
                                    Manifest.read(Packs.gzip(text.getBytes(UTF_8))),
                                    pack -> Files.readAllBytes(zip.getPath("packs", pack)))
                            .run(Restore.LocalConfig.REPLACE);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            };
            for (String path : List.of(
                    "../escaped",
                    temp + "/escaped",
                    "workspace/sessions/../../../../escaped",
                    "workspace/sessions//escaped",
                    "workspace/sessions-escaped",
                    "workspace/bucket-sync.json",
                    "workspace/sessions/\\u0000")) {
                assertThatThrownBy(restoring.apply(manifest.replace("workspace/sessions/a/notes.txt", path))::run)
                        .hasMessageContaining("is outside what a snapshot holds");
            }
            assertThatThrownBy(restoring.apply(manifest.replace("\"format_version\":1", "\"format_version\":2"))::run)
                    .hasMessageContaining("newer release");
        }
        assertThat(other.files()).isEmpty();
        assertThat(temp.resolve("escaped")).doesNotExist();
    }

    @Test
    void aSnapshotOfANewerDatabaseReplacesNothingEvenByForce() throws Exception {
        Host newer = Host.withSession(temp, "theirs");
        newer.sql("UPDATE flyway_schema_history SET version = '999' WHERE installed_rank = 1");
        Host older = Host.withSession(temp, "mine");
        var before = older.files();

        Backups.backUp(newer.options(), file, true);
        assertThatThrownBy(() -> Backups.restore(older.options(), file, true)).hasMessageContaining("newer release");

        assertThat(older.files()).isEqualTo(before);
        assertThat(older.sql("SELECT id FROM sessions")).containsExactly("mine");
    }
}
