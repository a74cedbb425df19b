package dev.quarterdeck.center.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quarterdeck.api.ProblemException;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Copies a table from SQLite to its empty twin in PostgreSQL, knowing nothing of it but its name. */
record TableCopy(String table, Connection from, Connection to) {

    private static final int BATCH_ROWS = 1_000;
    private static final int BATCH_CHARS = 4 << 20;
    /** Few, as a row may hold megabytes. */
    private static final int FETCHED_ROWS = 100;

    /** The number of rows and the sum of their hashes, which does not depend on their order. */
    private record Digest(long rows, BigInteger sum) {}

    void copy() throws SQLException {
        List<String> columns = columns();
        List<Boolean> booleans = new ArrayList<>();
        try (Statement twin = to.createStatement();
                ResultSet none = twin.executeQuery(select(columns) + " WHERE FALSE")) {
            for (int column = 1; column <= columns.size(); column++) {
                booleans.add(none.getMetaData().getColumnTypeName(column).equals("bool"));
            }
        }
        try (Statement source = from.createStatement();
                ResultSet row = source.executeQuery(select(columns));
                PreparedStatement insert = to.prepareStatement("INSERT INTO " + quote(table) + " (" + list(columns)
                        + ") VALUES (?" + ", ?".repeat(columns.size() - 1) + ")")) {
            long rows = 0;
            long chars = 0;
            while (row.next()) {
                for (int column = 1; column <= columns.size(); column++) {
                    Object value = row.getObject(column);
                    chars += value instanceof String text ? text.length() : 0;
                    // SQLite keeps a boolean as a number.
                    insert.setObject(
                            column,
                            booleans.get(column - 1) && value instanceof Number number
                                    ? Boolean.valueOf(number.longValue() != 0)
                                    : value);
                }
                insert.addBatch();
                if (++rows % BATCH_ROWS == 0 || chars > BATCH_CHARS) {
                    insert.executeBatch();
                    chars = 0;
                }
            }
            insert.executeBatch();
        }
    }

    /** Reads both sides anew, and returns the number of rows if every value is the same. */
    long verify() throws SQLException {
        List<String> columns = columns();
        Digest original = digest(from, columns);
        if (!original.equals(digest(to, columns))) {
            throw ProblemException.conflict("The copy of the table " + table + " differs from the original.");
        }
        return original.rows();
    }

    static String quote(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }

    private List<String> columns() throws SQLException {
        try (Statement source = from.createStatement();
                ResultSet none = source.executeQuery("SELECT * FROM " + quote(table) + " LIMIT 0")) {
            ResultSetMetaData shape = none.getMetaData();
            var columns = new ArrayList<String>();
            for (int column = 1; column <= shape.getColumnCount(); column++) {
                columns.add(shape.getColumnName(column));
            }
            return columns;
        }
    }

    private Digest digest(Connection side, List<String> columns) throws SQLException {
        try (Statement statement = side.createStatement()) {
            statement.setFetchSize(FETCHED_ROWS);
            try (ResultSet row = statement.executeQuery(select(columns))) {
                long rows = 0;
                BigInteger sum = BigInteger.ZERO;
                while (row.next()) {
                    var values = new StringBuilder();
                    for (int column = 1; column <= columns.size(); column++) {
                        String value = spell(row.getObject(column));
                        values.append(value.length()).append(':').append(value);
                    }
                    rows++;
                    sum = sum.add(new BigInteger(Ids.hash(values.toString().getBytes(UTF_8)), 16));
                }
                return new Digest(rows, sum);
            }
        }
    }

    private static String spell(@Nullable Object value) {
        return switch (value) {
            case null -> "null";
            case Boolean yes -> yes ? "1" : "0";
            case String text -> "'" + text;
            case byte[] bytes -> "x" + HexFormat.of().formatHex(bytes);
            default -> value.toString();
        };
    }

    private String select(List<String> columns) {
        return "SELECT " + list(columns) + " FROM " + quote(table);
    }

    private static String list(List<String> columns) {
        return columns.stream().map(TableCopy::quote).collect(Collectors.joining(", "));
    }
}
