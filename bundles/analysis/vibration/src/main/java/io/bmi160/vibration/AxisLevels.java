package io.bmi160.vibration;

import org.osgi.annotation.versioning.ProviderType;

/** One axis in one window, without its mean and so without gravity. What a constant signal leaves undefined is NaN. Immutable. */
@ProviderType
public interface AxisLevels {
    /** Returns the RMS of the acceleration, at all frequencies. */
    double accelRmsMps2();

    /** Returns the largest distance of a sample from the mean. */
    double peakMps2();

    /** Returns the peak divided by the RMS. */
    double crestFactor();

    /** Returns the kurtosis: 1.5 for a sine, 3 for Gaussian noise, and more for knocks. */
    double kurtosis();

    /** Returns the RMS of the velocity within the band, in mm/s. */
    double velocityRmsMmps();

    /** Returns the frequency of the highest peak of acceleration within the band; NaN if there is none. */
    double dominantHz();

    /** Returns the acceleration RMS in each of the configured {@code bands}; NaN for one that the rate or the window cannot give. */
    double[] bandRmsMps2();

    /** Returns the velocity RMS at once, twice and three times the shaft's speed; NaN without a speed, or above half the rate. */
    double[] orderRmsMmps();

    /** Returns the acceleration RMS above 300 Hz; NaN at a rate below 800 Hz. */
    double highRmsMps2();

    /** Returns the spectrum from 0 Hz to half the rate. A sine that lies on a line gives its RMS there. */
    double[] spectrumMps2();
}
