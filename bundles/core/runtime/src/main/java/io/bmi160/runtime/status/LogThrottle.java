package io.bmi160.runtime.status;

import java.util.concurrent.TimeUnit;

/** Picks the first, second, fourth and so on of something that keeps happening. After a quiet minute it starts again. */
final class LogThrottle {
    private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);

    private long count;
    private long lastNanos;

    boolean allows(long nowNanos) {
        count = count > 0 && Math.abs(nowNanos - lastNanos) < QUIET_NANOS ? count + 1 : 1;
        lastNanos = nowNanos;
        return Long.bitCount(count) == 1;
    }

    /** Returns a sentence that tells a reader of the log about those left out. */
    String note() {
        return count < 2 ? "" : " That is number " + count + " in close succession; the log leaves more and more out.";
    }
}
