package io.bmi160.shock.internal;

/** Spares the flash: a day's bytes may be written at once, and they come back evenly over a day of sample time. */
final class WriteBudget {
    private static final double DAY_NANOS = 86_400e9;

    private double spentBytes;
    private long asOfNanos;

    boolean allows(long timeNanos, long dailyBytes) {
        spentBytes = Math.max(0, spentBytes - Math.max(0, timeNanos - asOfNanos) / DAY_NANOS * dailyBytes);
        asOfNanos = timeNanos;
        return spentBytes < dailyBytes;
    }

    void spend(long bytes) {
        spentBytes += bytes;
    }
}
