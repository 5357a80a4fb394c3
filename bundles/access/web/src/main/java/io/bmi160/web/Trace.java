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

    /** Returns a copy of the points that follow a serial number. */
    Points after(long serial) {
        long first = finished;
        while (first > 0 && finished - first < CAPACITY - 1 && serials[place(first - 1)] > serial) {
            first--;
        }
        Points points = new Points((int) (finished - first));
        for (int i = 0; i < points.timesNanos.length; i++) {
            int place = place(first + i);
            points.timesNanos[i] = timesNanos[place];
            points.afterGap[i] = afterGap[place];
            System.arraycopy(extremes, place * EXTREMES, points.extremes, i * EXTREMES, EXTREMES);
        }
        return points;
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

    /** Points on their way to a client, which may take its time over them. */
    static final class Points {
        private final long[] timesNanos;
        private final boolean[] afterGap;
        private final float[] extremes;

        private Points(int size) {
            timesNanos = new long[size];
            afterGap = new boolean[size];
            extremes = new float[size * EXTREMES];
        }

        /** Writes each as {@code [seconds, 1 after a gap, least x, greatest x, ... greatest z]}. */
        void writeJson(Writer out) throws IOException {
            out.write('[');
            for (int i = 0; i < timesNanos.length; i++) {
                out.write(i == 0 ? "[" : ",[");
                out.write(JsonNumber.of(timesNanos[i] / 1e9));
                out.write(afterGap[i] ? ",1" : ",0");
                for (int k = 0; k < EXTREMES; k++) {
                    out.write(',');
                    out.write(JsonNumber.of(extremes[i * EXTREMES + k]));
                }
                out.write(']');
            }
            out.write(']');
        }
    }
}
