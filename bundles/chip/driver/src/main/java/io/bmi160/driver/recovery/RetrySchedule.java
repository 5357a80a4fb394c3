package io.bmi160.driver.recovery;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * How long to pause after a failed attempt to run the chip. Asking for a chip that is away harms nothing, so that stays
 * quick. Resets that do not cure a fault come ever more slowly.
 */
final class RetrySchedule {
    /** No pause is longer than this, unless resets have been futile. */
    static final long QUICK_NANOS = TimeUnit.MILLISECONDS.toNanos(400);

    private static final long FIRST_NANOS = TimeUnit.MILLISECONDS.toNanos(10);
    /** Each pause is as long as resets have been futile beyond this, so it doubles. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(4);

    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(6);
    /** A reset is no cure if the same fault is back within this time, several times in a row. */
    private static final long RELAPSE_NANOS = TimeUnit.SECONDS.toNanos(2);

    private static final int RELAPSES = 4;

    private long quickNanos;
    private long futileNanos;
    /** The time of the last failure, or since when the sensor has run. */
    private long sinceNanos;

    private boolean hasRun;
    private boolean wasReset;
    private int relapses;
    private @Nullable String lastCause;
    /** Null unless the last pause was a long one. */
    private @Nullable String causeOfLongPause;

    /** The settings are others, so earlier failures say nothing. */
    void restart(long nowNanos) {
        quickNanos = 0;
        futileNanos = 0;
        relapses = 0;
        sinceNanos = nowNanos;
    }

    void noteReset() {
        wasReset = true;
    }

    void noteRunning(long nowNanos) {
        sinceNanos = hasRun ? sinceNanos : nowNanos;
        hasRun = true;
    }

    /** Takes a failed attempt, and returns the pause before the next. */
    long pauseNanos(String cause, long nowNanos) {
        long spentNanos = nowNanos - sinceNanos;
        sinceNanos = nowNanos;
        if (hasRun) {
            relapses = spentNanos < RELAPSE_NANOS && cause.equals(lastCause) ? relapses + 1 : 0;
            lastCause = cause;
        }
        if (hasRun && relapses < RELAPSES) {
            quickNanos = 0;
            futileNanos = 0;
        } else if (hasRun) {
            futileNanos += Math.max(quickNanos, futileNanos - PATIENCE_NANOS) + spentNanos;
        } else {
            futileNanos += wasReset ? spentNanos : -spentNanos;
        }
        futileNanos = Math.max(0, Math.min(futileNanos, PATIENCE_NANOS + LONGEST_NANOS));
        quickNanos = Math.max(FIRST_NANOS, Math.min(2 * quickNanos, QUICK_NANOS));
        // A try that ends otherwise than the one before may have been cut short by a swap of the chip.
        boolean isSlow = wasReset && (causeOfLongPause == null || causeOfLongPause.equals(cause));
        long pauseNanos = isSlow ? Math.max(quickNanos, futileNanos - PATIENCE_NANOS) : quickNanos;
        causeOfLongPause = pauseNanos > QUICK_NANOS ? cause : null;
        hasRun = false;
        wasReset = false;
        return pauseNanos;
    }
}
