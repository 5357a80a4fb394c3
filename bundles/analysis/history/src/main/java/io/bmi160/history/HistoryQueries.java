package io.bmi160.history;

import io.bmi160.api.history.Episode;
import io.bmi160.api.history.History;
import io.bmi160.api.history.StoredEvent;
import io.bmi160.api.history.TrendPoint;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Answers {@link History}'s queries from a sensor's store. */
interface HistoryQueries extends History {
    /** Throws if the sensor has none. */
    SensorHistory historyOf(String sensor) throws IOException;

    @Override
    default List<String> readings(String sensor) throws IOException {
        return historyOf(sensor).read(tables -> tables.trend.readings());
    }

    @Override
    default List<TrendPoint> trend(String sensor, String reading, Instant from, Instant to, int maxPoints)
            throws IOException {
        return historyOf(sensor).read(tables -> tables.trend.points(reading, from, to, maxPoints, 1));
    }

    @Override
    default List<List<TrendPoint>> intervals(String sensor, Instant after, Duration length, int max)
            throws IOException {
        SensorHistory history = historyOf(sensor);
        Optional<Instant> until = history.storedUntil();
        long intervalSeconds = history.settings.intervalSeconds;
        long stepSeconds = intervalSeconds * Math.max(1, (long) Math.ceil(length.toMillis() / 1e3 / intervalSeconds));
        return until.isPresent()
                ? history.read(tables -> tables.trend.intervals(after, until.get(), stepSeconds, max))
                : Collections.emptyList();
    }

    @Override
    default List<StoredEvent> events(String sensor, Instant from, Instant to, Set<String> types, int max)
            throws IOException {
        return historyOf(sensor).read(tables -> tables.events.newest(from, to, types, max));
    }

    @Override
    default List<Episode> episodes(String sensor, Instant from, Instant to, int max) throws IOException {
        return historyOf(sensor).read(tables -> tables.events.episodes(from, to, max));
    }
}
