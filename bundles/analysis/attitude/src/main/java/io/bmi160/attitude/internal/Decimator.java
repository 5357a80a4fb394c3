package io.bmi160.attitude.internal;

/** Picks the first sample, and then one in each interval. */
final class Decimator {
    /** A timestamp may be a little early, and the pick must not slip to the next sample for that. */
    private static final long SLACK_NANOS = 50_000;

    final long intervalNanos;
    private boolean hasStarted;
    private long dueNanos;

    /** With an interval of 0 it picks every sample. */
    Decimator(long intervalNanos) {
        this.intervalNanos = intervalNanos;
    }

    boolean isDue(long nanos) {
        long lateNanos = nanos + SLACK_NANOS - dueNanos;
        if (hasStarted && lateNanos < 0 && lateNanos >= -intervalNanos) {
            return false;
        }
        boolean keepsBeat = hasStarted && lateNanos >= 0 && lateNanos < intervalNanos;
        dueNanos = (keepsBeat ? dueNanos : nanos) + intervalNanos;
        hasStarted = true;
        return true;
    }
}
