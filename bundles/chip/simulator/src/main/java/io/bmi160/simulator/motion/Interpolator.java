package io.bmi160.simulator.motion;

import io.bmi160.recording.timing.Holes;
import io.bmi160.recording.timing.StreamRows;
import java.util.Arrays;

/**
 * Band-limited interpolation between rows, with a Kaiser-windowed sinc that is flat to 0.45 of their rate. It works on
 * row numbers, and maps time to them linearly between rows, so it passes through every row however unevenly they lie.
 * The resamplers in libraries need evenly spaced input, or all of it in memory.
 */
final class Interpolator {
    /** The rows that the kernel then reaches are half of those that a window holds. */
    static final int LARGEST_STRETCH = 32;

    private static final int LOBES = 32;
    private static final int STEPS_PER_LOBE = 256;
    private static final double KAISER_BETA = 7;
    private static final float[] KERNEL = kernel();

    final StreamRows rows;
    private final Holes holes;
    private final double stretch;
    private final int reachRows;
    private long cursor;

    /**
     * Reads from a window of rows.
     *
     * @param samplingHz how often the chip samples. Of a faster recording, what would alias there is taken out
     */
    Interpolator(StreamRows rows, double samplingHz) {
        this.rows = rows;
        holes = rows.stream.holes();
        double rowsPerReading = rows.stream.rateHz() / samplingHz;
        // A recording from a chip whose clock ran a little fast is still at the chip's own rate.
        stretch = rowsPerReading < 1.05 ? 1 : Math.min(rowsPerReading, LARGEST_STRETCH);
        reachRows = (int) (LOBES * stretch);
    }

    /** Gives the value at a time. Before the first row and after the last, it is that row's. */
    void valueAt(double seconds, double[] xyz) {
        Arrays.fill(xyz, 0);
        seek(seconds);
        long last = rows.loadUpTo(cursor + reachRows);
        if (last < 0) {
            return;
        }
        if (last == cursor || seconds < secondsOf(cursor) || seconds <= 0) {
            addTo(xyz, cursor, 1);
            return;
        }
        double fraction = (seconds - secondsOf(cursor)) / (secondsOf(cursor + 1) - secondsOf(cursor));
        // The rows beyond a hole are no neighbours. Within one, the motion passes from the row before to the row after.
        long lastOfRun = holes.lastOfRun(cursor);
        long lowest = cursor == lastOfRun ? cursor : holes.firstOfRun(cursor);
        long highest = cursor == lastOfRun ? cursor + 1 : Math.min(last, lastOfRun);
        double stepsPerRow = STEPS_PER_LOBE / stretch;
        double total = 0;
        for (int offset = 1 - reachRows; offset <= reachRows; offset++) {
            double position = Math.abs(offset - fraction) * stepsPerRow;
            int step = (int) position;
            double weight = KERNEL[step] + (position - step) * (KERNEL[step + 1] - KERNEL[step]);
            addTo(xyz, Math.max(lowest, Math.min(highest, cursor + offset)), weight);
            total += weight;
        }
        for (int axis = 0; axis < 3; axis++) {
            xyz[axis] /= total;
        }
    }

    void rewind() {
        rows.rewind();
        cursor = 0;
    }

    private double secondsOf(long row) {
        return rows.nanos(row) / 1e9;
    }

    private void addTo(double[] sums, long row, double weight) {
        sums[0] += weight * rows.value(row, 0);
        sums[1] += weight * rows.value(row, 1);
        sums[2] += weight * rows.value(row, 2);
    }

    /** Moves to the last row that is not after a time. */
    private void seek(double seconds) {
        while (cursor > 0 && secondsOf(cursor) > seconds) {
            if (rows.hasForgotten(--cursor - reachRows)) {
                rewind();
            }
        }
        while (rows.loadUpTo(cursor + 1) > cursor && secondsOf(cursor + 1) <= seconds) {
            cursor++;
        }
    }

    private static float[] kernel() {
        float[] kernel = new float[LOBES * STEPS_PER_LOBE + 2];
        kernel[0] = 1;
        for (int step = 1; step < LOBES * STEPS_PER_LOBE; step++) {
            double x = (double) step / STEPS_PER_LOBE;
            double window = besselI0(KAISER_BETA * Math.sqrt(1 - (x / LOBES) * (x / LOBES))) / besselI0(KAISER_BETA);
            kernel[step] = (float) (window * Math.sin(Math.PI * x) / (Math.PI * x));
        }
        return kernel;
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-12; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
