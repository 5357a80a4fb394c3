package io.bmi160.history.entry;

import java.util.HashMap;
import java.util.Map;

/** The readings of one interval, whose end is a multiple of its duration. */
public final class Interval {
    public final Run run;
    public final long endSeconds;
    public final int durationSeconds;
    public final Map<String, Statistics> readings = new HashMap<>();

    Interval(Run run, long endSeconds, int durationSeconds) {
        this.run = run;
        this.endSeconds = endSeconds;
        this.durationSeconds = durationSeconds;
    }

    boolean is(Run otherRun, long otherEndSeconds, int otherDurationSeconds) {
        return run.equals(otherRun) && endSeconds == otherEndSeconds && durationSeconds == otherDurationSeconds;
    }

    Interval copy() {
        Interval copy = new Interval(run, endSeconds, durationSeconds);
        readings.forEach((name, values) -> copy.readings.put(name, new Statistics().add(values)));
        return copy;
    }
}
