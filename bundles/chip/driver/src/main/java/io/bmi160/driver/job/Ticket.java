package io.bmi160.driver.job;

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
public final class Ticket<T> {
    final CompletableFuture<T> result = new CompletableFuture<>();

    private final ChipJob<T> job;
    private final boolean exclusive;

    /** Either the chip's thread takes the job or its owner takes it back, so one that was given up never runs late. */
    private final AtomicBoolean taken = new AtomicBoolean();

    Ticket(ChipJob<T> job, boolean exclusive) {
        this.job = job;
        this.exclusive = exclusive;
    }

    /** Returns whether the job needs the chip to itself. */
    public boolean isExclusive() {
        return exclusive;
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

    boolean take() {
        return taken.compareAndSet(false, true);
    }

    boolean isTaken() {
        return taken.get();
    }
}
