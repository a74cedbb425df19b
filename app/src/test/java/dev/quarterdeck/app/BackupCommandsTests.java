package dev.quarterdeck.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupCommandsTests {

    @Test
    void aBackupIsRestoredIntoOtherFoldersAndOverDataOnlyByForce(@TempDir Path temp) throws Exception {
        Path workspace = Files.createDirectories(temp.resolve("old/workspace"));
        String file = temp.resolve("backup.zip").toString();
        String from = "--config-dir=" + temp.resolve("old");
        String to = "--config-dir=" + temp.resolve("new");
        assertThat(Invocation.of("", "backup", from).exit()).isEqualTo(Exit.USAGE);
        assertThat(Invocation.of("", "restore", to, file, "--from-bucket=main").exit())
                .isEqualTo(Exit.USAGE);
        assertThat(Invocation.of("", "backup", from, file).err()).contains("nothing to save");
        Flyway.configure()
                .locations("migrations/common")
                .dataSource("jdbc:sqlite:" + workspace.resolve("quarterdeck.db"), null, null)
                .load()
                .migrate();
        Files.writeString(temp.resolve("old/settings.json"), "{\"theme\": \"dark\"}");

        assertThat(Invocation.of("", "backup", from, file, "--database-url=postgres://127.0.0.1/unused")
                        .err())
                .contains("pg_dump");
        assertThat(Invocation.of("", "backup", from, file).out()).startsWith("Saved 2 files");
        assertThat(Invocation.of("", "restore", to, file).out()).startsWith("Restored 2 files");
        assertThat(temp.resolve("new/settings.json")).content().contains("dark");
        assertThat(Invocation.of("", "restore", to, file).exit()).isEqualTo(Exit.FAILED);
        assertThat(Invocation.of("", "restore", to, file, "--force").out()).contains("What was there before is in");
    }
}
