package io.bmi160.vibration.internal.speed;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.vibration.internal.signal.Numbers;

/** The speeds at which the shaft can turn. Immutable. */
public final class SpeedRange {
    /** A machine that runs at one end of its range is measured on either side of it. */
    private static final double TOLERANCE = 1.01;

    public final double lowHz;
    public final double highHz;

    public SpeedRange(double lowHz, double highHz) {
        this.lowHz = lowHz;
        this.highHz = highHz;
    }

    boolean holds(double hz) {
        return hz * TOLERANCE >= lowHz && hz <= highHz * TOLERANCE;
    }

    @Override
    public String toString() {
        return ConfigValues.format(Numbers.rounded(60 * lowHz)) + " to "
                + ConfigValues.format(Numbers.rounded(60 * highHz)) + " rpm";
    }
}
