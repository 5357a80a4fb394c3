package io.bmi160.history.store;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.sqlite.jdbc4.JDBC4Connection;

/** One connection to SQLite. Every value is bound, never pasted into SQL. NaN stands for NULL. Not thread-safe. */
final class Database implements AutoCloseable {
    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();

    /** The current row of a result. Columns count from 1. */
    static final class Row {
        private final ResultSet results;

        private Row(ResultSet results) {
            this.results = results;
        }

        double number(int column) throws IOException {
            try {
                double value = results.getDouble(column);
                return value == 0 && results.wasNull() ? Double.NaN : value;
            } catch (SQLException failure) {
                throw wrapped(failure);
            }
        }

        long whole(int column) throws IOException {
            try {
                return results.getLong(column);
            } catch (SQLException failure) {
                throw wrapped(failure);
            }
        }

        String text(int column) throws IOException {
            try {
                return Objects.toString(results.getString(column), "");
            } catch (SQLException failure) {
                throw wrapped(failure);
            }
        }

        @Nullable
        Object[] all() throws IOException {
            try {
                @Nullable Object[] values = new Object[results.getMetaData().getColumnCount()];
                for (int i = 0; i < values.length; i++) {
                    values[i] = results.getObject(i + 1);
                }
                return values;
            } catch (SQLException failure) {
                throw wrapped(failure);
            }
        }
    }

    interface RowHandler {
        void take(Row row) throws IOException;
    }

    /** {@code uri} is a {@code file:} URI of SQLite's. The native library must have been loaded. */
    Database(String uri) throws IOException {
        Properties settings = new Properties();
        settings.setProperty("busy_timeout", "2000");
        settings.setProperty("jdbc.get_generated_keys", "false");
        try {
            // Not through org.sqlite.JDBC, which would register this copy with the JVM's DriverManager, beside Kura's.
            connection = new JDBC4Connection("jdbc:sqlite:" + uri, uri, settings);
        } catch (SQLException failure) {
            throw wrapped(failure);
        }
    }

    /** Runs statements that take no values, and ignores their results. */
    void execute(String script) throws IOException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(script);
        } catch (SQLException failure) {
            throw wrapped(failure);
        }
    }

    /** Returns how many rows it has changed. */
    int update(String sql, @Nullable Object... values) throws IOException {
        try {
            return prepare(sql, values).executeUpdate();
        } catch (SQLException failure) {
            throw failed(sql, failure);
        }
    }

    void query(String sql, RowHandler handler, Object... values) throws IOException {
        try (ResultSet results = prepare(sql, values).executeQuery()) {
            Row row = new Row(results);
            while (results.next()) {
                handler.take(row);
            }
        } catch (SQLException failure) {
            throw failed(sql, failure);
        }
    }

    /** Returns the first column of the last row, or NaN. */
    double number(String sql, Object... values) throws IOException {
        double[] found = {Double.NaN};
        query(sql, row -> found[0] = row.number(1), values);
        return found[0];
    }

    /** Ends the transaction, unless a failure has done so. */
    void rollBack() {
        try {
            execute("ROLLBACK");
        } catch (IOException ended) {
            // SQLite rolls back by itself when the disk fails.
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException failure) {
            // What was committed is in the write-ahead log, where the next connection finds it.
        }
    }

    private PreparedStatement prepare(String sql, @Nullable Object... values) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
        return statement;
    }

    /** The driver closes a statement after most failures. */
    private DatabaseException failed(String sql, SQLException failure) {
        PreparedStatement statement = statements.remove(sql);
        try {
            if (statement != null) {
                statement.close();
            }
        } catch (SQLException closedAlready) {
            failure.addSuppressed(closedAlready);
        }
        return wrapped(failure);
    }

    private static DatabaseException wrapped(SQLException failure) {
        return new DatabaseException(failure.getErrorCode(), failure);
    }
}
