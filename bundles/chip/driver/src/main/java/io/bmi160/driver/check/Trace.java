package io.bmi160.driver.check;

import java.util.Arrays;

/** The samples of one axis, and what tells its noise from motion. */
final class Trace {
    private static final int PARTS = 4;

    /** Enough for a vibration at any frequency to come near a whole or a half period at one of them. */
    private static final int LAGS = 16;

    /** An axis is over its limit only if more than 0.64 of its variance is more than typical noise. */
    private static final double CORRELATION_OF_MOTION = 0.5;

    final double mean;
    final double rms;

    private final double[] deviations;

    Trace(double[] values) {
        double average = Arrays.stream(values).average().orElse(Double.NaN);
        mean = average;
        deviations = Arrays.stream(values).map(value -> value - average).toArray();
        rms = rms(0, values.length);
    }

    int size() {
        return deviations.length;
    }

    /**
     * Returns whether the variation is unlike a sensor's noise, which is steady and forgets itself once it has passed the
     * filter. A steady vibration over a wide band cannot be told from it.
     */
    boolean looksLikeMotion(int oversampling) {
        return isCorrelated(2 * oversampling) || isUnsteady((double) size() / oversampling);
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
