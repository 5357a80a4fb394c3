package io.bmi160.vibration.internal;

import io.bmi160.vibration.AxisLevels;

/** The single numbers of an axis, under the name that readings, EventAdmin and JSON share. */
enum Measure {
    ACCEL_RMS("accel.rms.mps2", "m/s²", "Acceleration RMS"),
    PEAK("peak.mps2", "m/s²", "Peak acceleration"),
    CREST_FACTOR("crest.factor", "", "Crest factor"),
    KURTOSIS("kurtosis", "", "Kurtosis"),
    VELOCITY_RMS("velocity.rms.mmps", "mm/s", "Velocity RMS"),
    DOMINANT("dominant.hz", "Hz", "Dominant frequency");

    final String key;
    final String unit;
    final String summary;

    Measure(String key, String unit, String summary) {
        this.key = key;
        this.unit = unit;
        this.summary = summary;
    }

    /** Bands are numbered from 1. */
    static String bandKey(int index) {
        return "band" + (index + 1) + ".rms.mps2";
    }

    double of(AxisLevels levels) {
        switch (this) {
            case ACCEL_RMS:
                return levels.accelRmsMps2();
            case PEAK:
                return levels.peakMps2();
            case CREST_FACTOR:
                return levels.crestFactor();
            case KURTOSIS:
                return levels.kurtosis();
            case VELOCITY_RMS:
                return levels.velocityRmsMmps();
            default:
                return levels.dominantHz();
        }
    }
}
