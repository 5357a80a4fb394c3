package io.bmi160.driver.check;

import io.bmi160.api.Samples;
import io.bmi160.driver.settings.Mount;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What one stream gave during the measurement. */
final class Series {
    /** That many give the noise within 1 %. */
    private static final int MAX_SAMPLES = 4096;

    /** As the newest batch had them. */
    double nominalRateHz;

    double rateHz;
    double range;

    private final double[][] values = new double[3][MAX_SAMPLES];
    private int size;

    /** Takes the samples between two times. New settings begin the series afresh. */
    void add(Samples samples, long fromNanos, long untilNanos) {
        if (samples.nominalRateHz() != nominalRateHz || samples.range() != range) {
            nominalRateHz = samples.nominalRateHz();
            range = samples.range();
            size = 0;
        }
        if (samples.size() > 0) {
            rateHz = samples.rateHz();
        }
        for (int i = 0; i < samples.size() && size < MAX_SAMPLES; i++) {
            if (samples.timeNanos(i) >= fromNanos && samples.timeNanos(i) < untilNanos) {
                values[0][size] = samples.x(i);
                values[1][size] = samples.y(i);
                values[2][size++] = samples.z(i);
            }
        }
    }

    int size() {
        return size;
    }

    /** Returns the chip's own three axes, with the mounting undone, in a unit of this size. */
    Trace[] alongChipAxes(Mount mount, double unit) {
        Trace[] traces = new Trace[3];
        for (int axis = 0; axis < 3; axis++) {
            double[] weights = inverseRow(mount, axis);
            double[] along = new double[size];
            Arrays.setAll(
                    along,
                    i -> (weights[0] * values[0][i] + weights[1] * values[1][i] + weights[2] * values[2][i]) / unit);
            traces[axis] = new Trace(along);
        }
        return traces;
    }

    /** A matrix that was typed with two decimals is not quite a rotation, so its transpose will not do. */
    private static double[] inverseRow(Mount mount, int chipAxis) {
        int next = (chipAxis + 1) % 3;
        int last = (chipAxis + 2) % 3;
        double[] cofactors = new double[3];
        Arrays.setAll(
                cofactors,
                row -> mount.weight((row + 1) % 3, next) * mount.weight((row + 2) % 3, last)
                        - mount.weight((row + 1) % 3, last) * mount.weight((row + 2) % 3, next));
        double determinant = IntStream.range(0, 3)
                .mapToDouble(row -> cofactors[row] * mount.weight(row, chipAxis))
                .sum();
        return Arrays.stream(cofactors).map(cofactor -> cofactor / determinant).toArray();
    }
}
