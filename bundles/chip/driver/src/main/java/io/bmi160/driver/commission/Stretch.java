package io.bmi160.driver.commission;

import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.chip.BareChip;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import java.io.IOException;

/** Samples of both sensors over some time, during which the chip is meant to rest. Values are in mg and °/s. */
final class Stretch {
    /** About three times the spread of the noise, at the datasheet's worst for the accelerometer. */
    private static final double STILL_MG = 30;

    private static final double STILL_DPS = 1;

    private final CountSeries accel = new CountSeries(2000);
    private final CountSeries gyro = new CountSeries(125);

    /** Starts both sensors, at their finest ranges. */
    static void startSensors(BareChip chip) throws IOException, CommissioningException {
        chip.start(ChipSensor.ACCEL, Rate.HZ_100, Range.G_2);
        chip.start(ChipSensor.GYRO, Rate.HZ_100, Range.DPS_125);
    }

    static Stretch of(BareChip chip, int samples) throws IOException, CommissioningException {
        Stretch stretch = new Stretch();
        for (int i = 0; i < samples; i++) {
            stretch.extend(chip);
        }
        return stretch;
    }

    static CommissioningException moved(Channel channel, double change) {
        return new CommissioningException("The sensor moved: " + channel + " changed by " + channel.format(change)
                + ". Keep it still for four seconds, away from machines that run, and try again.");
    }

    void extend(BareChip chip) throws IOException, CommissioningException {
        accel.add(chip.sample(ChipSensor.ACCEL));
        gyro.add(chip.sample(ChipSensor.GYRO));
    }

    double[] meanAccel() {
        return accel.mean();
    }

    double mean(Channel channel) {
        return (channel.isAccel ? accel : gyro).mean()[channel.axis];
    }

    void requireStill(BareChip chip) throws IOException, CommissioningException {
        chip.requireRunning(ChipSensor.ACCEL);
        for (Channel channel : Channel.values()) {
            double spread = (channel.isAccel ? accel : gyro).spread(channel.axis);
            if (spread > (channel.isAccel ? STILL_MG : STILL_DPS)) {
                throw moved(channel, spread);
            }
        }
    }
}
