package io.bmi160.driver.control;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.runtime.Sensor;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** The jobs that wait for one chip's thread. They run in order, and only while the sensor runs. Thread-safe. */
public final class JobQueue {
    /** How a caller passes the time until a future is done or a limit has passed. */
    @FunctionalInterface
    public interface Waiter {
        void await(Future<?> future, Duration limit) throws InterruptedException;
    }

    /** It blocks, unless the sensor has no thread and the caller has to step it. */
    public volatile Waiter waiter = JobQueue::block;

    private final Queue<QueuedJob<?>> queue = new ConcurrentLinkedQueue<>();
    private final Sensor sensor;
    private volatile boolean closed;

    public JobQueue(Sensor sensor) {
        this.sensor = sensor;
    }

    /** Queues a job without waiting. An exclusive one gets a chip that has just been reset. */
    public <T> QueuedJob<T> submit(ChipJob<T> job, boolean isExclusive) {
        QueuedJob<T> queued = new QueuedJob<>(job, isExclusive);
        queue.removeIf(QueuedJob::isTaken);
        queue.add(queued);
        if (closed) {
            close();
        }
        sensor.wake();
        return queued;
    }

    /** Returns the job whose turn it is. Only the chip's thread asks. */
    public @Nullable QueuedJob<?> next() {
        QueuedJob<?> first = queue.peek();
        while (first != null && first.isTaken()) {
            queue.remove(first);
            first = queue.peek();
        }
        return first;
    }

    /** Fails the jobs that wait, and all later ones. */
    public void close() {
        closed = true;
        for (QueuedJob<?> queued : queue) {
            if (queued.take()) {
                queued.result.completeExceptionally(stopped());
            }
        }
    }

    /** Returns whether the driver is stopping, so that a long job had better give up. */
    public boolean isClosed() {
        return closed;
    }

    /** Returns what a request fails with once it is. */
    public CommissioningException stopped() {
        return new CommissioningException("The driver of " + sensor.sensor() + " has stopped. Try again when it runs.");
    }

    private static void block(Future<?> future, Duration limit) throws InterruptedException {
        try {
            future.get(limit.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException seenByCaller) {
            // The future itself tells.
        }
    }
}
