package dev.quarterdeck.center.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.quarterdeck.api.ProblemException;
import dev.quarterdeck.center.config.Deployment;
import dev.quarterdeck.center.config.ServerOptions;
import dev.quarterdeck.testkit.TestPostgres;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;

class PostgresTests {

    private static final TestPostgres POSTGRES = TestPostgres.shared();

    @TempDir
    Path workspace;

    @Test
    void nodesThatStartAtOnceAllFindTheWholeSchemaAndANewerOneIsRefused() throws Exception {
        String url = POSTGRES.newDatabase();
        Callable<Integer> start = () -> {
            try (var pool = at(url).open()) {
                return JdbcClient.create(pool)
                        .sql("SELECT COUNT(*) FROM config_state")
                        .query(Integer.class)
                        .single();
            }
        };
        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (var started : threads.invokeAll(Collections.nCopies(3, start))) {
                assertThat(started.get()).isOne();
            }
        }
        assertThat(sql(url).sql("SELECT DISTINCT collation_name FROM information_schema.columns"
                                + " WHERE table_schema = 'public' AND data_type = 'text'")
                        .query(String.class)
                        .list())
                .containsExactly("C");

        sql(url).sql("INSERT INTO flyway_schema_history (installed_rank, version, description, type, script,"
                        + " installed_by, execution_time, success) VALUES (999, '999', '', 'SQL', '', '', 1, TRUE)")
                .update();
        assertThat(refusal(url)).contains("newer release", "999");
    }

    @Test
    void anyTextIsKeptAndOrderedAsInSqlite(@TempDir Path other) throws IOException {
        var random = new Random(7);
        List<String> pieces = List.of("\0", "\1", "\2", "a", "B", " ", "_", "é", "\\", "\uFFFD", "😀", "\uD83D");
        var texts = new ArrayList<String>();
        for (int i = 0; i < 200; i++) {
            texts.add(String.join(
                    "",
                    random.ints(i % 6, 0, pieces.size()).mapToObj(pieces::get).toList()));
        }
        try (var sqlite = Sqlite.open(other);
                var postgres = at(POSTGRES.newDatabase()).open()) {
            assertThat(storeAndList(postgres, texts))
                    .isEqualTo(storeAndList(sqlite, texts))
                    .containsAll(texts.stream()
                            .filter(text -> text.codePoints().noneMatch(c -> c == 0xD83D))
                            .toList());
        }
    }

    @Test
    void anInterruptLetsAQueryFinishAndIsNotLost() throws Exception {
        String url = POSTGRES.newDatabase();
        try (var pool = at(url).open();
                var holder = pool.getConnection();
                var lock = holder.createStatement()) {
            JdbcClient sql = JdbcClient.create(pool);
            lock.execute("SELECT pg_advisory_lock(1)");
            var query = new FutureTask<>(
                    () -> sql.sql("SELECT 7 FROM pg_advisory_xact_lock(1)")
                                    .query(Integer.class)
                                    .single() + " " + Thread.interrupted());
            Thread run = Thread.ofVirtual().start(query);
            await().until(() -> sql.sql("SELECT COUNT(*) > 0 FROM pg_locks WHERE NOT granted")
                    .query(Boolean.class)
                    .single());
            run.interrupt();
            lock.execute("SELECT pg_advisory_unlock(1)");
            assertThat(query.get()).isEqualTo("7 true");
        }
    }

    @Test
    void aReadThatLosesItsConnectionIsRepeatedAndAWriteIsNot() {
        var sql =
                JdbcClient.create(RetryingQueries.on(at(POSTGRES.newDatabase()).unpooled()));
        sql.sql("CREATE SEQUENCE tries; CREATE TABLE kept (n BIGINT)").update();
        String cutOnOddTries = "SELECT n FROM nextval('tries') AS n"
                + " WHERE CASE WHEN n % 2 = 0 THEN TRUE ELSE pg_terminate_backend(pg_backend_pid()) END";

        assertThat(sql.sql(cutOnOddTries).query(Long.class).single()).isEqualTo(2);
        assertThat(sql.sql("WITH RECURSIVE chain AS (" + cutOnOddTries + ") SELECT n FROM chain")
                        .query(Long.class)
                        .single())
                .isEqualTo(4);
        assertThatThrownBy(() -> sql.sql("INSERT INTO kept " + cutOnOddTries + " RETURNING n")
                        .query(Long.class)
                        .single())
                .matches(Outages::isOutage);
    }

    @Test
    void aUrlWorksAsHostsGiveItAndThePasswordMayComeFromAVariable() throws Exception {
        var plain = DatabaseUrl.parse(POSTGRES.newDatabase());
        String url = "postgres://" + TestPostgres.USER + ":outdated@" + plain + "?sslmode=disable";
        at(url, Map.of("QUARTERDECK_DATABASE_PASSWORD", TestPostgres.PASSWORD + "\n"))
                .unpooled()
                .getConnection()
                .close();

        assertThat(DatabaseUrl.parse(" postgresql://m%40e:p@s+s%2F#@[::1]:6543/my%20db?connect_timeout=3\n"))
                .isEqualTo(new DatabaseUrl(
                        "[::1]:6543", "my db", Map.of("user", "m@e", "password", "p@s+s/#", "connectTimeout", "3")));
        assertThat(DatabaseUrl.parse("jdbc:postgresql://one,two:1/db?password=a@b/c+d="))
                .isEqualTo(new DatabaseUrl("one,two:1", "db", Map.of("password", "a@b/c d=")));
    }

    @Test
    void whatCannotBeOpenedIsExplainedWithoutThePassword() throws IOException {
        String url = POSTGRES.newDatabase();
        String secret = TestPostgres.PASSWORD;
        int closed;
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            closed = socket.getLocalPort();
        }
        String nowhere = "@127.0.0.1:" + closed + "/db";
        assertThat(refusal("mysql://me:" + secret + nowhere)).contains("not one of PostgreSQL");
        assertThat(refusal("postgres://me:" + secret + "/" + nowhere)).contains("%2F");
        assertThat(refusal("postgres://me:" + secret + "%" + nowhere)).contains("%25");
        assertThat(refusal("jdbc:postgresql://127.0.0.1:" + closed + "?password=" + secret))
                .contains("database's name");
        assertThat(refusal("postgres://me:" + secret + "@127.0.0.1:99999/db")).contains("65535");
        assertThat(refusal("postgres://me:" + secret + nowhere)).contains("refused", "PostgreSQL is running");
        assertThat(refusal(url + "x")).contains("authentication failed", "QUARTERDECK_DATABASE_PASSWORD");
        assertThat(refusal(url.replace("&password=" + secret, ""))).contains("QUARTERDECK_DATABASE_PASSWORD");
        assertThat(refusal(url.replace("?", "x?"))).contains("does not exist", "Create it");
        assertThat(refusal(url + "&currentSchema=missing")).contains("no schema");
        assertThat(refusal(POSTGRES.newDatabase("ENCODING 'LATIN1'"))).contains("LATIN1", "UTF8");
        sql(url).sql("CREATE TABLE invoices (id TEXT); CREATE SCHEMA deck").update();
        assertThat(refusal(url)).contains("another program", "invoices");
        at(url + "&currentSchema=deck").open().close();
    }

    @Test
    void aWorkspaceIsOpenedWithItsOwnDatabaseOnly() throws IOException {
        String url = POSTGRES.newDatabase();
        Files.createFile(Sqlite.file(workspace));
        assertThat(refusal(url)).contains("move-to-postgresql");
        Files.delete(Sqlite.file(workspace));

        at(url).open().close();
        assertThatThrownBy(() -> Sqlite.open(workspace)).hasMessageContaining("Start with --database-url");
        String stranger = POSTGRES.newDatabase();
        assertThat(refusal(stranger)).contains("belongs to the PostgreSQL database " + at(url));
        assertThat(at(stranger).inTransaction(PostgresSchema::tables)).isEmpty();
        assertThat(Files.readString(workspace.resolve("on-postgresql"))).doesNotContain(TestPostgres.PASSWORD);
    }

    private static List<String> storeAndList(HikariDataSource pool, List<String> texts) {
        JdbcClient sql = JdbcClient.create(pool);
        for (String text : texts) {
            sql.sql(
                            "INSERT INTO user_records (user_name, shelf, record_key, body) VALUES ('', '', ?, '') ON CONFLICT DO NOTHING")
                    .param(text)
                    .update();
        }
        return sql.sql("SELECT record_key FROM user_records ORDER BY record_key")
                .query((row, index) -> row.getString(1))
                .list();
    }

    private String refusal(String url) {
        ProblemException problem = catchThrowableOfType(
                ProblemException.class, () -> at(url).open().close());
        var trace = new StringWriter();
        problem.printStackTrace(new PrintWriter(trace));
        assertThat(trace.toString()).doesNotContain(TestPostgres.PASSWORD);
        return problem.getMessage();
    }

    private JdbcClient sql(String url) {
        return JdbcClient.create(at(url).unpooled());
    }

    private Postgres at(String url) {
        return at(url, Map.of());
    }

    private Postgres at(String url, Map<String, String> environment) {
        return Postgres.of(new ServerOptions(
                "127.0.0.1", 0, workspace, workspace, false, environment, Deployment.PERSONAL.withDatabaseUrl(url)));
    }
}
