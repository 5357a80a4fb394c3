package io.bmi160.commissioning;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.control.ChipControl;
import io.bmi160.driver.control.ChipJob;
import io.bmi160.driver.control.JobQueue;
import io.bmi160.driver.control.QueuedJob;
import io.bmi160.runtime.Sensor;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Hands jobs to one chip's thread, and waits for them up to a limit. Thread-safe. */
public final class ChipJobs {
    /** As long as a command waits for a sensor to run. */
    private static final Duration START_PATIENCE = Duration.ofSeconds(5);

    /** Jobs take a few seconds at most, but a transfer can hang in the kernel. */
    private static final Duration END_PATIENCE = Duration.ofSeconds(15);

    private final Sensor sensor;
    private final JobQueue queue;

    ChipJobs(ChipControl chip) {
        sensor = chip.sensor();
        queue = chip.jobs();
    }

    /**
     * Runs a job between two steps of the running sensor, and waits for it. The job may only read, must leave the FIFO
     * and the registers that clear on reading alone, and must be brief: the FIFO is not served meanwhile.
     *
     * @throws CommissioningException if the job throws, or with the sensor's problem if it does not run within 5 s
     */
    public <T> T inspect(ChipJob<T> job) throws CommissioningException, InterruptedException {
        return outcome(submitAndWait(job, false));
    }

    /** Asks for an {@link #inspect} without waiting, as a listener must. It is over before any later job begins. */
    public <T> CompletableFuture<T> inspectAsync(ChipJob<T> job) {
        return queue.submit(job, false).result;
    }

    /**
     * Pauses the sensor, runs a job on a chip that has just been reset, and waits until the sensor runs again. The job
     * may leave the chip in any state. It finds the offsets that the chip's NVM holds, not those of the host.
     *
     * @throws CommissioningException as {@link #inspect} does
     */
    public <T> T runExclusively(ChipJob<T> job) throws CommissioningException, InterruptedException {
        QueuedJob<T> queued = submitAndWait(job, true);
        if (queued.result.isDone()) {
            // The job's verdict stands even if the sensor does not come back.
            submitAndWait(bus -> true, false);
        }
        return outcome(queued);
    }

    /** Has the chip's thread take a step, and waits until the sensor runs after it, unless it is down. */
    public void catchUp() throws InterruptedException {
        sensor.wake();
        if (!sensor.status().problem().isPresent()) {
            submitAndWait(bus -> true, false);
        }
    }

    /** Waits up to 5 s for other work of the chip's thread, such as a feature's. Returns whether it is done. */
    public boolean await(Future<?> work) throws InterruptedException {
        queue.waiter.await(work, START_PATIENCE);
        return work.isDone();
    }

    private <T> QueuedJob<T> submitAndWait(ChipJob<T> job, boolean isExclusive) throws InterruptedException {
        QueuedJob<T> queued = queue.submit(job, isExclusive);
        try {
            if (!queued.result.isDone() && !await(queued.result) && !queued.take()) {
                queue.waiter.await(queued.result, END_PATIENCE);
            }
        } finally {
            queued.take();
        }
        return queued;
    }

    private <T> T outcome(QueuedJob<T> queued) throws CommissioningException, InterruptedException {
        if (!queued.result.isDone()) {
            SensorStatus now = sensor.status();
            throw new CommissioningException(now.problem()
                    .map(problem -> now.sensor() + " is not running (" + now.state() + "). " + problem)
                    .orElse(now.sensor() + " is busy with another request, or its bus hangs. Try again."));
        }
        try {
            return queued.result.get();
        } catch (ExecutionException failure) {
            throw (CommissioningException) Objects.requireNonNull(failure.getCause());
        }
    }
}
