package io.bmi160.kura.driver;

import io.bmi160.support.config.ConfigValues;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Our keys of one channel. A bad value fails what needs it, and not the asset. Immutable. */
final class ChannelSettings {
    static final String READING = "reading";
    static final String INTERVAL = "listen.interval.ms";
    static final String ON_CHANGE = "listen.on.change";
    static final String DEADBAND = "listen.deadband";
    static final int DEFAULT_INTERVAL_MILLIS = 1000;
    static final int SHORTEST_INTERVAL_MILLIS = 10;
    static final int LONGEST_INTERVAL_MILLIS = 86_400_000;

    final String reading;
    final long intervalNanos;
    final boolean onChange;
    final double deadband;
    final Optional<String> listenProblem;

    ChannelSettings(Map<String, Object> keys) {
        ConfigValues values = new ConfigValues(keys);
        reading = readingOf(keys);
        long wantedNanos = TimeUnit.MILLISECONDS.toNanos(values.key(INTERVAL, INTERVAL)
                .wholeNumber(DEFAULT_INTERVAL_MILLIS, SHORTEST_INTERVAL_MILLIS, LONGEST_INTERVAL_MILLIS));
        intervalNanos =
                Math.max(wantedNanos, reading.equals(FileTransfer.READING) ? FileTransfer.LEAST_INTERVAL_NANOS : 0);
        onChange = values.key(ON_CHANGE, ON_CHANGE).flag(false);
        deadband = values.key(DEADBAND, DEADBAND).number(0, 0, 1e12);
        listenProblem =
                values.problems().isEmpty() ? Optional.empty() : Optional.of(String.join(" ", values.problems()));
    }

    /** Returns the name of a channel's reading; empty if it has none. */
    static String readingOf(@Nullable Map<String, Object> keys) {
        Object name = keys == null ? null : keys.get(READING);
        return name == null ? "" : name.toString().trim().toLowerCase(Locale.ROOT);
    }
}
