package io.bmi160.vibration.internal;

import io.bmi160.vibration.AxisLevels;
import java.util.stream.IntStream;

/** Works out and holds the levels of one axis. */
final class Levels implements AxisLevels {
    private final double accelRmsMps2;
    private final double peakMps2;
    private final double kurtosis;
    private final double velocityRmsMmps;
    private final double dominantHz;
    private final double[] bandRmsMps2;
    private final float[] spectrumMps2;

    /** It takes the mean off the samples, in place. */
    Levels(double[] mps2, double rateHz, Spectrum spectrum, WindowSpec spec) {
        subtractMean(mps2);
        double squares = 0;
        double fourthPowers = 0;
        double peak = 0;
        for (double sample : mps2) {
            double square = sample * sample;
            squares += square;
            fourthPowers += square * square;
            peak = Math.max(peak, Math.abs(sample));
        }
        accelRmsMps2 = Math.sqrt(squares / mps2.length);
        peakMps2 = peak;
        kurtosis = fourthPowers * mps2.length / (squares * squares);

        spectrum.take(mps2, rateHz);
        velocityRmsMmps = spectrum.velocityRmsMmps(spec.band);
        dominantHz = spectrum.dominantHz(spec.band);
        bandRmsMps2 = spec.bands.stream()
                .mapToDouble(band -> spec.whyNoLevel(band).isPresent() ? Double.NaN : spectrum.accelRmsMps2(band))
                .toArray();
        spectrumMps2 = spectrum.linesMps2();
    }

    /** Measured from the first sample, a constant signal becomes exactly zero. */
    private static void subtractMean(double[] samples) {
        double first = samples[0];
        double sum = 0;
        for (double sample : samples) {
            sum += sample - first;
        }
        double mean = first + sum / samples.length;
        for (int i = 0; i < samples.length; i++) {
            samples[i] -= mean;
        }
    }

    @Override
    public double accelRmsMps2() {
        return accelRmsMps2;
    }

    @Override
    public double peakMps2() {
        return peakMps2;
    }

    @Override
    public double crestFactor() {
        return peakMps2 / accelRmsMps2;
    }

    @Override
    public double kurtosis() {
        return kurtosis;
    }

    @Override
    public double velocityRmsMmps() {
        return velocityRmsMmps;
    }

    @Override
    public double dominantHz() {
        return dominantHz;
    }

    @Override
    public double[] bandRmsMps2() {
        return bandRmsMps2.clone();
    }

    @Override
    public double[] spectrumMps2() {
        return IntStream.range(0, spectrumMps2.length)
                .mapToDouble(line -> spectrumMps2[line])
                .toArray();
    }
}
