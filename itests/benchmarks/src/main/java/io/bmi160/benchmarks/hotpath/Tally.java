package io.bmi160.benchmarks.hotpath;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.Samples;
import java.util.concurrent.atomic.AtomicLong;

/** A listener that reads every value and time, and counts. */
final class Tally implements SampleListener {
    final AtomicLong batches = new AtomicLong();
    final AtomicLong samples = new AtomicLong();
    final AtomicLong lost = new AtomicLong();
    volatile long threadId;

    /** Keeps the compiler from leaving the reads out. */
    volatile double sum;

    @Override
    public void onSamples(SampleBatch batch) {
        threadId = Thread.currentThread().getId();
        sum = sumOf(batch.accel()) + sumOf(batch.gyro());
        samples.addAndGet(batch.accel().size());
        lost.addAndGet(batch.accel().gap().lost());
        batches.incrementAndGet();
    }

    void reset() {
        batches.set(0);
        samples.set(0);
        lost.set(0);
    }

    private static double sumOf(Samples stream) {
        double total = 0;
        for (int i = 0; i < stream.size(); i++) {
            total += stream.x(i) + stream.y(i) + stream.z(i) + (double) stream.timeNanos(i);
        }
        return total;
    }
}
