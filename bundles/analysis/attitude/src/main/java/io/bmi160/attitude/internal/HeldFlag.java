package io.bmi160.attitude.internal;

/** Says for a second of sample time that something has happened. */
final class HeldFlag {
    private static final long LASTS_NANOS = 1_000_000_000;

    private boolean wasSet;
    private long setNanos;

    void set(long nanos) {
        wasSet = true;
        setNanos = nanos;
    }

    boolean isSetAt(long nanos) {
        return wasSet && nanos - setNanos >= 0 && nanos - setNanos < LASTS_NANOS;
    }
}
