package io.bmi160.runtime;

import io.bmi160.api.bus.BusClock;

/**
 * Where a {@link Sensor}'s samples come from, such as a chip or a file. One thread calls all methods but {@link #wake}, and
 * only that thread may deliver batches or touch the sensor's life cycle and warnings.
 */
public interface Feeder {
    /** Returns the clock of the samples. Any thread may ask. In virtual time, listeners finish before each {@link #await}. */
    BusClock clock();

    /** Does what is due on the clock, and returns when to call again. A call that comes earlier must do no harm. */
    long step();

    /** Waits until a time, or until the thread is unparked. */
    default void await(long deadlineNanos) {
        clock().parkUntil(deadlineNanos);
    }

    /** Ends a wait that unparking the thread does not end. Any thread may call it. */
    default void wake() {}

    /** Delivers what is left, and lets go of the source. */
    void stop();
}
