package io.bmi160.commissioning.measure;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** The samples of one axis, and what tells its noise from motion. */
public final class Axis {
    private static final int PARTS = 4;

    /** Enough for a vibration at any frequency to come near a whole or a half period at one of them. */
    private static final int LAGS = 16;

    /** An axis is over its limit only if more than 0.64 of its variance is more than typical noise. */
    private static final double CORRELATION_OF_MOTION = 0.5;

    public final double mean;
    public final double rms;
    /** The distance between the least and the largest value. */
    public final double spread;

    private final double[] deviations;

    /** Works out their statistics. */
    public Axis(double[] values) {
        DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
        mean = values.length == 0 ? Double.NaN : all.getAverage();
        spread = all.getMax() - all.getMin();
        deviations =
                Arrays.stream(values).map(value -> value - all.getAverage()).toArray();
        rms = spread == 0 ? 0 : rms(0, values.length);
    }

    /** Returns the number of samples. */
    public int size() {
        return deviations.length;
    }

    /**
     * Returns whether the variation is unlike a sensor's noise, which is steady and forgets itself once it has passed the
     * filter. A steady vibration over a wide band cannot be told from it.
     */
    public boolean showsMotion(int oversampling) {
        return isCorrelated(2 * oversampling) || isUnsteady((double) size() / oversampling);
    }

    /** Returns whether most samples jump by three counts. Third differences leave little of smooth motion and its rounding. */
    boolean isNoisy(double count) {
        double[] d = deviations;
        long jumps = IntStream.range(3, size())
                .filter(i -> Math.abs(d[i] - 3 * d[i - 1] + 3 * d[i - 2] - d[i - 3]) > 2.5 * count)
                .count();
        return 2 * jumps >= size();
    }

    private boolean isCorrelated(int firstLag) {
        for (int lag = firstLag; lag < firstLag + LAGS && lag < size() / 2; lag++) {
            double sum = 0;
            for (int i = lag; i < size(); i++) {
                sum += deviations[i] * deviations[i - lag];
            }
            if (Math.abs(sum) > CORRELATION_OF_MOTION * size() * rms * rms) {
                return true;
            }
        }
        return false;
    }

    private boolean isUnsteady(double independentSamples) {
        double quietest = Double.POSITIVE_INFINITY;
        double loudest = 0;
        for (int part = 0; part < PARTS; part++) {
            double partRms = rms(part * size() / PARTS, (part + 1) * size() / PARTS);
            quietest = Math.min(quietest, partRms);
            loudest = Math.max(loudest, partRms);
        }
        // By chance alone the ratio of two parts scatters by 1 / sqrt(their samples).
        return loudest > quietest * Math.max(1.5, 1 + 8 / Math.sqrt(independentSamples / PARTS));
    }

    private double rms(int from, int to) {
        return Math.sqrt(Arrays.stream(deviations, from, to)
                .map(deviation -> deviation * deviation)
                .average()
                .orElse(Double.NaN));
    }
}
