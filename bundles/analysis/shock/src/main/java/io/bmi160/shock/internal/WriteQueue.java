package io.bmi160.shock.internal;

import io.bmi160.support.state.Disk;
import io.bmi160.support.state.StateDirectory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores captures on another thread, so that the disk can cost the lesser recordings but no samples. Thread-safe. */
final class WriteQueue {
    private static final Logger LOG = LoggerFactory.getLogger(WriteQueue.class);
    private static final long MOST_WAITING_BYTES = 2 << 20;
    private static final int MOST_WAITING = 64;

    /** Whatever their size: a stop ends a capture at once, even while the one before it is being written. */
    private static final int FEWEST_WAITING = 2;

    private static final int SLOW_TICKS = 20;
    private static final int RETRY_TICKS = 120;
    /** Less than what the driver keeps for a listener at the highest rate. */
    private static final int WORTH_WAITING_TICKS = 8;

    private final CaptureStore store;
    private final Executor thread;
    private final CaptureReporter reporter;
    private final Supplier<ShockSettings> settings;
    private final PendingFigures pendingFigures = new PendingFigures();
    private final List<Waiting> waiting = new ArrayList<>();
    private @Nullable Waiting writing;
    /** The jobs that have yet to take a capture. One whose capture was turned away takes a later one. */
    private int unstartedJobs;

    private int jobs;
    private long finishedJobs;
    private int ticksWithoutProgress;
    private int ticksSinceRetry;

    /** {@code thread} runs one task at a time, in order. */
    WriteQueue(CaptureStore store, Executor thread, Supplier<ShockSettings> settings, CaptureReporter reporter) {
        this.store = store;
        this.thread = thread;
        this.settings = settings;
        this.reporter = reporter;
    }

    /** Reads what the last run left. */
    void start() {
        submit(() -> {
            try {
                store.readLog();
            } catch (IOException failure) {
                LOG.warn("Cannot read the figures in {}: {}", store.folder.path, failure.toString());
            }
            try {
                store.folder.newest().ifPresent(reporter::restore);
                new CaptureList(store.folder).captures(Integer.MAX_VALUE).forEach(reporter::considerAsHighest);
            } catch (IOException failure) {
                LOG.warn("Cannot list {}: {}", store.folder.path, failure.toString());
            }
        });
    }

    /** It never waits. Where too much does, the least severe give up their samples. */
    synchronized void offer(Summary summary, SampleHistory samples) {
        waiting.add(new Waiting(summary, samples));
        while (isOverfull()) {
            Waiting least = Collections.min(waiting, Comparator.comparingDouble(one -> one.summary.severityMps2()));
            waiting.remove(least);
            pendingFigures.add(least.summary);
            reporter.report(least.summary.unstoredFor(tooSlow()));
        }
        if (waiting.size() > unstartedJobs) {
            unstartedJobs++;
            submit(this::writeNext);
        }
    }

    /** Returns how many captures' figures are gone. */
    long dropped() {
        return store.dropped() + pendingFigures.dropped();
    }

    /** Gives the figures that the disk has refused another try. */
    synchronized void retry() {
        ticksSinceRetry = 0;
        if (jobs == 0 && !pendingFigures.isEmpty()) {
            submit(this::logFigures);
        }
    }

    synchronized void tick() {
        ticksWithoutProgress = jobs == 0 ? 0 : ticksWithoutProgress + 1;
        if (++ticksSinceRetry >= RETRY_TICKS) {
            retry();
        }
        if (jobs == 0 && isBudgetDue()) {
            submit(store.budget::save);
        }
        notifyAll();
    }

    synchronized Optional<String> whySlow() {
        return ticksWithoutProgress >= SLOW_TICKS ? Optional.of(tooSlow()) : Optional.empty();
    }

    /** Waits for a disk that keeps up. Virtual time waits for the caller, and would otherwise outrun any disk. */
    synchronized void awaitDisk() throws InterruptedException {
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
        for (long left = timeoutNanos; finishedJobs < ticket && left > 0; left = deadlineNanos - System.nanoTime()) {
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return finishedJobs >= ticket;
    }

    private boolean isBudgetDue() {
        return store.isSaving() && store.budget.isSaveDue(settings.get().dailyWriteBytes);
    }

    private boolean isOverfull() {
        int count = waiting.size() + (writing == null ? 0 : 1);
        long bytes =
                waiting.stream().mapToLong(one -> one.samples.memoryBytes()).sum()
                        + (writing == null ? 0 : writing.samples.memoryBytes());
        return count > FEWEST_WAITING && (bytes > MOST_WAITING_BYTES || count > MOST_WAITING);
    }

    private synchronized void submit(Runnable job) {
        jobs++;
        thread.execute(() -> {
            try {
                job.run();
            } finally {
                finish();
            }
        });
    }

    private synchronized void finish() {
        writing = null;
        jobs--;
        finishedJobs++;
        ticksWithoutProgress = 0;
        notifyAll();
    }

    private void writeNext() {
        logFigures();
        Waiting next;
        synchronized (this) {
            unstartedJobs--;
            next = waiting.isEmpty() ? null : waiting.remove(0);
            writing = next;
        }
        if (next != null) {
            Summary outcome = store(next.summary, next.samples);
            if (!outcome.file().isPresent()) {
                pendingFigures.add(outcome);
            }
            if (isBudgetDue()) {
                store.budget.save();
            }
            logFigures();
            reporter.report(outcome);
            reporter.events.send();
        }
    }

    /** Leaves those that came after a capture that still waits, so that the numbers follow the order of the shocks. */
    private void logFigures() {
        long untilNanos;
        synchronized (this) {
            untilNanos = waiting.isEmpty() ? Long.MAX_VALUE : waiting.get(0).summary.timeNanos;
        }
        pendingFigures.writeTo(store, untilNanos, settings.get());
    }

    private Summary store(Summary summary, SampleHistory samples) {
        try {
            return summary.storedAs(store.store(summary, samples, settings.get()));
        } catch (CaptureStore.Refused noRoom) {
            return summary.unstoredFor(String.valueOf(noRoom.getMessage()));
        } catch (IOException | RuntimeException failure) {
            return summary.unstoredFor("Cannot store captures in " + store.folder.path + ": " + cause(failure)
                    + ". Correct that, or set " + StateDirectory.PROPERTY + " (--state) to another directory.");
        }
    }

    private String tooSlow() {
        return "The disk under " + store.folder.path + " does not keep up with the captures. Check it.";
    }

    private static String cause(Throwable failure) {
        Throwable deeper = failure.getCause();
        return deeper == null ? Disk.cause(failure) : cause(deeper);
    }

    private static final class Waiting {
        final Summary summary;
        final SampleHistory samples;

        Waiting(Summary summary, SampleHistory samples) {
            this.summary = summary;
            this.samples = samples;
        }
    }
}
