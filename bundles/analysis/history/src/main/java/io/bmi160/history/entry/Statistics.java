package io.bmi160.history.entry;

/** The least, mean and greatest of some values, with the limits that were in force at the greatest. A limit of NaN is none. */
public final class Statistics {
    public double min;
    public double mean;
    public double max;
    public long weight;
    public double warningLimit = Double.NaN;
    public double alarmLimit = Double.NaN;

    /** Forgets all else, and holds one value. */
    public Statistics set(double value, long valueWeight, double warning, double alarm) {
        min = value;
        mean = value;
        max = value;
        weight = valueWeight;
        warningLimit = warning;
        alarmLimit = alarm;
        return this;
    }

    /** Adds later values. */
    public Statistics add(Statistics later) {
        if (weight == 0 || later.max >= max) {
            max = later.max;
            warningLimit = later.warningLimit;
            alarmLimit = later.alarmLimit;
        }
        min = weight == 0 ? later.min : Math.min(min, later.min);
        weight += later.weight;
        // Rounding must not carry the mean beyond the others.
        mean = Math.max(min, Math.min(max, mean + (later.mean - mean) * ((double) later.weight / weight)));
        return this;
    }
}
