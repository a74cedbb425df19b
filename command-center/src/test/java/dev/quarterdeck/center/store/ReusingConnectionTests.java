package dev.quarterdeck.center.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.sqlite.SQLiteDataSource;

class ReusingConnectionTests {

    private static final String ALL = "SELECT n FROM numbers ORDER BY n";

    private Connection connection;
    private JdbcClient sql;
    private JdbcClient other;

    @BeforeEach
    void open(@TempDir Path folder) throws SQLException {
        var database = new SQLiteDataSource();
        database.setUrl("jdbc:sqlite:" + folder.resolve("test.db").toUri());
        database.setJournalMode("WAL");
        connection = ReusingConnection.to(database).getConnection();
        sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
        other = JdbcClient.create(database);
        sql.sql("CREATE TABLE numbers (n INTEGER UNIQUE)").update();
        sql.sql("INSERT INTO numbers VALUES (1), (2)").update();
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
    }

    @Test
    void keepsAStatementUntilNewerOnesPushItOut() throws SQLException {
        PreparedStatement first = prepareAndClose(ALL);
        assertThat(prepareAndClose(ALL)).isSameAs(first);
        for (int n = 0; n < ReusingConnection.KEPT; n++) {
            prepareAndClose("SELECT " + n);
        }
        assertThat(prepareAndClose(ALL)).isNotSameAs(first);
    }

    @Test
    void forgetsValuesAndUnreadRows() throws SQLException {
        try (PreparedStatement left = connection.prepareStatement("SELECT ? FROM numbers")) {
            left.setString(1, "private");
            assertThat(left.executeQuery().next()).isTrue();
        }
        other.sql("INSERT INTO numbers VALUES (3)").update();

        assertThat(sql.sql(ALL).query(Integer.class).list()).containsExactly(1, 2, 3);
        assertThat(sql.sql("SELECT ? FROM numbers").query(String.class).list()).containsOnlyNulls();
    }

    @Test
    void runsAQueryInsideItself() {
        List<List<Integer>> nested = sql.sql(ALL)
                .query((ResultSet row, int index) ->
                        sql.sql(ALL).query(Integer.class).list())
                .list();

        assertThat(nested).containsExactly(List.of(1, 2), List.of(1, 2));
    }

    @Test
    void worksOnAfterAFailure() {
        String insert = "INSERT INTO numbers VALUES (abs(?))";
        assertThatThrownBy(() -> sql.sql(insert).param(1).update()).hasMessageContaining("UNIQUE");
        assertThatThrownBy(() -> sql.sql(insert).param(Long.MIN_VALUE).update()).hasMessageContaining("overflow");

        assertThat(sql.sql(insert).param(-3).update()).isOne();
    }

    private PreparedStatement prepareAndClose(String query) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            return statement;
        }
    }
}
