package io.bmi160.recording;

import io.bmi160.api.StreamType;

/** How a stream appears in a recording. Its decimals round by less than 1 % of the chip's finest step. */
enum Quantity {
    ACCEL(StreamType.ACCEL, "accelerometer", "a", "mps2", 5),
    GYRO(StreamType.GYRO, "gyroscope", "g", "radps", 6),
    MAG(StreamType.MAG, "magnetometer", "m", "ut", 4);

    static final int AXES = 3;

    /** In SI units. Far beyond any motion sensor, so a larger value is a mistake. */
    static final long LARGEST_VALUE = 1_000_000;

    private static final double STANDARD_GRAVITY_MPS2 = 9.80665;

    final StreamType type;
    final String sensor;
    final int decimals;
    private final String letter;
    private final String siUnit;

    Quantity(StreamType type, String sensor, String letter, String siUnit, int decimals) {
        this.type = type;
        this.sensor = sensor;
        this.letter = letter;
        this.siUnit = siUnit;
        this.decimals = decimals;
    }

    /** Returns whether a sample can lack an axis, as the magnetometer's does when that axis overflows. */
    boolean mayLackAxes() {
        return this == MAG;
    }

    /** Returns a column's name without its unit, such as {@code ax}. */
    String stem(int axis) {
        return letter + "xyz".charAt(axis);
    }

    String column(int axis) {
        return stem(axis) + "_" + siUnit;
    }

    /** Returns the factor from a unit to SI, or 0 if it is not one of this quantity's. "rad/s" arrives as "rads". */
    double toSi(String unit) {
        switch (letter + " " + unit) {
            case "a ms2":
            case "g rads":
            case "g radsec":
                return 1;
            case "a g":
                return STANDARD_GRAVITY_MPS2;
            case "a mg":
                return STANDARD_GRAVITY_MPS2 / 1000;
            case "g dps":
            case "g degs":
            case "g degsec":
                return Math.PI / 180;
            default:
                return unit.equals(siUnit) ? 1 : 0;
        }
    }
}
