package io.bmi160.driver.commission;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.chip.BareChip;
import io.bmi160.driver.chip.ChipSensor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Raw counts of one sensor along the chip's axes, and their statistics in the unit of its range. */
final class CountSeries {
    static final String AXES = "xyz";

    private static final int JUMP_COUNTS = 3;

    private final double unitsPerCount;
    private final List<int[]> samples = new ArrayList<>();

    /** Starts empty, for a sensor that reads up to {@code range}. */
    CountSeries(double range) {
        unitsPerCount = range / 32768;
    }

    static CountSeries of(BareChip chip, ChipSensor sensor, double range, int length)
            throws IOException, CommissioningException {
        CountSeries series = new CountSeries(range);
        for (int i = 0; i < length; i++) {
            series.add(chip.sample(sensor));
        }
        return series;
    }

    void add(int[] counts) {
        samples.add(counts);
    }

    double[] mean() {
        return IntStream.range(0, 3)
                .mapToDouble(axis -> statistics(axis).getAverage())
                .toArray();
    }

    /** Returns the distance between the least and the largest value. */
    double spread(int axis) {
        DoubleSummaryStatistics statistics = statistics(axis);
        return statistics.getMax() - statistics.getMin();
    }

    double standardDeviation(int axis) {
        double mean = statistics(axis).getAverage();
        double squares = samples.stream()
                .mapToDouble(counts -> Math.pow(counts[axis] * unitsPerCount - mean, 2))
                .sum();
        return spread(axis) == 0 ? 0 : Math.sqrt(squares / samples.size());
    }

    /** Returns whether most samples jump about. Third differences leave little of smooth motion and its rounding. */
    boolean isNoisy(int axis) {
        int[] counts = samples.stream().mapToInt(sample -> sample[axis]).toArray();
        long jumps = IntStream.range(3, counts.length)
                .filter(i -> Math.abs(counts[i] - 3 * counts[i - 1] + 3 * counts[i - 2] - counts[i - 3]) >= JUMP_COUNTS)
                .count();
        return 2 * jumps >= counts.length;
    }

    private DoubleSummaryStatistics statistics(int axis) {
        return samples.stream()
                .mapToDouble(counts -> counts[axis] * unitsPerCount)
                .summaryStatistics();
    }
}
