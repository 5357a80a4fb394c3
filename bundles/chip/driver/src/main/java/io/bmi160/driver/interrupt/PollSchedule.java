package io.bmi160.driver.interrupt;

/** When to read the FIFO next. Regular polls keep to a grid, so that delays do not add up. */
final class PollSchedule {
    private static final long REPEAT_NANOS = 100_000;
    /** Not a multiple of a tick, so that repeated polls cannot keep meeting a sample at the same phase. */
    private static final long REPEAT_STEP_NANOS = 53_000;

    private static final int REPEAT_STEPS = 8;

    private long regularNanos;
    private int repeats;

    PollSchedule(long nowNanos) {
        regularNanos = nowNanos;
    }

    /** Returns the next regular time, after a poll that began at {@code beganNanos}. */
    long regular(long beganNanos, long intervalNanos) {
        repeats = 0;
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
        return nowNanos + REPEAT_NANOS + repeats++ % REPEAT_STEPS * REPEAT_STEP_NANOS;
    }
}
