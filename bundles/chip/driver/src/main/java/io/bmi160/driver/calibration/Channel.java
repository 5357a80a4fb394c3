package io.bmi160.driver.calibration;

import io.bmi160.api.commissioning.CommissioningException;

/** The six things that have an offset, in the order of their registers. Values are in mg and °/s. */
public enum Channel {
    ACCEL_X(true, 0),
    ACCEL_Y(true, 1),
    ACCEL_Z(true, 2),
    GYRO_X(false, 0),
    GYRO_Y(false, 1),
    GYRO_Z(false, 2);

    public final boolean isAccel;
    public final int axis;

    /** The offset register's step. */
    public final double step;

    /** The register holds from minus this to one less than it. */
    final int countLimit;

    public final double siPerUnit;

    Channel(boolean isAccel, int axis) {
        this.isAccel = isAccel;
        this.axis = axis;
        step = isAccel ? 3.9 : 0.061;
        countLimit = isAccel ? 128 : 512;
        siPerUnit = isAccel ? 9.80665e-3 : Math.PI / 180;
    }

    /** Returns the nearest count, or throws if the register cannot hold it. */
    public int countOf(double offset) throws CommissioningException {
        double count = Math.rint(offset / step);
        if (!(count >= -countLimit && count < countLimit)) {
            throw new CommissioningException("An offset of " + format(offset) + " for " + this
                    + " is beyond the chip's range of " + format(-countLimit * step) + " to "
                    + format((countLimit - 1) * step) + ".");
        }
        return (int) count;
    }

    /** Returns its name in the state file. */
    String key() {
        return (isAccel ? "accel." : "gyro.") + "xyz".charAt(axis) + ".counts";
    }

    /** Writes a value with its unit. */
    public String format(double value) {
        return Units.text(value, isAccel ? 1 : 3) + (isAccel ? " mg" : " deg/s");
    }

    @Override
    public String toString() {
        return (isAccel ? "the accelerometer's " : "the gyroscope's ") + "xyz".charAt(axis);
    }
}
