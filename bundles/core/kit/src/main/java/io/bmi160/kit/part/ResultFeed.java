package io.bmi160.kit.part;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.command.Invocation;
import io.bmi160.kit.result.BatchTimes;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/**
 * Hands a part's results to the commands that show them. A command gets its samples on another thread, earlier or later
 * than the part, and waits for the part at each batch, so that a replay repeats exactly. A command whose output is
 * blocked loses the oldest results and is told; it never holds up the part. Thread-safe.
 *
 * @param <R> one result, which is immutable
 */
public final class ResultFeed<R> {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(20);

    private final String pid;
    private final int capacity;
    private final List<Subscription> subscriptions = new CopyOnWriteArrayList<>();
    private long reachedClockId = Long.MIN_VALUE;
    private long reachedNanos = Long.MIN_VALUE;
    private boolean isClosed;

    /**
     * A command's end of the feed. Its methods are called on a listener's thread.
     *
     * @param <R> one result
     */
    @FunctionalInterface
    public interface Receiver<R> {
        /** Takes the next result. {@code lostBefore} results are missing before it. */
        void take(R result, long lostBefore) throws CommandException;

        /** Sees each batch once the part has had it, before the results that it brought. */
        default void onBatch(SampleBatch batch) throws CommandException {}
    }

    /** At most {@code capacity} results wait for each command. */
    public ResultFeed(String pid, int capacity) {
        this.pid = pid;
        this.capacity = capacity;
    }

    /** Returns whether a command listens, for a part whose results cost something to make. */
    public boolean hasSubscribers() {
        return !subscriptions.isEmpty();
    }

    /** Adds a result of this time on the samples' clock. */
    public synchronized void add(long timeNanos, R result) {
        for (Subscription subscription : subscriptions) {
            if (subscription.waiting.size() == capacity) {
                subscription.waiting.remove();
                subscription.lost++;
            }
            subscription.waiting.add(new Entry<>(timeNanos, result));
        }
    }

    /** Says that the part is done with a batch. It comes after each one. */
    public synchronized void reached(SampleBatch batch) {
        long newestNanos = BatchTimes.newestNanos(batch);
        reachedNanos = batch.clockId() == reachedClockId ? Math.max(reachedNanos, newestNanos) : newestNanos;
        reachedClockId = batch.clockId();
        notifyAll();
    }

    /** Makes the commands fail, since no result follows. */
    public synchronized void close() {
        isClosed = true;
        notifyAll();
    }

    /** Begins to keep results for a command. */
    public Subscription subscribe() {
        Subscription subscription = new Subscription();
        subscriptions.add(subscription);
        return subscription;
    }

    private synchronized void await(SampleBatch batch) throws CommandException, InterruptedException {
        long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
        while (isAhead(batch) && !isClosed && deadlineNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
        }
        if (isClosed || isAhead(batch)) {
            throw CommandException.failed(pid + " has stopped. Check its configuration, its bundle and the log.");
        }
    }

    /** Returns whether a batch has samples that the part has yet to see. */
    private boolean isAhead(SampleBatch batch) {
        return batch.clockId() == reachedClockId
                ? BatchTimes.newestNanos(batch) > reachedNanos
                : batch.clockId() > reachedClockId && !BatchTimes.onlyTellsTime(batch);
    }

    /** One command's results. */
    public final class Subscription implements AutoCloseable {
        private final Deque<Entry<R>> waiting = new ArrayDeque<>();
        private long lost;

        /** Passes on the results from before the end of {@link Invocation#stream}, and returns what that returns. */
        public boolean stream(Invocation invocation, double seconds, Receiver<R> receiver)
                throws CommandException, IOException, InterruptedException {
            try {
                return invocation.stream(seconds, (batch, untilNanos) -> onBatch(batch, untilNanos, receiver));
            } catch (IOException failure) {
                if (failure.getCause() instanceof CommandException) {
                    throw (CommandException) failure.getCause();
                }
                throw failure;
            }
        }

        /** Passes on what still waits, such as results that the part finished after the stream. */
        public void drain(Receiver<R> receiver) throws CommandException {
            pass(Long.MAX_VALUE, receiver);
        }

        @Override
        public void close() {
            subscriptions.remove(this);
        }

        private void onBatch(SampleBatch batch, long untilNanos, Receiver<R> receiver) throws IOException {
            try {
                long newestNanos = BatchTimes.newestNanos(batch);
                await(batch);
                receiver.onBatch(batch);
                pass(newestNanos < untilNanos ? newestNanos : untilNanos - 1, receiver);
            } catch (CommandException reason) {
                // A sample handler can throw nothing else.
                throw new IOException(reason.getMessage(), reason);
            } catch (InterruptedException stopping) {
                Thread.currentThread().interrupt();
            }
        }

        private void pass(long lastNanos, Receiver<R> receiver) throws CommandException {
            List<R> due = new ArrayList<>();
            long lostBefore;
            synchronized (ResultFeed.this) {
                while (!waiting.isEmpty() && waiting.element().timeNanos <= lastNanos) {
                    due.add(waiting.remove().result);
                }
                lostBefore = lost;
                lost = due.isEmpty() ? lost : 0;
            }
            for (R result : due) {
                receiver.take(result, lostBefore);
                lostBefore = 0;
            }
        }
    }

    private static final class Entry<R> {
        final long timeNanos;
        final R result;

        Entry(long timeNanos, R result) {
            this.timeNanos = timeNanos;
            this.result = result;
        }
    }
}
