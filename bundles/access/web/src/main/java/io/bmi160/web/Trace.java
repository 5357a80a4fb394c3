package io.bmi160.web;

import io.bmi160.api.Samples;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * One stream's recent past, thinned to the least and the greatest value of each axis in each 10 ms, so that a peak of one
 * sample survives. Its owner does the locking.
 */
final class Trace {
    /** 20 s of a stream of 100 Hz or more. */
    static final int CAPACITY = 2048;

    private static final long SLOT_NANOS = 10_000_000;
    private static final int EXTREMES = 6;
    private static final int SLICE_POINTS = 32;
    /** Nothing is lost while a stream is off or asleep, but no line may be drawn across that either. */
    private static final double PERIODS_OF_A_PAUSE = 2.5;

    private final long[] serials = new long[CAPACITY];
    private final long[] timesNanos = new long[CAPACITY];
    private final boolean[] afterGap = new boolean[CAPACITY];
    private final float[] extremes = new float[CAPACITY * EXTREMES];
    private final LongSupplier nextSerial;

    /** The number of finished points. The place after them in the ring is for the open one. */
    private long finished;

    private boolean open;
    private boolean gapPending;
    private long newestNanos;
    private long forgottenSerial;

    Trace(LongSupplier nextSerial) {
        this.nextSerial = nextSerial;
    }

    void add(Samples samples) {
        if (samples.gap().lost() > 0 || samples.nominalRateHz() == 0) {
            gapPending = true;
            finish();
        }
        double periodNanos = 1e9 / samples.nominalRateHz();
        for (int i = 0; i < samples.size(); i++) {
            long timeNanos = samples.timeNanos(i);
            gapPending |= (open || finished > 0) && timeNanos - newestNanos > PERIODS_OF_A_PAUSE * periodNanos;
            if (gapPending || timeNanos - timesNanos[place(finished)] >= SLOT_NANOS) {
                finish();
            }
            if (!open) {
                begin(timeNanos);
            }
            widen(0, samples.x(i));
            widen(1, samples.y(i));
            widen(2, samples.z(i));
            newestNanos = timeNanos;
            // A slow stream's sample would otherwise show only when the next one comes.
            if (periodNanos >= SLOT_NANOS) {
                finish();
            }
        }
    }

    /** Returns whether points that follow this serial number have been overwritten. */
    boolean hasForgottenAfter(long serial) {
        return forgottenSerial > serial;
    }

    /** Returns the points that follow a serial number now, to be copied later. */
    Points after(long serial) {
        long first = finished;
        while (first > oldest() && serials[place(first - 1)] > serial) {
            first--;
        }
        return new Points(first, finished);
    }

    private long oldest() {
        return Math.max(0, finished - (CAPACITY - 1));
    }

    private void begin(long timeNanos) {
        int place = place(finished);
        timesNanos[place] = timeNanos;
        afterGap[place] = gapPending;
        Arrays.fill(extremes, place * EXTREMES, (place + 1) * EXTREMES, Float.NaN);
        gapPending = false;
        open = true;
    }

    private void widen(int axis, double value) {
        int least = place(finished) * EXTREMES + 2 * axis;
        if (Float.isNaN(extremes[least]) || value < extremes[least]) {
            extremes[least] = (float) value;
        }
        if (Float.isNaN(extremes[least + 1]) || value > extremes[least + 1]) {
            extremes[least + 1] = (float) value;
        }
    }

    private void finish() {
        if (open) {
            serials[place(finished++)] = nextSerial.getAsLong();
            forgottenSerial = serials[place(finished)];
            open = false;
        }
    }

    private static int place(long point) {
        return (int) (point % CAPACITY);
    }

    /**
     * Points on their way to a client, which may take its time over them. They are copied a slice at a time, since whole
     * copies for stalled clients fill a small heap's old generation, and its collection can outlast the chip's FIFO.
     */
    final class Points {
        private final long[] sliceTimesNanos = new long[SLICE_POINTS];
        private final boolean[] sliceAfterGap = new boolean[SLICE_POINTS];
        private final float[] sliceExtremes = new float[SLICE_POINTS * EXTREMES];
        private final long end;
        private long next;

        private Points(long first, long end) {
            next = first;
            this.end = end;
        }

        /** Writes each as {@code [seconds, 1 after a gap, least x, greatest x, ... greatest z]}. */
        void writeJson(Object traceLock, Writer out) throws IOException {
            String separator = "";
            out.write('[');
            while (next < end) {
                int size;
                synchronized (traceLock) {
                    size = copySlice();
                }
                for (int i = 0; i < size; i++) {
                    out.write(separator);
                    writePoint(i, out);
                    separator = ",";
                }
            }
            out.write(']');
        }

        /** Points that were overwritten while the client dawdled become a gap. */
        private int copySlice() {
            boolean overtaken = next < oldest();
            int size = 0;
            for (next = Math.max(next, oldest()); next < end && size < SLICE_POINTS; next++, size++) {
                int place = place(next);
                sliceTimesNanos[size] = timesNanos[place];
                sliceAfterGap[size] = afterGap[place] || (overtaken && size == 0);
                System.arraycopy(extremes, place * EXTREMES, sliceExtremes, size * EXTREMES, EXTREMES);
            }
            return size;
        }

        private void writePoint(int index, Writer out) throws IOException {
            out.write('[');
            out.write(JsonNumber.of(sliceTimesNanos[index] / 1e9));
            out.write(sliceAfterGap[index] ? ",1" : ",0");
            for (int k = 0; k < EXTREMES; k++) {
                out.write(',');
                out.write(JsonNumber.of(sliceExtremes[index * EXTREMES + k]));
            }
            out.write(']');
        }
    }
}
