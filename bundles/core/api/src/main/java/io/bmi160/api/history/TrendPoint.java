package io.bmi160.api.history;

import java.time.Instant;
import java.util.OptionalDouble;

/** What one reading did in one interval. A flag counts as 0 or 1. Immutable. A limit of NaN stands for none. */
public final class TrendPoint {
    private final String reading;
    private final Instant start;
    private final Instant end;
    private final double min;
    private final double mean;
    private final double max;
    private final double warningLimit;
    private final double alarmLimit;

    /** Takes the values in the order of the methods below. */
    public TrendPoint(
            String reading,
            Instant start,
            Instant end,
            double min,
            double mean,
            double max,
            double warningLimit,
            double alarmLimit) {
        this.reading = reading;
        this.start = start;
        this.end = end;
        this.min = min;
        this.mean = mean;
        this.max = max;
        this.warningLimit = warningLimit;
        this.alarmLimit = alarmLimit;
    }

    /** Returns the reading's name. */
    public String reading() {
        return reading;
    }

    /** Returns when the interval began. */
    public Instant start() {
        return start;
    }

    /** Returns when it ended. */
    public Instant end() {
        return end;
    }

    /** Returns the least value. */
    public double min() {
        return min;
    }

    /** Returns the mean of the values. Time without a value does not count. */
    public double mean() {
        return mean;
    }

    /** Returns the greatest value. */
    public double max() {
        return max;
    }

    /** Returns the warning limit that was in force at the greatest value. */
    public OptionalDouble warningLimit() {
        return Double.isNaN(warningLimit) ? OptionalDouble.empty() : OptionalDouble.of(warningLimit);
    }

    /** Returns the alarm limit that was in force at the greatest value. */
    public OptionalDouble alarmLimit() {
        return Double.isNaN(alarmLimit) ? OptionalDouble.empty() : OptionalDouble.of(alarmLimit);
    }
}
