package io.bmi160.driver.job;

import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** How a caller passes the time until the chip's thread has done something. Without such a thread, it steps the sensor. */
@FunctionalInterface
public interface Waiter {
    /** Blocks, in real time. */
    Waiter BLOCKING = (future, limit) -> {
        try {
            future.get(limit.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException seenByCaller) {
            // The future itself tells.
        }
    };

    /** Returns when the future is done or the limit has passed. */
    void await(Future<?> future, Duration limit) throws InterruptedException;
}
