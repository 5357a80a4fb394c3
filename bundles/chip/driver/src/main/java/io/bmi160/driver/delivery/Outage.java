package io.bmi160.driver.delivery;

import io.bmi160.api.Gap;
import io.bmi160.api.LossCause;

/** Counts, by the host's clock, what one stream misses while it is down. */
final class Outage {
    private long sinceNanos;
    /** 0 while the stream is not down. */
    private double periodNanos;
    /** Whether the stream has been started again, and nothing has been heard of it since. */
    private boolean resuming;

    private LossCause cause = LossCause.OUTAGE;

    void begin(long lastNanos, double streamPeriodNanos, LossCause why) {
        if (periodNanos == 0) {
            cause = why;
            // What the last count left over still belongs to the same outage.
            sinceNanos = resuming ? sinceNanos : lastNanos;
            periodNanos = streamPeriodNanos;
            resuming = false;
        }
    }

    /** Returns the loss up to now. With {@code resumes}, the wait for the first sample is counted when that comes. */
    Gap end(long nowNanos, boolean resumes) {
        resuming = resumes && periodNanos > 0;
        if (periodNanos == 0) {
            return Gap.NONE;
        }
        // Even an outage shorter than a period shifts the samples' grid, so it is never passed over.
        long missed = Math.max(1, (long) ((nowNanos - sinceNanos) / periodNanos));
        sinceNanos += (long) (missed * periodNanos);
        periodNanos = 0;
        return Gap.estimated(missed, cause);
    }

    /** Returns what is missing before a sample because the stream was slow to come back. */
    Gap before(long sampleNanos, double streamPeriodNanos) {
        long missed = resuming ? Math.round((sampleNanos - sinceNanos) / streamPeriodNanos) - 1 : 0;
        resuming = false;
        // One is within the error of the estimate, and not worth a second gap.
        return missed > 1 ? Gap.estimated(missed, cause) : Gap.NONE;
    }

    /** The timeline has counted the time since the start itself. */
    void noteCounted() {
        resuming = false;
    }

    /** What began as a pause goes on for another reason. */
    void blameFault() {
        cause = LossCause.OUTAGE;
    }

    void forget() {
        periodNanos = 0;
        resuming = false;
    }
}
