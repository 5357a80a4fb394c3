package io.bmi160.steps.internal;

import java.util.concurrent.CompletableFuture;

/** A request for the total from a read of the chip that is yet to come. Its delay passes on the samples' clock. */
final class ReadRequest {
    /** Cancelling it withdraws the request. */
    final CompletableFuture<Total> result = new CompletableFuture<>();

    private final long delayNanos;
    private boolean begun;
    private long dueNanos;

    ReadRequest(long delayNanos) {
        this.delayNanos = delayNanos;
    }

    /** The delay begins with the first call, since only the chip's thread has the clock. */
    long nanosLeft(long nowNanos) {
        if (!begun) {
            begun = true;
            dueNanos = nowNanos + delayNanos;
        }
        return dueNanos - nowNanos;
    }
}
