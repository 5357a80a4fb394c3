package io.bmi160.vibration.internal.window;

import io.bmi160.vibration.AxisLevels;
import java.util.function.ToDoubleFunction;

/** The single numbers of an axis, under the name that readings, EventAdmin and JSON share. */
public enum Measure {
    ACCEL_RMS("accel.rms.mps2", "m/s²", "Acceleration RMS", AxisLevels::accelRmsMps2),
    PEAK("peak.mps2", "m/s²", "Peak acceleration", AxisLevels::peakMps2),
    CREST_FACTOR("crest.factor", "", "Crest factor", AxisLevels::crestFactor),
    KURTOSIS("kurtosis", "", "Kurtosis", AxisLevels::kurtosis),
    VELOCITY_RMS("velocity.rms.mmps", "mm/s", "Velocity RMS", AxisLevels::velocityRmsMmps),
    DOMINANT("dominant.hz", "Hz", "Dominant frequency", AxisLevels::dominantHz);

    /** How many multiples of the shaft's speed have a level. */
    public static final int ORDERS = 3;

    public final String key;
    public final String unit;
    public final String summary;

    @SuppressWarnings("ImmutableEnumChecker") // A getter has no state.
    private final ToDoubleFunction<AxisLevels> getter;

    Measure(String key, String unit, String summary, ToDoubleFunction<AxisLevels> getter) {
        this.key = key;
        this.unit = unit;
        this.summary = summary;
        this.getter = getter;
    }

    /** Bands are numbered from 1. */
    public static String bandKey(int index) {
        return "band" + (index + 1) + ".rms.mps2";
    }

    public static String orderKey(int index) {
        return "order" + (index + 1) + ".rms.mmps";
    }

    public double of(AxisLevels levels) {
        return getter.applyAsDouble(levels);
    }
}
