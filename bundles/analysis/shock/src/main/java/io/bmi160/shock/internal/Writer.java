package io.bmi160.shock.internal;

import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores captures on another thread, so that the disk can cost captures but no samples. Thread-safe. */
final class Writer {
    private static final Logger LOG = LoggerFactory.getLogger(Writer.class);
    private static final long MOST_WAITING_BYTES = 2 << 20;
    private static final int MOST_WAITING = 64;

    /** Whatever their size: a stop ends a capture at once, even while the one before it is being written. */
    private static final int FEWEST_WAITING = 2;

    private static final int SLOW_TICKS = 20;
    /** Less than what the driver keeps for a listener at the highest rate. */
    private static final int WORTH_WAITING_TICKS = 8;

    private final Shelf shelf;
    private final Executor thread;
    private final Consumer<Summary> outcomes;
    private final WriteBudget budget = new WriteBudget();
    private final List<Summary> turnedAway = new ArrayList<>();
    private int jobs;
    private long finishedJobs;
    private int unreported;
    private long waitingBytes;
    private int ticksWithoutProgress;

    /** {@code thread} runs one task at a time, in order. {@code outcomes} hears of each capture, stored or not. */
    Writer(Shelf shelf, Executor thread, Consumer<Summary> outcomes) {
        this.shelf = shelf;
        this.thread = thread;
        this.outcomes = outcomes;
    }

    /** Cleans up after the last run, and hands over its newest capture. */
    void start(Consumer<Summary> newest) {
        submit(0, () -> {
            try {
                shelf.folder.newest().ifPresent(newest);
                shelf.tidy();
            } catch (IOException failure) {
                LOG.warn("Cannot clean up {}: {}", shelf.folder.path, failure.toString());
            }
        });
    }

    /** It never waits. */
    synchronized void offer(Summary summary, History samples, ShockSettings settings) {
        long bytes = samples.memoryBytes();
        if (jobs >= FEWEST_WAITING && (waitingBytes + bytes > MOST_WAITING_BYTES || jobs >= MOST_WAITING)) {
            turnedAway.add(summary.unstoredFor(tooSlow()));
            unreported++;
        } else {
            submit(bytes, () -> outcomes.accept(store(summary, samples, settings)));
        }
    }

    /** Reports what was turned away, which the writing thread cannot do while it is stuck. */
    void tick() {
        List<Summary> due;
        synchronized (this) {
            ticksWithoutProgress = jobs == 0 ? 0 : ticksWithoutProgress + 1;
            due = new ArrayList<>(turnedAway);
            turnedAway.clear();
        }
        try {
            due.forEach(outcomes);
        } finally {
            synchronized (this) {
                unreported -= due.size();
                notifyAll();
            }
        }
    }

    synchronized Optional<String> whySlow() {
        return ticksWithoutProgress >= SLOW_TICKS ? Optional.of(tooSlow()) : Optional.empty();
    }

    /** Waits for a disk that keeps up. Virtual time waits for the caller, and would otherwise outrun any disk. */
    synchronized void keepPace() throws InterruptedException {
        while (jobs > 0 && ticksWithoutProgress < WORTH_WAITING_TICKS) {
            wait();
        }
    }

    /** Returns a mark for the captures so far. Under endless shaking there may always be later ones. */
    synchronized long ticket() {
        return finishedJobs + jobs;
    }

    /** Returns whether the captures up to a ticket have been reported, waiting for that up to a limit. */
    synchronized boolean awaitReported(long ticket, long timeoutNanos) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + timeoutNanos;
        for (long left = timeoutNanos; !isReported(ticket) && left > 0; left = deadlineNanos - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return isReported(ticket);
    }

    private boolean isReported(long ticket) {
        return finishedJobs >= ticket && unreported == 0;
    }

    private synchronized void submit(long bytes, Runnable job) {
        jobs++;
        waitingBytes += bytes;
        thread.execute(() -> {
            try {
                job.run();
            } finally {
                finish(bytes);
            }
        });
    }

    private synchronized void finish(long bytes) {
        jobs--;
        finishedJobs++;
        waitingBytes -= bytes;
        ticksWithoutProgress = 0;
        notifyAll();
    }

    private Summary store(Summary summary, History samples, ShockSettings settings) {
        if (!budget.allows(summary.timeNanos, settings.dailyWriteBytes)) {
            return summary.unstoredFor("Captures have used up " + ShockSettings.DAILY_WRITES
                    + ", which spares the flash. Raise threshold.g, or that limit.");
        }
        long writtenBytes = shelf.writtenBytes();
        try {
            return summary.storedAs(shelf.store(summary, samples, settings.quotaBytes));
        } catch (Shelf.OverQuota tooLarge) {
            return summary.unstoredFor(String.valueOf(tooLarge.getMessage()));
        } catch (IOException | RuntimeException failure) {
            return summary.unstoredFor("Cannot store captures in " + shelf.folder.path + ": " + cause(failure)
                    + ". Correct that, or set " + StateDirectory.PROPERTY + " (--state) to another directory.");
        } finally {
            budget.spend(shelf.writtenBytes() - writtenBytes);
        }
    }

    private String tooSlow() {
        return "The disk under " + shelf.folder.path + " does not keep up with the captures. Check it.";
    }

    private static String cause(Throwable failure) {
        Throwable deeper = failure.getCause();
        return deeper == null ? Disk.cause(failure) : cause(deeper);
    }
}
