package io.bmi160.alarms.evidence;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.recording.RecordingWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** The newest acceleration, in a ring of 24 bytes a sample. Thread-safe. */
final class Waveform {
    private static final double SECONDS = 5;
    private static final int FEWEST_SAMPLES = 1024;
    private static final int MOST_SAMPLES = 32_768;

    private final double rateHz;
    private final long[] timesNanos;
    private final float[] xyz;
    private final int[] lostBefore;
    private long count;
    private long lostSinceNewest;
    private long wallOffsetNanos;
    private long clockId;

    Waveform(double nominalRateHz) {
        rateHz = nominalRateHz;
        int capacity = rateHz == 0 ? 0 : (int) Math.max(FEWEST_SAMPLES, Math.min(SECONDS * rateHz, MOST_SAMPLES));
        timesNanos = new long[capacity];
        xyz = new float[3 * capacity];
        lostBefore = new int[capacity];
    }

    /** Returns whether these samples can follow those that it has. */
    boolean takes(Samples accel) {
        return accel.nominalRateHz() == rateHz || accel.size() == 0;
    }

    synchronized void add(SampleBatch batch) {
        Samples accel = batch.accel();
        // A recording has one clock.
        if (batch.clockId() != clockId && accel.size() > 0) {
            clockId = batch.clockId();
            count = 0;
        }
        lostSinceNewest += accel.gap().lost();
        // Past the end of a recording the simulator holds its last row.
        for (int i = 0; i < accel.size() && accel.timeNanos(i) <= batch.sourceEndNanos(); i++) {
            count = lostSinceNewest > timesNanos.length ? 0 : count;
            int slot = slot(count);
            timesNanos[slot] = accel.timeNanos(i);
            xyz[3 * slot] = (float) accel.x(i);
            xyz[3 * slot + 1] = (float) accel.y(i);
            xyz[3 * slot + 2] = (float) accel.z(i);
            lostBefore[slot] = (int) Math.min(lostSinceNewest, timesNanos.length);
            lostSinceNewest = 0;
            count++;
        }
        wallOffsetNanos = batch.wallOffsetNanos();
        notifyAll();
    }

    /** Waits, up to a limit, for the samples up to a time. Whoever judged them has had them on another thread. */
    synchronized void awaitTime(long timeNanos, long limitNanos) throws InterruptedException {
        long deadlineNanos = System.nanoTime() + limitNanos;
        long leftNanos = limitNanos;
        while (count > 0 && timesNanos[slot(count - 1)] + (long) (1e9 / rateHz) < timeNanos && leftNanos > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
            leftNanos = deadlineNanos - System.nanoTime();
        }
    }

    /** Returns nothing while it is too short to be a recording. */
    synchronized Optional<Waveform> copy() {
        if (count < 2) {
            return Optional.empty();
        }
        Waveform copy = new Waveform(rateHz);
        System.arraycopy(timesNanos, 0, copy.timesNanos, 0, timesNanos.length);
        System.arraycopy(xyz, 0, copy.xyz, 0, xyz.length);
        System.arraycopy(lostBefore, 0, copy.lostBefore, 0, lostBefore.length);
        copy.count = count;
        copy.wallOffsetNanos = wallOffsetNanos;
        return Optional.of(copy);
    }

    /** Writes a new recording, and returns when it is on the disk. */
    synchronized void write(Path file) throws IOException {
        try (RecordingWriter writer = RecordingWriter.create(file, false)) {
            long first = Math.max(0, count - timesNanos.length);
            for (long number = first; number < count; number++) {
                int slot = slot(number);
                writer.noteStream(StreamType.ACCEL, rateHz, number == first ? 0 : lostBefore[slot]);
                writer.put(StreamType.ACCEL, xyz[3 * slot], xyz[3 * slot + 1], xyz[3 * slot + 2], 0);
                writer.endRow(timesNanos[slot] + wallOffsetNanos, 0);
            }
        }
    }

    private int slot(long number) {
        return (int) (number % timesNanos.length);
    }
}
