package io.bmi160.simulator.component;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.SimulatedChip;
import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.List;

/** The keys that make a specimen worse than a typical one. Immutable. */
final class Flaws {
    private static final List<String> AXES =
            Arrays.asList("none", "accel.x", "accel.y", "accel.z", "gyro.x", "gyro.y", "gyro.z");

    private final double noiseFactor;
    private final double[] accelOffsetMg;
    private final double[] gyroOffsetDps;
    private final String deadAxis;

    Flaws(ConfigValues values) {
        noiseFactor = values.number("noise.factor", 1, 0, 1000);
        accelOffsetMg = Numbers.readAxes(values, "accel.offset.mg", 2000);
        gyroOffsetDps = Numbers.readAxes(values, "gyro.offset.dps", 2000);
        deadAxis = values.choice("dead.axis", "none", AXES, axis -> axis);
    }

    SimulatedChip build(SimulatedChip.Builder builder) {
        if (accelOffsetMg.length > 0) {
            builder.accelOffsetMg(accelOffsetMg[0], accelOffsetMg[1], accelOffsetMg[2]);
        }
        if (gyroOffsetDps.length > 0) {
            builder.gyroOffsetDps(gyroOffsetDps[0], gyroOffsetDps[1], gyroOffsetDps[2]);
        }
        SimulatedChip chip = builder.noiseFactor(noiseFactor).build();
        int dead = AXES.indexOf(deadAxis) - 1;
        if (dead >= 0) {
            chip.faults().breakAxis(dead < 3 ? StreamType.ACCEL : StreamType.GYRO, dead % 3);
        }
        return chip;
    }

    /** Returns something that is equal for the same flaws. */
    List<Object> facts() {
        return Arrays.asList(noiseFactor, Arrays.toString(accelOffsetMg), Arrays.toString(gyroOffsetDps), deadAxis);
    }
}
