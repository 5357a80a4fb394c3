package io.bmi160.alarms.watch;

/** What the settings say. Immutable. */
public final class Limits {
    final long downNanos;
    final long quotaBytes;

    /** {@code quotaBytes} is for each sensor's evidence, and 0 for none. */
    public Limits(long downNanos, long quotaBytes) {
        this.downNanos = downNanos;
        this.quotaBytes = quotaBytes;
    }
}
