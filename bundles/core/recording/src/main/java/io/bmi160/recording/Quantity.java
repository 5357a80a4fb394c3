package io.bmi160.recording;

import io.bmi160.api.StreamType;
import java.util.Locale;

/** How a stream appears in a recording. Its decimals round by less than 1 % of the chip's finest step. */
enum Quantity {
    ACCEL(StreamType.ACCEL, "accelerometer", "a", "mps2", 5, "mps2, mmps2, g or mg, or in counts as g/16384"),
    GYRO(StreamType.GYRO, "gyroscope", "g", "radps", 6, "radps or dps, or in counts as dps/16.4"),
    MAG(StreamType.MAG, "magnetometer", "m", "ut", 4, "ut, nt, t, gauss or mgauss");

    static final int AXES = 3;

    /** In SI units. Far beyond any motion sensor, so a larger value is a mistake. */
    static final long LARGEST_VALUE = 1_000_000;

    final StreamType type;
    final String sensor;
    final int decimals;
    final String letter;
    final String unitsCure;
    private final String siUnit;

    Quantity(StreamType type, String sensor, String letter, String siUnit, int decimals, String unitsCure) {
        this.unitsCure = unitsCure;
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

    /** Returns its word in {@code --columns}. */
    String role() {
        return name().toLowerCase(Locale.ROOT);
    }

    String column(int axis) {
        return letter + "xyz".charAt(axis) + "_" + siUnit;
    }
}
