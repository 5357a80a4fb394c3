package io.bmi160.commissioning.measure;

import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.calibration.Calibration;
import io.bmi160.driver.calibration.OffsetCounts;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import java.io.IOException;
import java.util.EnumSet;

/** Measures the attitude that is to count as level. */
public final class Levelling {
    private static final long SETTLING_NANOS = 50_000_000;
    /** Vibration averages out within a block, and a change of attitude shows between them. */
    private static final int BLOCKS = 4;

    private static final int BLOCK_SAMPLES = 50;
    /** About 0.6°. */
    private static final double STEADY_MG = 10;

    private static final double GRAVITY_TOLERANCE_MG = 300;

    private Levelling() {}

    /** Returns it as {@link Calibration#level}. Throws if the sensor moves, or with the offsets in force does not feel gravity alone. */
    public static Vector3 measure(BareChip chip, OffsetCounts inForce) throws IOException, CommissioningException {
        chip.start(ChipSensor.ACCEL, Rate.HZ_100, Range.G_8);
        chip.bus.set(OffsetCounts.LAST_REGISTER, 0);
        chip.bus.rest(SETTLING_NANOS);
        Series blocks = new Series();
        while (blocks.size() < BLOCKS) {
            blocks.add(chip.record(BLOCK_SAMPLES, ChipSensor.ACCEL).means());
        }
        chip.requireRunning(ChipSensor.ACCEL);
        for (Channel channel : EnumSet.range(Channel.ACCEL_X, Channel.ACCEL_Z)) {
            if (blocks.axis(channel.axis).spread > STEADY_MG) {
                throw BareChip.moved(channel, blocks.axis(channel.axis).spread);
            }
        }
        double[] rawMg = blocks.means();
        Vector3 level = new Vector3(rawMg[0], rawMg[1], rawMg[2]);
        double[] up = inForce.addedTo(level);
        double gravityMg = new Vector3(up[0], up[1], up[2]).magnitude();
        if (Math.abs(gravityMg - 1000) > GRAVITY_TOLERANCE_MG) {
            throw new CommissioningException("The sensor feels " + Units.text(gravityMg, 0)
                    + " mg, which is not gravity alone. Keep it at rest; if it is, see 'offsets' and run 'selftest'.");
        }
        return level;
    }
}
