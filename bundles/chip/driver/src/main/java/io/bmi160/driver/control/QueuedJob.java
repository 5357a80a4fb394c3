package io.bmi160.driver.control;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.runtime.status.LifeCycle;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One job that waits for its turn.
 *
 * @param <T> what the job finds
 */
public final class QueuedJob<T> {
    public final CompletableFuture<T> result = new CompletableFuture<>();
    /** Whether the job needs the chip to itself. */
    public final boolean isExclusive;

    private final ChipJob<T> job;

    /** Either the chip's thread takes the job or its owner takes it back, so one that was given up never runs late. */
    private final AtomicBoolean taken = new AtomicBoolean();

    QueuedJob(ChipJob<T> job, boolean isExclusive) {
        this.job = job;
        this.isExclusive = isExclusive;
    }

    /** Runs the job unless it was taken back. A fault goes to the job's owner, and is thrown here too. */
    public void run(RegisterBus bus) throws IOException {
        if (!take()) {
            return;
        }
        try {
            result.complete(job.run(bus));
        } catch (CommissioningException refusal) {
            result.completeExceptionally(refusal);
        } catch (IOException | RuntimeException | Error failure) {
            result.completeExceptionally(new CommissioningException(LifeCycle.describe(failure), failure));
            throw failure;
        }
    }

    /** Returns whether the job was still free. If so, nobody else runs it. */
    public boolean take() {
        return taken.compareAndSet(false, true);
    }

    boolean isTaken() {
        return taken.get();
    }
}
