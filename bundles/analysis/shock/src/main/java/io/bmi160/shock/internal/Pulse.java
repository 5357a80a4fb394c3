package io.bmi160.shock.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures the strongest pulse in some acceleration, of at least one sample. README.md defines the figures. */
final class Pulse {
    static final double GRAVITY_MPS2 = 9.80665;

    private static final int AXES = 3;
    private static final double EDGE = 0.1;
    private static final double LOWEST_MPS2 = GRAVITY_MPS2 / 2;
    private static final long REST_NANOS = 200_000_000;
    private static final int FEWEST_SAMPLES = 5;
    /** Weightlessness that lasts longer is more likely a recording from which gravity was taken out. */
    static final double LONGEST_FALL_SECONDS = 1.5;

    final double peakMps2;
    final long peakNanos;
    final boolean clipped;
    /** The share of the pulse's samples that are clipped. */
    final double clippedShare;
    /** NaN if there is no pulse. */
    final double durationSeconds;
    /** NaN if there is no pulse. */
    final double deltaVMps;
    /** False if the samples are too few, or may hold only a part of it. */
    final boolean resolved;
    /** False for a recording without it, and if the sensor is weightless for most of a long time after the pulse. */
    final boolean hasGravity;

    private final SampleRing accel;
    private final double[] gravity;
    private final double[] direction = new double[AXES];

    Pulse(SampleRing accel, boolean lacksGravity) {
        this.accel = accel;
        int peak = 0;
        boolean anyClipped = false;
        for (int i = 0; i < accel.size(); i++) {
            peak = accel.magnitude(i) > accel.magnitude(peak) ? i : peak;
            anyClipped |= accel.isClipped(i);
        }
        clipped = anyClipped;
        peakMps2 = accel.magnitude(peak);
        peakNanos = accel.timeNanos(peak);
        int newest = accel.size() - 1;
        hasGravity = !lacksGravity
                && (seconds(newest) < LONGEST_FALL_SECONDS || length(median(peak, newest)) >= LOWEST_MPS2);
        gravity = gravityAt(peak);
        for (int axis = 0; axis < AXES; axis++) {
            direction[axis] = accel.value(peak, axis) - gravity[axis];
        }
        double height = length(direction);
        if (height < LOWEST_MPS2 || peakMps2 < LOWEST_MPS2) {
            durationSeconds = Double.NaN;
            deltaVMps = Double.NaN;
            clippedShare = 0;
            resolved = true;
            return;
        }
        Arrays.setAll(direction, axis -> direction[axis] / height);
        double level = EDGE * height;
        int first = lastAbove(level, peak, -1, accel.size());
        int last = lastAbove(level, peak, 1, accel.size());
        durationSeconds = crossingSeconds(level, last, 1) - crossingSeconds(level, first, -1);
        // The feet count too, but a sensor that comes to rest tilted never returns to zero.
        int footSamples = (last - first) / 2 + 1;
        deltaVMps = integral(lastAbove(0, first, -1, footSamples), lastAbove(0, last, 1, footSamples));
        clippedShare =
                IntStream.rangeClosed(first, last).filter(accel::isClipped).count() / (last - first + 2.0);
        resolved = first > 0 && last < accel.size() - 1 && last - first + 1 >= FEWEST_SAMPLES;
    }

    /** A falling sensor feels no gravity, and may have turned since it last did. What stops a fall pushes upward. */
    private double[] gravityAt(int peak) {
        int onset = peak;
        while (onset > 0 && accel.magnitude(onset - 1) > GRAVITY_MPS2 + EDGE * Math.abs(peakMps2 - GRAVITY_MPS2)) {
            onset--;
        }
        int from = Math.min(accel.firstAtOrAfter(accel.timeNanos(onset) - REST_NANOS), Math.max(0, onset - 1));
        double[] before = median(from, onset);
        if (hasGravity && length(before) < LOWEST_MPS2 && peakMps2 > 0) {
            Arrays.setAll(before, axis -> accel.value(peak, axis) * GRAVITY_MPS2 / peakMps2);
        }
        return before;
    }

    /** Returns each axis's median, or zeros if there are no samples. */
    private double[] median(int from, int until) {
        double[] median = new double[AXES];
        double[] values = new double[until - from];
        for (int axis = 0; axis < AXES && from < until; axis++) {
            for (int i = from; i < until; i++) {
                values[i - from] = accel.value(i, axis);
            }
            Arrays.sort(values);
            median[axis] = values[values.length / 2];
        }
        return median;
    }

    private int lastAbove(double level, int start, int step, int mostSteps) {
        int index = start;
        while (Math.abs(index - start) < mostSteps && exists(index + step) && along(index + step) > level) {
            index += step;
        }
        return index;
    }

    private double crossingSeconds(double level, int inside, int step) {
        int outside = inside + step;
        if (!exists(outside)) {
            return seconds(inside);
        }
        double fraction = (along(inside) - level) / (along(inside) - along(outside));
        return seconds(inside) + fraction * (seconds(outside) - seconds(inside));
    }

    /** Each sample stands for the time from halfway to the one before it to halfway to the next. */
    private double integral(int first, int last) {
        double[] sum = new double[AXES];
        for (int i = first; i <= last; i++) {
            double seconds = (seconds(Math.min(i + 1, accel.size() - 1)) - seconds(Math.max(i - 1, 0))) / 2;
            for (int axis = 0; axis < AXES; axis++) {
                sum[axis] += (accel.value(i, axis) - gravity[axis]) * seconds;
            }
        }
        return length(sum);
    }

    private double along(int index) {
        double sum = 0;
        for (int axis = 0; axis < AXES; axis++) {
            sum += (accel.value(index, axis) - gravity[axis]) * direction[axis];
        }
        return sum;
    }

    private boolean exists(int index) {
        return index >= 0 && index < accel.size();
    }

    private double seconds(int index) {
        return (accel.timeNanos(index) - peakNanos) / 1e9;
    }

    private static double length(double[] vector) {
        return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
    }
}
