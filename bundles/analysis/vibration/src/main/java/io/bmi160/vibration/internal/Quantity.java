package io.bmi160.vibration.internal;

import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.Condition;
import java.util.Locale;

/** A level that has thresholds. */
enum Quantity {
    VELOCITY("velocity", "mmps", "mm/s", 0.2, 0.05, 0.2, 1.8),
    ACCEL("accel", "mps2", "m/s²", 0.1, 0.01, 0.06, 1.5);

    final String word;
    final String unitWord;
    final String unit;
    /** Twice the chip's noise at 1600 Hz with the band from 10 Hz. Below it, a change says little of the machine. */
    final double noiseMargin;
    /** By what share a steady level may move one way. Velocity rests on the few lowest lines, and so varies more. */
    final double steadyDrift;
    /** By what share it may move to and fro. */
    final double steadyScatter;
    /** Levels that differ by this factor belong to different states of the machine. */
    final double stepRatio;

    Quantity(
            String word,
            String unitWord,
            String unit,
            double noiseMargin,
            double steadyDrift,
            double steadyScatter,
            double stepRatio) {
        this.word = word;
        this.unitWord = unitWord;
        this.unit = unit;
        this.noiseMargin = noiseMargin;
        this.steadyDrift = steadyDrift;
        this.steadyScatter = steadyScatter;
        this.stepRatio = stepRatio;
    }

    double of(AxisLevels levels) {
        return this == VELOCITY ? levels.velocityRmsMmps() : levels.accelRmsMps2();
    }

    double highestIn(Window window) {
        return Math.max(of(window.x()), Math.max(of(window.y()), of(window.z())));
    }

    /** Returns the level of all axes together, which does not depend on how they are turned. */
    double totalIn(Window window) {
        return Math.hypot(of(window.x()), Math.hypot(of(window.y()), of(window.z())));
    }

    /** Returns a name such as {@code velocity.rms.mmps}. */
    String key() {
        return word + ".rms." + unitWord;
    }

    String thresholdKey(Condition severity) {
        return severity.name().toLowerCase(Locale.ROOT) + "." + word + "." + unitWord;
    }
}
