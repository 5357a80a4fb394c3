package io.bmi160.commissioning.check;

/** The datasheet's noise for one sensor's rate, filter and power mode, in mg or in °/s. Immutable. */
final class NoiseSpec {
    /** Table 13, from 12.5 Hz to 1600 Hz. Table 9 has the same figures, for means of 128 samples down to 1. */
    private static final double[] ACCEL_XY_MG = {0.5, 0.6, 0.9, 1.3, 1.8, 2.5, 3.6, 5.2};

    private static final double[] ACCEL_Z_MG = {0.5, 0.6, 0.9, 1.3, 1.8, 2.5, 3.2, 3.7};

    /** Table 2 allows 300 µg/√Hz where 180 is typical. */
    private static final double ACCEL_WORST_CASE = 300.0 / 180;

    /** Over half the rate, this gives the 0.07 °/s that table 3 has at 200 Hz. */
    private static final double GYRO_DPS_PER_ROOT_HZ = 0.007;

    /** Table 3 has no maximum. */
    private static final double GYRO_WORST_CASE = 2;

    private static final int SLOWEST_ACCEL_CODE = 5;
    private static final int NORMAL_FILTER = 2;
    private static final double GYRO_UNFILTERED_HZ = 6400;

    /** How many samples in a row share their noise, because the filter is narrower than the rate. */
    final int oversampling;

    private final double typicalXy;
    private final double typicalZ;
    private final double worstCase;

    private NoiseSpec(double normalXy, double normalZ, int oversampling, double worstCase) {
        this.oversampling = oversampling;
        this.worstCase = worstCase;
        typicalXy = normalXy / Math.sqrt(oversampling);
        typicalZ = normalZ / Math.sqrt(oversampling);
    }

    /** Takes ACC_CONF, and whether the FIFO gets filtered data. Downsampling drops samples, and leaves the noise. */
    static NoiseSpec ofAccel(int conf, boolean filtered) {
        int last = ACCEL_XY_MG.length - 1;
        int bandwidth = conf >> 4 & 7;
        boolean averages = (conf & 0x80) != 0;
        int column = !filtered ? last : averages ? last - bandwidth : (conf & 0x0F) - SLOWEST_ACCEL_CODE;
        column = Math.max(0, Math.min(column, last));
        return new NoiseSpec(
                ACCEL_XY_MG[column],
                ACCEL_Z_MG[column],
                filtered && !averages ? oversampling(bandwidth) : 1,
                ACCEL_WORST_CASE);
    }

    /** The same for GYR_CONF. */
    static NoiseSpec ofGyro(int conf, boolean filtered) {
        double hz = filtered ? Math.scalb(100.0, (conf & 0x0F) - 8) : GYRO_UNFILTERED_HZ;
        double dps = GYRO_DPS_PER_ROOT_HZ * Math.sqrt(hz / 2);
        return new NoiseSpec(dps, dps, filtered ? oversampling(conf >> 4 & 3) : 1, GYRO_WORST_CASE);
    }

    double typical(int axis) {
        return axis == 2 ? typicalZ : typicalXy;
    }

    /** Returns the most that a sound chip may show, with the noise of rounding to counts of this size. */
    double limit(int axis, double count) {
        return Math.hypot(worstCase * typical(axis), count / Math.sqrt(12));
    }

    private static int oversampling(int bandwidth) {
        return 1 << Math.max(0, NORMAL_FILTER - bandwidth);
    }
}
