package io.bmi160.mqtt;

import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;

/** The pauses between attempts. They are spread, so that a fleet does not storm a broker that has just come back. */
final class Backoff {
    private static final long FIRST_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final long LONGEST_NANOS = TimeUnit.SECONDS.toNanos(60);

    /** A shorter connection is no recovery: two clients with one id throw each other out for ever. */
    static final long STEADY_NANOS = TimeUnit.SECONDS.toNanos(60);

    private final DoubleSupplier random;
    private long limitNanos = FIRST_NANOS;

    /** {@code random} gives numbers from 0 to 1. */
    Backoff(DoubleSupplier random) {
        this.random = random;
    }

    /** Takes how long the last connection held; 0 if there was none. */
    long nextPauseNanos(long heldNanos) {
        long limit = heldNanos >= STEADY_NANOS ? FIRST_NANOS : limitNanos;
        limitNanos = Math.min(2 * limit, LONGEST_NANOS);
        return (long) (limit * (1 + random.getAsDouble()) / 2);
    }
}
