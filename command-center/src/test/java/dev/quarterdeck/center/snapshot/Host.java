package dev.quarterdeck.center.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.quarterdeck.center.config.ServerOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;

/** A server's two folders, filled and read without a server. */
record Host(Path root, ServerOptions options) {

    private static byte @Nullable [] emptyDatabase;

    static Host blank(Path parent) throws IOException {
        Path root = Files.createTempDirectory(parent, "host");
        Files.createDirectory(root.resolve("config"));
        Files.createDirectory(root.resolve("workspace"));
        return new Host(root, ServerOptions.isolated(root));
    }

    static Host withSession(Path parent, String id) throws Exception {
        Host host = blank(parent);
        host.makeDatabase();
        host.addSession(id);
        return host;
    }

    Path database() {
        return Part.DATABASE.in(options);
    }

    void makeDatabase() throws Exception {
        if (emptyDatabase == null) {
            Flyway.configure()
                    .locations("migrations/common")
                    .dataSource("jdbc:sqlite:" + database() + "?synchronous=OFF", null, null)
                    .load()
                    .migrate();
            sql("PRAGMA journal_mode = WAL");
            emptyDatabase = Files.readAllBytes(database());
        }
        Files.write(database(), emptyDatabase);
    }

    void addSession(String id) throws Exception {
        sql("INSERT INTO sessions (id, status, hitl_mode, created_at, updated_at) SELECT '" + id
                + "', 'ACTIVE', 'NONE', 1, 1 + COALESCE(MAX(updated_at), 0) FROM sessions");
        write("workspace/sessions/" + id + "/notes.txt", "of " + id);
    }

    Connection connect() throws SQLException {
        return DriverManager.getConnection("jdbc:sqlite:" + database() + "?synchronous=OFF&foreign_keys=true");
    }

    /** Returns the first column of the rows, if there are any. */
    List<String> sql(String statement) throws SQLException {
        var values = new ArrayList<String>();
        try (Connection connection = connect();
                Statement sql = connection.createStatement()) {
            if (sql.execute(statement)) {
                ResultSet rows = sql.getResultSet();
                while (rows.next()) {
                    values.add(rows.getString(1));
                }
            }
        }
        return values;
    }

    List<String> sessions() throws SQLException {
        return sql("SELECT id FROM sessions ORDER BY id");
    }

    Path write(String path, String text) throws IOException {
        return write(path, text.getBytes(UTF_8));
    }

    Path write(String path, byte[] content) throws IOException {
        Path file = root.resolve(path);
        Files.createDirectories(requireNonNull(file.getParent()));
        return Files.write(file, content);
    }

    String read(String path) throws IOException {
        return Files.readString(root.resolve(path));
    }

    /** Every file with its checksum. */
    Map<String, String> files() throws IOException {
        var files = new TreeMap<String, String>();
        try (Stream<Path> tree = Files.walk(root)) {
            for (Path file : tree.filter(Files::isRegularFile).toList()) {
                files.put(root.relativize(file).toString(), DigestUtils.sha256Hex(Files.readAllBytes(file)));
            }
        }
        files.remove("workspace/server.lock");
        return files;
    }

    /** What a restore must bring back: the sessions in the database, and their files. */
    Map<String, String> data() throws Exception {
        Map<String, String> data = files();
        data.keySet().removeIf(path -> !path.startsWith("workspace/sessions/"));
        data.put("sessions", sessions().toString());
        return data;
    }
}
