package io.bmi160.driver.commission;

import io.bmi160.api.commissioning.CommissioningException;

/** The six things that have an offset, in the order of their registers. Values are in mg and °/s. */
enum Channel {
    ACCEL_X(true, 0),
    ACCEL_Y(true, 1),
    ACCEL_Z(true, 2),
    GYRO_X(false, 0),
    GYRO_Y(false, 1),
    GYRO_Z(false, 2);

    static final double MPS2_PER_MG = 9.80665e-3;

    final boolean isAccel;
    final int axis;

    /** The offset register's step. */
    final double step;

    /** The register holds from minus this to one less than it. */
    final int countLimit;

    final double siPerUnit;

    Channel(boolean isAccel, int axis) {
        this.isAccel = isAccel;
        this.axis = axis;
        step = isAccel ? 3.9 : 0.061;
        countLimit = isAccel ? 128 : 512;
        siPerUnit = isAccel ? MPS2_PER_MG : Math.PI / 180;
    }

    /** Returns the nearest count, or throws if the register cannot hold it. */
    int countOf(double offset) throws CommissioningException {
        double count = Math.rint(offset / step);
        if (!(count >= -countLimit && count < countLimit)) {
            throw new CommissioningException("An offset of " + format(offset) + " for " + this
                    + " is beyond the chip's range of " + format(-countLimit * step) + " to "
                    + format((countLimit - 1) * step) + ".");
        }
        return (int) count;
    }

    /** Returns the name in the state file and in results. */
    String key() {
        return (isAccel ? "accel." : "gyro.") + CountSeries.AXES.charAt(axis);
    }

    String format(double value) {
        return Figures.text(value, isAccel ? 1 : 3) + (isAccel ? " mg" : " deg/s");
    }

    @Override
    public String toString() {
        return (isAccel ? "the accelerometer's " : "the gyroscope's ") + CountSeries.AXES.charAt(axis);
    }
}
