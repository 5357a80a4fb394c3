package io.bmi160.commissioning.check;

import io.bmi160.commissioning.measure.Series;
import java.util.ArrayList;
import java.util.List;

/** Judges noise, gravity and the gyroscope's offset. Each needs a sensor at rest, so motion is no failure. */
final class SignalChecks {
    /** Table 2: the sensitivity is within 4 %, and the offset typically within 150 mg over the chip's life. */
    private static final double GRAVITY_TOLERANCE_G = 0.04 + 0.15;

    /** Twice the typical figure of table 3, which has no maximum. */
    private static final double GYRO_OFFSET_DPS = 6;

    private static final int SAMPLES_FOR_MEAN = 3;
    private static final String MOVING =
            "The sensor is moving or vibrating. Let it rest, with any machine off, and check again.";

    private final Signal accel;
    private final Signal gyro;
    private final boolean moving;
    private final List<Verdict> verdicts = new ArrayList<>();

    /** Takes the acceleration in mg and the angular rate in °/s. */
    SignalChecks(Signal accel, Signal gyro) {
        this.accel = accel;
        this.gyro = gyro;
        moving = accel.showsMotion() || gyro.showsMotion();
    }

    /** Takes the reason to give for each sensor if it has no samples at all. */
    List<Verdict> judge(String whyNoAccel, String whyNoGyro) {
        judgeNoise("noise.accel", accel, "mg", whyNoAccel);
        judgeNoise("noise.gyro", gyro, "dps", whyNoGyro);
        if (hasEnough("gravity", accel, SAMPLES_FOR_MEAN, whyNoAccel)) {
            double mg = Math.hypot(Math.hypot(accel.axes[0].mean, accel.axes[1].mean), accel.axes[2].mean);
            judgeAtRest(
                    "gravity",
                    Figure.around(mg / 1000, 1, GRAVITY_TOLERANCE_G, "g"),
                    "At rest the chip should feel 1 g. Check that the board is not bent or clamped, and run"
                            + " 'calibrate'.");
        }
        if (hasEnough("offset.gyro", gyro, SAMPLES_FOR_MEAN, whyNoGyro)) {
            for (int axis = 0; axis < 3; axis++) {
                judgeAtRest(
                        "offset.gyro." + Series.AXES.charAt(axis),
                        Figure.around(gyro.axes[axis].mean, 0, GYRO_OFFSET_DPS, "dps"),
                        "Unless the sensor is turning steadily, run 'calibrate'.");
            }
        }
        return verdicts;
    }

    private void judgeNoise(String name, Signal signal, String unit, String whyNone) {
        if (hasEnough(name, signal, signal.samplesForNoise(), whyNone)) {
            for (int axis = 0; axis < 3; axis++) {
                Figure rms =
                        Figure.atMost(signal.varies(axis) ? signal.axes[axis].rms : 0, signal.noiseLimit(axis), unit);
                verdicts.add(noise(name + "." + Series.AXES.charAt(axis), rms, signal.isStuck(axis)));
            }
        }
    }

    /** Motion only adds to the noise, so a figure within the limit passes even then. */
    private Verdict noise(String name, Figure rms, boolean stuck) {
        if (stuck) {
            return accel.varies() || gyro.varies()
                    ? Verdict.fail(name, rms, "The axis is dead: its value never changes. Replace the chip.")
                    : Verdict.skip(name, rms, "No axis changes at all, as on a simulated chip without noise.");
        }
        if (moving && !rms.isWithinLimits()) {
            return Verdict.skip(name, rms, MOVING);
        }
        return Verdict.judge(
                name,
                rms,
                "Too noisy. If the mounting vibrates, check again at rest. Otherwise check the supply and its"
                        + " 100 nF capacitors, or replace the chip.");
    }

    private void judgeAtRest(String name, Figure mean, String cure) {
        verdicts.add(moving ? Verdict.skip(name, mean, MOVING) : Verdict.judge(name, mean, cure));
    }

    private boolean hasEnough(String name, Signal signal, int needed, String whyNone) {
        if (signal.size() == 0) {
            verdicts.add(Verdict.skip(name, whyNone));
        } else if (signal.size() < needed) {
            verdicts.add(Verdict.skip(
                    name, "It takes " + needed + " samples, and " + signal.size() + " came. Check at a higher rate."));
        }
        return signal.size() >= needed;
    }
}
