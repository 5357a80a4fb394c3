package io.bmi160.history.collect;

/** The clock of a sensor's samples. */
public interface Clock {
    /** Returns the monotonic time. */
    long nanoTime();

    /** Returns what to add to it to get nanoseconds since 1970. It jumps when the clock is set, and after a suspension. */
    long wallOffsetNanos();

    /** Returns when the host was started, by the clock as it stands. It jumps only when the clock is set. */
    long bootMillis();

    /** Returns what tells this start of the host from others, or {@link io.bmi160.history.entry.Run#VIRTUAL}. */
    String boot();

    /** Returns when the recording behind a sensor in virtual time ends. What comes after that is not real. */
    default long endNanos() {
        return Long.MAX_VALUE;
    }
}
