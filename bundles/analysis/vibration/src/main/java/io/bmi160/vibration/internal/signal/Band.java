package io.bmi160.vibration.internal.signal;

import io.bmi160.support.config.ConfigValues;

/** A range of frequencies. Immutable. */
public final class Band {
    /** Half of the accelerometer's highest rate. */
    public static final double HIGHEST_HZ = 800;

    public final double lowHz;
    public final double highHz;

    public Band(double lowHz, double highHz) {
        this.lowHz = lowHz;
        this.highHz = highHz;
    }

    @Override
    public String toString() {
        return ConfigValues.format(lowHz) + "-" + ConfigValues.format(highHz);
    }
}
