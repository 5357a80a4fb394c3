package io.bmi160.history.collect;

import io.bmi160.api.SampleBatch;
import io.bmi160.history.entry.Run;
import java.util.concurrent.TimeUnit;

/** Virtual time, as the sensor tells it. Thread-safe. */
public final class BatchClock implements Clock {
    private long nanos;
    private long offsetNanos;
    private long endNanos = Long.MAX_VALUE;
    private long lastNanos = Long.MAX_VALUE;

    /** Takes the time of a batch. */
    public synchronized void follow(SampleBatch batch) {
        // A batch can be a little older than the news of the fault that followed it. Another simulator starts afresh.
        boolean isLate = batch.readNanos() < nanos && nanos - batch.readNanos() < TimeUnit.SECONDS.toNanos(1);
        nanos = isLate ? nanos : batch.readNanos();
        offsetNanos = batch.wallOffsetNanos();
        endNanos = Math.min(lastNanos, batch.sourceEndNanos());
    }

    /** Has the clock stop at a time, although the sensor's races on. */
    public synchronized void stopAt(long nanos) {
        lastNanos = nanos;
    }

    /** Takes the time while no batches come. */
    public synchronized void advanceTo(long laterNanos) {
        nanos = Math.max(nanos, laterNanos);
    }

    @Override
    public synchronized long nanoTime() {
        return Math.min(nanos, endNanos - 1);
    }

    @Override
    public synchronized long wallOffsetNanos() {
        return offsetNanos;
    }

    @Override
    public long bootMillis() {
        return TimeUnit.NANOSECONDS.toMillis(wallOffsetNanos());
    }

    @Override
    public String boot() {
        return Run.VIRTUAL;
    }

    @Override
    public synchronized long endNanos() {
        return endNanos;
    }
}
