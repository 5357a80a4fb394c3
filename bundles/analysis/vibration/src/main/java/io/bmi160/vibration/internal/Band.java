package io.bmi160.vibration.internal;

import io.bmi160.support.config.ConfigValues;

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

    @Override
    public String toString() {
        return ConfigValues.format(lowHz) + "-" + ConfigValues.format(highHz);
    }
}
