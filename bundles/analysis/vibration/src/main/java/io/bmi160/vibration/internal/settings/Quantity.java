package io.bmi160.vibration.internal.settings;

import io.bmi160.vibration.AxisLevels;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationWindow;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A level that has thresholds. */
public enum Quantity {
    VELOCITY("velocity", "velocity", true, 0.25),
    ACCEL("accel", "accel", false, 0.25),
    /** A shaft's orbit turns with the load, so its weak axis varies more. */
    ORDER1("order1", "shaft-speed velocity", true, 0.5),
    HIGH("high", "high-frequency accel", false, 0.25);

    /** Those that are judged with or without a speed. Each of the others is a part of one of them. */
    public static final List<Quantity> OVERALL = Collections.unmodifiableList(Arrays.asList(VELOCITY, ACCEL));

    public final String word;
    /** What a sentence calls it. */
    public final String label;

    public final String unit;
    /** Twice the chip's noise at 1600 Hz with the band from 10 Hz. Below it, a change says little of the machine. */
    public final double noiseMargin;
    /** By what share a steady level may move one way. Velocity rests on the few lowest lines, and so varies more. */
    public final double steadyDrift;
    /** By what share it may move to and fro. */
    public final double steadyScatter;
    /** Levels that differ by this factor belong to different states of the machine. */
    public final double stepRatio;

    /** An axis that hardly moves would otherwise alarm at a trifle, such as a neighbour's start. */
    public final double leastShareOfStrongestAxis;
    /** With which power of the speed it grows for one unbalance. */
    public final int speedExponent;

    private final boolean isVelocity;

    Quantity(String word, String label, boolean isVelocity, double leastShareOfStrongestAxis) {
        this.word = word;
        this.label = label;
        this.isVelocity = isVelocity;
        this.leastShareOfStrongestAxis = leastShareOfStrongestAxis;
        unit = isVelocity ? "mm/s" : "m/s²";
        noiseMargin = isVelocity ? 0.2 : 0.1;
        steadyDrift = isVelocity ? 0.05 : 0.01;
        steadyScatter = isVelocity ? 0.2 : 0.06;
        stepRatio = isVelocity ? 1.8 : 1.5;
        speedExponent = isVelocity ? 1 : 2;
    }

    /** Returns the quantity that this is a part of, or itself. */
    public Quantity overall() {
        return isVelocity ? VELOCITY : ACCEL;
    }

    public boolean isOverall() {
        return this == overall();
    }

    public double of(AxisLevels levels) {
        if (isOverall()) {
            return isVelocity ? levels.velocityRmsMmps() : levels.accelRmsMps2();
        }
        return isVelocity ? levels.orderRmsMmps()[0] : levels.highRmsMps2();
    }

    public double highestIn(VibrationWindow window) {
        return Math.max(of(window.x()), Math.max(of(window.y()), of(window.z())));
    }

    /** Returns the level of all axes together, which does not depend on how they are turned. */
    public double totalIn(VibrationWindow window) {
        return Math.hypot(of(window.x()), Math.hypot(of(window.y()), of(window.z())));
    }

    /** Returns a name such as {@code velocity.rms.mmps}. */
    public String key() {
        return word + ".rms." + unitWord();
    }

    public String thresholdKey(Condition severity) {
        return severity.name().toLowerCase(Locale.ROOT) + "." + overall().word + "." + unitWord();
    }

    private String unitWord() {
        return isVelocity ? "mmps" : "mps2";
    }
}
