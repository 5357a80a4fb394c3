package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.TiltCondition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Carries attitudes from the monitor's thread to a command's. A slow terminal loses the oldest, and never holds up the alarm. */
final class Tap {
    /** As many as a listener may fall behind. */
    static final int CAPACITY = 8192;

    /** The monitor may have lost the awaited batch, with none to follow. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** One line of the command. */
    static final class Row {
        final Attitude attitude;
        final TiltCondition condition;

        /** Counts the rows that were made, so that missing ones show. */
        final long number;

        Row(Attitude attitude, TiltCondition condition, long number) {
            this.attitude = attitude;
            this.condition = condition;
            this.number = number;
        }
    }

    private final Deque<Row> rows = new ArrayDeque<>();
    private long made;
    private long reachedNanos = Long.MIN_VALUE;
    private boolean isClosed;

    synchronized void add(Attitude attitude, TiltCondition condition) {
        if (rows.size() == CAPACITY) {
            rows.remove();
        }
        rows.add(new Row(attitude, condition, made++));
    }

    synchronized void endBatch(SampleBatch batch) {
        reachedNanos = Math.max(reachedNanos, newestNanos(batch));
        notifyAll();
    }

    synchronized void close() {
        isClosed = true;
        notifyAll();
    }

    synchronized boolean isClosed() {
        return isClosed;
    }

    /** Waits until the monitor has had the same batch, and returns the rows up to its end. */
    synchronized List<Row> takeThrough(SampleBatch batch) throws InterruptedException {
        long endNanos = newestNanos(batch);
        long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
        while (reachedNanos < endNanos && !isClosed && deadlineNanos - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
        }
        List<Row> taken = new ArrayList<>();
        while (!rows.isEmpty() && rows.element().attitude.timeNanos() <= endNanos) {
            taken.add(rows.remove());
        }
        return taken;
    }

    private static long newestNanos(SampleBatch batch) {
        int accels = batch.accel().size();
        int rates = batch.gyro().size();
        return Math.max(
                accels == 0 ? Long.MIN_VALUE : batch.accel().timeNanos(accels - 1),
                rates == 0 ? Long.MIN_VALUE : batch.gyro().timeNanos(rates - 1));
    }
}
