package io.bmi160.vibration.internal;

import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.Condition;
import java.util.Locale;

/** A level that has thresholds. */
enum Quantity {
    VELOCITY("velocity", "mmps", "mm/s", 0.2),
    ACCEL("accel", "mps2", "m/s²", 0.1);

    final String word;
    final String unitWord;
    final String unit;
    /** Twice the chip's noise at 1600 Hz with the band from 10 Hz. Below it, a change says little of the machine. */
    final double noiseMargin;

    Quantity(String word, String unitWord, String unit, double noiseMargin) {
        this.word = word;
        this.unitWord = unitWord;
        this.unit = unit;
        this.noiseMargin = noiseMargin;
    }

    double of(AxisLevels levels) {
        return this == VELOCITY ? levels.velocityRmsMmps() : levels.accelRmsMps2();
    }

    double highestIn(Window window) {
        return Math.max(of(window.x()), Math.max(of(window.y()), of(window.z())));
    }

    /** Returns a name such as {@code velocity.rms.mmps}. */
    String key() {
        return word + ".rms." + unitWord;
    }

    String thresholdKey(Condition severity) {
        return severity.name().toLowerCase(Locale.ROOT) + "." + word + "." + unitWord;
    }
}
