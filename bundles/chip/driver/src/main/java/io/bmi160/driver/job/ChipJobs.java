package io.bmi160.driver.job;

import io.bmi160.api.SensorStatus;
import io.bmi160.api.commissioning.CommissioningException;
import java.time.Duration;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The jobs that wait for one chip's thread. They run in order, and only while the sensor runs. Thread-safe. */
public final class ChipJobs {
    /** As long as a command waits for a sensor to run. */
    private static final Duration START_PATIENCE = Duration.ofSeconds(5);

    /** Jobs take a few seconds at most, but a transfer can hang in the kernel. */
    private static final Duration END_PATIENCE = Duration.ofSeconds(15);

    private final Queue<Ticket<?>> tickets = new ConcurrentLinkedQueue<>();
    private final Supplier<SensorStatus> status;
    private final Runnable wake;
    private volatile Waiter waiter = Waiter.BLOCKING;
    private volatile boolean closed;

    /** Takes a way to learn why the sensor does not run, and one to have it take a step. */
    public ChipJobs(Supplier<SensorStatus> status, Runnable wake) {
        this.status = status;
        this.wake = wake;
    }

    /** Sets how callers wait. */
    public void waitWith(Waiter newWaiter) {
        waiter = newWaiter;
    }

    /**
     * Runs a job between two steps of the running sensor, and waits for it. The job may only read, must leave the FIFO
     * and the registers that clear on reading alone, and must be brief: the FIFO is not served meanwhile.
     *
     * @throws CommissioningException if the job throws, or with the sensor's problem if it does not run within 5 s
     */
    public <T> T look(ChipJob<T> job) throws CommissioningException, InterruptedException {
        return perform(new Ticket<>(job, false));
    }

    /** Asks for a {@link #look} without waiting, as a listener must. It is over before any later job begins. */
    public <T> CompletableFuture<T> lookSoon(ChipJob<T> job) {
        Ticket<T> ticket = new Ticket<>(job, false);
        tickets.add(ticket);
        wake.run();
        return ticket.result;
    }

    /**
     * Pauses the sensor, runs a job on a chip that has just been reset, and waits until the sensor runs again. The job
     * may leave the chip in any state. It finds the offsets that the chip's NVM holds, not those of the host.
     *
     * @throws CommissioningException as {@link #look} does
     */
    public <T> T takeOver(ChipJob<T> job) throws CommissioningException, InterruptedException {
        Ticket<T> ticket = new Ticket<>(job, true);
        submitAndWait(ticket);
        if (ticket.result.isDone()) {
            // The job's verdict stands even if the sensor does not come back.
            awaitTurn();
        }
        return outcome(ticket);
    }

    /** Has the chip's thread take up what has changed, and waits for that unless the sensor is down. */
    public void catchUp() throws InterruptedException {
        wake.run();
        if (!status.get().problem().isPresent()) {
            awaitTurn();
        }
    }

    /** Waits up to 5 s for other work of the chip's thread, such as a feature's. Returns whether it is done. */
    public boolean await(Future<?> work) throws InterruptedException {
        waiter.await(work, START_PATIENCE);
        return work.isDone();
    }

    /** Returns the job whose turn it is. Only the chip's thread asks. */
    public @Nullable Ticket<?> next() {
        Ticket<?> first = tickets.peek();
        while (first != null && first.isTaken()) {
            tickets.remove(first);
            first = tickets.peek();
        }
        return first;
    }

    /** Fails the jobs that wait, and all later ones. */
    public void close() {
        closed = true;
        for (Ticket<?> ticket : tickets) {
            if (ticket.take()) {
                ticket.result.completeExceptionally(stopped());
            }
        }
    }

    /** Returns whether the driver is stopping, so that a long job had better give up. */
    public boolean isClosed() {
        return closed;
    }

    /** Throws if it is. */
    public void requireOpen() throws CommissioningException {
        if (closed) {
            throw stopped();
        }
    }

    private CommissioningException stopped() {
        return new CommissioningException(
                "The driver of " + status.get().sensor() + " has stopped. Try again when it runs.");
    }

    private void awaitTurn() throws InterruptedException {
        submitAndWait(new Ticket<>(bus -> true, false));
    }

    private <T> T perform(Ticket<T> ticket) throws CommissioningException, InterruptedException {
        submitAndWait(ticket);
        return outcome(ticket);
    }

    private void submitAndWait(Ticket<?> ticket) throws InterruptedException {
        tickets.add(ticket);
        try {
            if (closed) {
                close();
                return;
            }
            wake.run();
            waiter.await(ticket.result, START_PATIENCE);
            if (!ticket.take()) {
                waiter.await(ticket.result, END_PATIENCE);
            }
        } finally {
            ticket.take();
            tickets.remove(ticket);
        }
    }

    private <T> T outcome(Ticket<T> ticket) throws CommissioningException, InterruptedException {
        if (!ticket.result.isDone()) {
            SensorStatus now = status.get();
            throw new CommissioningException(now.problem()
                    .map(problem -> now.sensor() + " is not running (" + now.state() + "). " + problem)
                    .orElse(now.sensor() + " is busy with another request, or its bus hangs. Try again."));
        }
        try {
            return ticket.result.get();
        } catch (ExecutionException failure) {
            throw (CommissioningException) Objects.requireNonNull(failure.getCause());
        }
    }
}
