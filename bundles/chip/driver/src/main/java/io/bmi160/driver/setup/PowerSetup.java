package io.bmi160.driver.setup;

import io.bmi160.api.PowerMode;
import io.bmi160.api.StreamType;
import io.bmi160.driver.chip.ChipPower;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.plan.Plan;
import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;

/**
 * Chooses each sensor's power mode. The FIFO cannot be read in low power, so an accelerometer that streams is set up in
 * normal mode, goes to low power between two reads, and is woken for each.
 */
final class PowerSetup {
    private final LiveChip chip;
    private boolean accelHeldAwake;

    PowerSetup(LiveChip chip) {
        this.chip = chip;
    }

    /** Keeps the accelerometer out of low power from the next step of the set-up on, or ends that. */
    void holdAccelAwake(boolean hold) {
        accelHeldAwake = hold;
    }

    /** Sends it to low power until the FIFO is next read, if the plan says so. The chip must match the plan. */
    void sleepAfterFifo(Plan plan) throws IOException {
        if (sleeps(plan) && !chip.power.isChanging() && chip.power.mode(ChipSensor.ACCEL) == ChipPower.NORMAL) {
            chip.power.begin(ChipSensor.ACCEL, ChipPower.LOW_POWER);
        }
    }

    /** Returns whether a sensor has left its mode which has no stream that would show that by falling silent. */
    boolean hasLostUnstreamedSensor(Plan wanted) {
        for (ChipSensor sensor : ChipSensor.ALL) {
            if (!chip.power.isChanging()
                    && !chip.timeline.isRunning(sensor)
                    && chip.power.mode(sensor) != modeFor(sensor, wanted)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the mode that a sensor is in, not counting the moments for which low power is left. */
    PowerMode modeInForce(ChipSensor sensor, Plan plan) {
        if (sensor == ChipSensor.ACCEL && chip.power.isOn(sensor)) {
            return plan.allowsLowPower() ? PowerMode.LOW_POWER : PowerMode.NORMAL;
        }
        int mode = chip.power.mode(sensor);
        return mode == ChipPower.FAST_STARTUP
                ? PowerMode.FAST_STARTUP
                : mode == ChipPower.SUSPEND ? PowerMode.SUSPEND : PowerMode.NORMAL;
    }

    /** Begins to wake an accelerometer that streams, since low power ends by itself at some writes. */
    boolean beginToWake() throws IOException {
        boolean wakes = chip.timeline.settings(ChipSensor.ACCEL) != null && chip.power.isAccelInLowPower();
        if (wakes) {
            chip.power.begin(ChipSensor.ACCEL, ChipPower.NORMAL);
        }
        return wakes;
    }

    /** The accelerometer comes first, so it leaves low power before the gyroscope starts. */
    boolean beginChange(Plan wanted) throws IOException {
        for (ChipSensor sensor : ChipSensor.ALL) {
            int mode = modeFor(sensor, wanted);
            if (chip.power.mode(sensor) != mode && !(sensor == ChipSensor.GYRO && chip.power.isGyroTriggered())) {
                chip.power.begin(sensor, mode);
                return true;
            }
        }
        return false;
    }

    private int modeFor(ChipSensor sensor, Plan wanted) {
        StreamSettings target = wanted.sensor(sensor.type);
        // Outside the FIFO no frame would tell when a change takes effect, so it is made while the sensor rests.
        if (!target.isOn() || (sensor != ChipSensor.MAG && !chip.registers.holds(sensor, target))) {
            return sensor == ChipSensor.GYRO && wanted.gyroStandsBy ? ChipPower.FAST_STARTUP : ChipPower.SUSPEND;
        }
        boolean sleeps = sensor == ChipSensor.ACCEL && sleeps(wanted) && !wanted.isStreamed(StreamType.ACCEL);
        return sleeps ? ChipPower.LOW_POWER : ChipPower.NORMAL;
    }

    private boolean sleeps(Plan plan) {
        return plan.allowsLowPower() && !accelHeldAwake && chip.power.mode(ChipSensor.GYRO) == ChipPower.SUSPEND;
    }
}
