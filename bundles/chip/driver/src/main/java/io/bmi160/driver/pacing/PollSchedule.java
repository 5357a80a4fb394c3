package io.bmi160.driver.pacing;

/** When to read the FIFO next. Regular polls keep to a grid, so that delays do not add up. */
final class PollSchedule {
    private static final long SECOND_LOOK_NANOS = 100_000;
    /** Not a multiple of a tick, so that repeated looks cannot keep meeting a sample at the same phase. */
    private static final long SECOND_LOOK_STEP_NANOS = 53_000;

    private static final int SECOND_LOOK_STEPS = 8;

    private long regularNanos;
    private int secondLooks;

    PollSchedule(long nowNanos) {
        regularNanos = nowNanos;
    }

    /** Returns the next regular time, after a poll that began at {@code beganNanos}. */
    long regular(long beganNanos, long intervalNanos) {
        secondLooks = 0;
        if (beganNanos - regularNanos >= 0) {
            regularNanos += intervalNanos;
        }
        long aheadNanos = regularNanos - beganNanos;
        if (aheadNanos <= 0 || aheadNanos > intervalNanos) {
            regularNanos = beganNanos + intervalNanos;
        }
        return regularNanos;
    }

    /** Returns a time shortly after now, for a poll that was not conclusive. */
    long soon(long nowNanos) {
        return nowNanos + SECOND_LOOK_NANOS + secondLooks++ % SECOND_LOOK_STEPS * SECOND_LOOK_STEP_NANOS;
    }
}
