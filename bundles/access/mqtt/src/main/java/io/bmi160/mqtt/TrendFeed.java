package io.bmi160.mqtt;

import io.bmi160.api.history.History;
import io.bmi160.api.history.HistoryStatus;
import io.bmi160.support.state.StateDirectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Keeps the trends true to the settings and the sensors, and says what they lack. For the queue's thread. */
final class TrendFeed {
    /** The store opens, and the parts start, after this part may have. */
    static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final PublisherContext shared;
    private long completeNanos;

    TrendFeed(PublisherContext shared) {
        this.shared = shared;
        completeNanos = shared.startNanos;
    }

    void update(MqttSettings settings, StateDirectory folder, long nowNanos) {
        History history = shared.history;
        Set<String> sensors = shared.sources.sensorNames();
        shared.trends.close(sensor -> history == null || !settings.sendsTrend() || !sensors.contains(sensor));
        if (history != null && settings.sendsTrend()) {
            for (String sensor : sensors) {
                shared.trends.update(
                        history,
                        folder,
                        sensor,
                        shared.classifier.isSimulated(sensor),
                        settings.trendSeconds,
                        nowNanos);
            }
        }
        List<String> problems = shared.trends.problems();
        Optional<String> missing = settings.asksForTrend() ? missing(shared, settings) : Optional.empty();
        if (!missing.isPresent()) {
            completeNanos = nowNanos;
        } else if (nowNanos - completeNanos >= PATIENCE_NANOS) {
            problems.add(missing.get());
        }
        shared.health.trend(String.join(" ", problems));
    }

    /** Returns why less is sent than the settings say, and the cure. It may be called on any thread. */
    static Optional<String> missing(PublisherContext shared, MqttSettings settings) {
        History history = shared.history;
        if (history == null) {
            return Optional.of("No trend is sent, since it comes from the part history, which is not installed."
                    + " Install it, and add a configuration of io.bmi160.history for each sensor.");
        }
        List<String> kept = new ArrayList<>();
        boolean hasAny = false;
        for (String sensor : shared.sources.sensorNames()) {
            Optional<HistoryStatus> status = history.status(sensor);
            status.ifPresent(found -> kept.addAll(found.readings()));
            hasAny |= status.isPresent();
        }
        if (!hasAny) {
            return Optional.of("No trend is sent, since no sensor has a history."
                    + " Add a configuration of io.bmi160.history for each sensor.");
        }
        List<String> unkept = settings.trendReadings.unmatched(kept);
        return unkept.isEmpty()
                ? Optional.empty()
                : Optional.of("trend.readings names " + String.join(", ", unkept) + ", which no history keeps."
                        + " Correct the name, or add it to readings of io.bmi160.history.");
    }
}
