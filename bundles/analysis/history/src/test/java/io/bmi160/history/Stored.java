package io.bmi160.history;

import io.bmi160.api.history.Episode;
import io.bmi160.api.history.History;
import io.bmi160.api.history.StoredEvent;
import io.bmi160.api.history.TrendPoint;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;

/** Reads a history as the tests do: through the service, and with plain SQL as another program would. */
final class Stored {
    static final Instant START = Instant.parse("2026-03-01T00:00:00Z");
    static final String SENSOR = "imu0";
    static final String LEVEL = "level";

    private Stored() {}

    /** Returns the time so many seconds after the start. */
    static Instant at(double seconds) {
        return START.plusMillis(Math.round(seconds * 1000));
    }

    static double sinceStart(double epochSeconds) {
        return epochSeconds - START.getEpochSecond();
    }

    static List<TrendPoint> trend(History history, String reading) throws IOException {
        return history.trend(SENSOR, reading, Span.BEGINNING, Span.END, Integer.MAX_VALUE);
    }

    /** Returns each point's end, in seconds after the start. */
    static List<Long> ends(List<TrendPoint> points) {
        return points.stream()
                .map(point -> Duration.between(START, point.end()).toSeconds())
                .toList();
    }

    static List<StoredEvent> events(History history, String... types) throws IOException {
        return history.events(SENSOR, Span.BEGINNING, Span.END, Set.of(types), Integer.MAX_VALUE);
    }

    static List<Episode> episodes(History history) throws IOException {
        return history.episodes(SENSOR, Span.BEGINNING, Span.END, 1000);
    }

    static Optional<String> problem(History history) {
        return history.status(SENSOR).orElseThrow().problem();
    }

    /** The native library must have been loaded by a history. */
    static Connection connect(Path file) throws SQLException {
        return org.sqlite.JDBC.createConnection("jdbc:sqlite:" + file, new Properties());
    }

    static double number(Path file, String sql) throws SQLException {
        try (Connection connection = connect(file);
                ResultSet row = connection.createStatement().executeQuery(sql)) {
            return row.getDouble(1);
        }
    }

    static void execute(Path file, String sql) throws SQLException {
        try (Connection connection = connect(file)) {
            connection.createStatement().executeUpdate(sql);
        }
    }
}
