package io.bmi160.api.bus;

import org.osgi.annotation.versioning.ConsumerType;

/** All the time that the driver knows. A simulated bus supplies its own, so the same driver runs in virtual time. */
@ConsumerType
public interface BusClock {
    /** Returns the host's real clock. */
    static BusClock system() {
        return SystemClock.INSTANCE;
    }

    /** Returns the monotonic time. */
    long nanoTime();

    /** Returns what to add to the monotonic time to get nanoseconds since 1970. It jumps when the wall clock is set. */
    long wallOffsetNanos();

    /** Does that for a caller who has just read the monotonic time, which may spare the clock from reading it again. */
    default long wallOffsetNanos(long nowNanos) {
        return wallOffsetNanos();
    }

    /**
     * Waits until a monotonic time. Like {@link java.util.concurrent.locks.LockSupport#parkNanos(long)}, it may return
     * early, and does so when the thread is unparked. Only the thread that owns the chip calls it.
     */
    void parkUntil(long deadlineNanos);

    /** Returns whether waiting takes no real time. The driver then lets its listeners finish before it waits. */
    boolean isVirtual();
}
