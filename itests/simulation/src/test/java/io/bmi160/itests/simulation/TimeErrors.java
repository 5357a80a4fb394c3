package io.bmi160.itests.simulation;

import java.util.Arrays;

/** A histogram of how far timestamps are from the truth, in whole microseconds rounded up. */
final class TimeErrors {
    private static final int MOST_MICROS = 50_000;

    private long[] counts = new long[256];
    private long total;
    private long fromNanos = Long.MIN_VALUE;

    /** Leaves out the samples made before this time. */
    void startAt(long timeNanos) {
        fromNanos = timeNanos;
    }

    void add(long trueNanos, long errorNanos) {
        if (trueNanos >= fromNanos) {
            int micros = (int) Math.min((Math.abs(errorNanos) + 999) / 1000, MOST_MICROS);
            counts = micros < counts.length ? counts : Arrays.copyOf(counts, 2 * micros);
            counts[micros]++;
            total++;
        }
    }

    int percentileMicros(double percent) {
        if (total == 0) {
            throw new AssertionError("No sample was delivered");
        }
        long seen = 0;
        int micros = -1;
        while (seen < total * (percent / 100)) {
            seen += counts[++micros];
        }
        return micros;
    }

    int worstMicros() {
        return percentileMicros(100);
    }
}
