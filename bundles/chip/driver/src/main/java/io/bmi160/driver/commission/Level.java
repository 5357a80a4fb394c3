package io.bmi160.driver.commission;

import io.bmi160.api.Vector3;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.chip.BareChip;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.settings.Mount;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The attitude that counts as level: what the accelerometer read there, along the chip's axes and without offsets. So it
 * stays level whatever mounting and offsets come later. Immutable.
 */
final class Level {
    private static final long SETTLING_NANOS = 50_000_000;

    /** Vibration averages out within a block, and a change of attitude shows between them. */
    private static final int BLOCKS = 4;

    private static final int BLOCK_SAMPLES = 50;

    /** About 0.6°. */
    private static final double STEADY_MG = 10;

    private static final double GRAVITY_TOLERANCE_MG = 300;
    private static final int MICRO_G_LIMIT = 8_000_000;
    private static final Channel[] ACCEL = {Channel.ACCEL_X, Channel.ACCEL_Y, Channel.ACCEL_Z};

    private final double[] rawMg;

    private Level(double[] rawMg) {
        this.rawMg = rawMg;
    }

    /** Returns what the chip read along its axes, which tells one level from another. */
    String upText() {
        return String.format(Locale.ROOT, "%.1f,%.1f,%.1f", rawMg[0], rawMg[1], rawMg[2]);
    }

    static Level measure(BareChip chip, OffsetCounts inForce) throws IOException, CommissioningException {
        chip.start(ChipSensor.ACCEL, Rate.HZ_100, Range.G_8);
        chip.set(OffsetCounts.LAST_REGISTER, 0);
        chip.rest(SETTLING_NANOS);
        List<double[]> blocks = new ArrayList<>();
        for (int block = 0; block < BLOCKS; block++) {
            blocks.add(
                    CountSeries.of(chip, ChipSensor.ACCEL, 8000, BLOCK_SAMPLES).mean());
        }
        chip.requireRunning(ChipSensor.ACCEL);
        double[] rawMg = new double[3];
        for (Channel channel : ACCEL) {
            DoubleSummaryStatistics means =
                    blocks.stream().mapToDouble(mean -> mean[channel.axis]).summaryStatistics();
            if (means.getMax() - means.getMin() > STEADY_MG) {
                throw Stretch.moved(channel, means.getMax() - means.getMin());
            }
            rawMg[channel.axis] = means.getAverage();
        }
        Level level = new Level(rawMg);
        double[] up = level.up(inForce);
        double gravityMg = new Vector3(up[0], up[1], up[2]).magnitude();
        if (Math.abs(gravityMg - 1000) > GRAVITY_TOLERANCE_MG) {
            throw new CommissioningException("The sensor feels " + Figures.text(gravityMg, 0)
                    + " mg, which is not gravity alone. Keep it at rest; if it is, see 'offsets' and run 'selftest'.");
        }
        return level;
    }

    /** Reads a state file's content, or throws {@link IllegalArgumentException}. */
    static Level parse(Map<String, String> content) {
        double[] rawMg = new double[3];
        Arrays.setAll(rawMg, axis -> StoredItem.wholeNumber(content, key(axis), -MICRO_G_LIMIT, MICRO_G_LIMIT) / 1e3);
        return new Level(rawMg);
    }

    Map<String, String> content() {
        Map<String, String> content = new HashMap<>();
        for (int axis = 0; axis < 3; axis++) {
            content.put(key(axis), String.valueOf(Math.round(1e3 * rawMg[axis])));
        }
        return content;
    }

    /** Returns the mounting under which this attitude reads level. */
    Mount applyTo(Mount configured, OffsetCounts inForce) {
        return configured.levelled(up(inForce));
    }

    /** Returns how far this attitude is from level under a mounting. */
    double tiltRadians(Mount configured, OffsetCounts inForce) {
        double[] up = up(inForce);
        return Math.atan2(
                Math.hypot(configured.component(0, up), configured.component(1, up)), configured.component(2, up));
    }

    private double[] up(OffsetCounts inForce) {
        return Arrays.stream(ACCEL)
                .mapToDouble(channel -> rawMg[channel.axis] + inForce.get(channel))
                .toArray();
    }

    private static String key(int axis) {
        return ACCEL[axis].key() + ".ug";
    }
}
