package io.bmi160.vibration.internal.window;

import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.internal.signal.Spectrum;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Works out and holds the levels of one axis. */
final class Levels implements AxisLevels {
    private static final double HIGH_HZ = 300;
    private static final double HIGH_SLOPE_HZ = 100;

    final float[] spectrumMps2;
    private final double accelRmsMps2;
    private final double peakMps2;
    private final double kurtosis;
    private final double velocityRmsMmps;
    private final double dominantHz;
    private final double[] bandRmsMps2;
    private final double highRmsMps2;
    /** It is filled in before the window is complete, once all axes have told the speed. */
    private final double[] orderRmsMmps = new double[Measure.ORDERS];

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
        highRmsMps2 = spec.highestHz > HIGH_HZ + HIGH_SLOPE_HZ / 2
                ? spectrum.accelRmsMps2Above(HIGH_HZ, HIGH_SLOPE_HZ)
                : Double.NaN;
        spectrumMps2 = spectrum.linesMps2();
    }

    void measureOrders(double shaftHz, Spectrum spectrum) {
        Arrays.setAll(orderRmsMmps, index -> {
            double hz = (index + 1) * shaftHz;
            return spectrum.toneRmsMps2(spectrumMps2, hz) * Spectrum.mmpsPerMps2(hz);
        });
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
    public double[] orderRmsMmps() {
        return orderRmsMmps.clone();
    }

    @Override
    public double highRmsMps2() {
        return highRmsMps2;
    }

    @Override
    public double[] spectrumMps2() {
        return IntStream.range(0, spectrumMps2.length)
                .mapToDouble(line -> spectrumMps2[line])
                .toArray();
    }
}
