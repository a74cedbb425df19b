package dev.quarterdeck.center.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.testkit.TestPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

class WorkspaceMoveTests {

    @Test
    void aFailureChangesNothingAndAnOlderSchemaIsMovedWithoutBeingUpgraded(@TempDir Path workspace) throws IOException {
        var options = new ServerOptions(
                "127.0.0.1",
                0,
                workspace,
                workspace,
                false,
                Map.of(),
                Deployment.PERSONAL.withDatabaseUrl(TestPostgres.shared().newDatabase()));
        var counts = new HashMap<String, Long>();
        var move = new WorkspaceMove(options, counts::put);
        assertThatThrownBy(move::run).hasMessageContaining("There is no");

        var old = new DriverManagerDataSource("jdbc:sqlite:" + Sqlite.file(workspace) + "?synchronous=OFF");
        Migrations.onSqlite(old).migrate();
        JdbcClient source = JdbcClient.create(old);
        source.sql("WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 2500)"
                        + " INSERT INTO user_records (user_name, shelf, record_key, body) SELECT 'u', 's', i, ? FROM n")
                .param("a\0b")
                .update();

        source.sql("CREATE TABLE mine (id TEXT)").update();
        assertThatThrownBy(move::run).hasMessageContaining("mine is not one of Quarterdeck's");
        source.sql("DROP TABLE mine").update();

        source.sql("INSERT INTO workspace_attachments VALUES ('no session', '')")
                .update();
        assertThatThrownBy(move::run).hasMessageContaining("workspace_attachments could not be copied");
        source.sql("DELETE FROM workspace_attachments").update();

        // PostgreSQL takes these bytes as text, so only the comparison can notice.
        source.sql("INSERT INTO user_records (user_name, shelf, record_key, body) VALUES ('u', 'odd', '', x'41')")
                .update();
        assertThatThrownBy(move::run).hasMessageContaining("user_records differs");
        source.sql("DELETE FROM user_records WHERE shelf = 'odd'").update();

        assertThat(Postgres.of(options).inTransaction(PostgresSchema::tables)).isEmpty();
        assertThat(workspace.resolve("on-postgresql")).doesNotExist();

        byte[] before = Files.readAllBytes(Sqlite.file(workspace));
        move.run();
        assertThat(Sqlite.file(workspace)).hasBinaryContent(before);
        assertThat(counts).containsEntry("user_records", 2500L).containsEntry("schedules", 0L);
        assertThatThrownBy(move::run).hasMessageContaining("belongs to the PostgreSQL database");

        new WorkspaceMarker(workspace).delete();
        assertThatThrownBy(move::run).hasMessageContaining("is not empty");
    }

    @Test
    void anOlderDatabaseIsReadThroughAnUpgradedCopy(@TempDir Path workspace) throws Exception {
        Path file = Sqlite.file(workspace);
        JdbcClient.create(new DriverManagerDataSource("jdbc:sqlite:" + file))
                .sql("PRAGMA user_version = 1")
                .update();
        byte[] before = Files.readAllBytes(file);
        var tables = new ArrayList<String>();

        Sqlite.readUpToDate(
                workspace,
                copy -> JdbcClient.create(new SingleConnectionDataSource(copy, true))
                        .sql("SELECT name FROM sqlite_schema")
                        .query(row -> {
                            tables.add(row.getString(1));
                        }));

        assertThat(tables).contains("sessions", "schedules");
        assertThat(file).isNotEmptyFile().hasBinaryContent(before);
        assertThat(workspace).isDirectoryNotContaining("glob:**upgraded*");
    }
}
