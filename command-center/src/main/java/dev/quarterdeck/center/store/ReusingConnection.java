package dev.quarterdeck.center.store;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.sqlite.JDBC;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteDataSource;
import org.sqlite.jdbc4.JDBC4Connection;
import org.sqlite.jdbc4.JDBC4PreparedStatement;

/**
 * A connection to SQLite that keeps its statements compiled. Compiling one takes longer than running most, and unlike
 * PostgreSQL's driver this one has no cache. It needs no lock, since the pool lends it to one thread at a time.
 */
final class ReusingConnection extends JDBC4Connection {

    static final int KEPT = 128;

    /** By their SQL, the longest unused first. A statement that is in use is not here. */
    private final SequencedMap<String, Reusable> idle = new LinkedHashMap<>();

    private ReusingConnection(SQLiteDataSource source) throws SQLException {
        super(
                source.getUrl(),
                source.getUrl().substring(JDBC.PREFIX.length()),
                source.getConfig().toProperties());
    }

    static DataSource to(SQLiteDataSource database) {
        return new SQLiteDataSource() {
            @Override
            public SQLiteConnection getConnection(@Nullable String user, @Nullable String password)
                    throws SQLException {
                return new ReusingConnection(database);
            }
        };
    }

    @Override
    public PreparedStatement prepareStatement(String sql) throws SQLException {
        checkOpen();
        Reusable statement = idle.remove(sql);
        if (statement == null) {
            return new Reusable(sql);
        }
        statement.inUse = true;
        return statement;
    }

    private final class Reusable extends JDBC4PreparedStatement {
        private boolean inUse = true;

        Reusable(String sql) throws SQLException {
            super(ReusingConnection.this, sql);
        }

        @Override
        public void close() throws SQLException {
            if (!inUse) {
                return;
            }
            inUse = false;
            // The driver discards a statement after some failures.
            if (pointer.isClosed() || idle.containsKey(sql)) {
                discard();
                return;
            }
            // Unread rows would hold the connection to an old state of the database, and values would hold memory.
            rs.close();
            clearBatch();
            clearParameters();
            idle.put(sql, this);
            if (idle.size() > KEPT) {
                idle.pollFirstEntry().getValue().discard();
            }
        }

        @Override
        public boolean isClosed() {
            return !inUse;
        }

        private void discard() throws SQLException {
            super.close();
        }
    }
}
