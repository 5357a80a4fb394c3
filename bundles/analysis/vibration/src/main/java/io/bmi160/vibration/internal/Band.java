package io.bmi160.vibration.internal;

import io.bmi160.support.config.ConfigValues;
import java.util.Optional;

/** A range of frequencies. Immutable. */
final class Band {
    /** Half of the accelerometer's highest rate. */
    static final double HIGHEST_HZ = 800;

    final double lowHz;
    final double highHz;

    Band(double lowHz, double highHz) {
        this.lowHz = lowHz;
        this.highHz = highHz;
    }

    /** It goes by the nominal rate, so that the answer does not change with the chip's clock. */
    Optional<String> whyUnseen(double nominalRateHz) {
        if (lowHz < nominalRateHz / 2 && highHz <= nominalRateHz / 2) {
            return Optional.empty();
        }
        return Optional.of("At accel.rate.hz = " + ConfigValues.format(nominalRateHz) + " nothing above "
                + ConfigValues.format(nominalRateHz / 2) + " Hz is seen, but the band "
                + (lowHz < highHz ? "is " + this : "begins at " + ConfigValues.format(lowHz))
                + " Hz. Raise the rate or lower the band.");
    }

    @Override
    public String toString() {
        return ConfigValues.format(lowHz) + "-" + ConfigValues.format(highHz);
    }
}
