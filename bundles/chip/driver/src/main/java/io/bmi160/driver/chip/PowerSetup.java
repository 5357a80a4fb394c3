package io.bmi160.driver.chip;

import io.bmi160.api.PowerMode;
import io.bmi160.api.StreamType;
import io.bmi160.driver.settings.SensorPlan;
import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;

/**
 * Chooses each sensor's power mode. The FIFO cannot be read in low power, so an accelerometer that streams is set up in
 * normal mode, dozes off between two reads, and is woken for each.
 */
public final class PowerSetup {
    private final ChipRegisters registers;
    private final ChipPower power;
    private final StreamEvents streams;
    private boolean accelHeldAwake;

    PowerSetup(ChipRegisters registers, ChipPower power, StreamEvents streams) {
        this.registers = registers;
        this.power = power;
        this.streams = streams;
    }

    /** Keeps the accelerometer out of low power from the next step of the set-up on, or ends that. */
    public void holdAccelAwake(boolean hold) {
        accelHeldAwake = hold;
    }

    /** Returns whether the accelerometer is in low power, or on its way there or back. */
    public boolean isAccelDozing() {
        return power.isOn(ChipSensor.ACCEL) && power.mode(ChipSensor.ACCEL) != ChipPower.NORMAL;
    }

    /** Takes a dozing accelerometer that streams to normal mode, and waits the 4 ms that this takes. */
    public void wakeForFifo() throws IOException {
        if (streams.settings(ChipSensor.ACCEL) != null && isAccelDozing()) {
            power.changeAndWait(ChipSensor.ACCEL, ChipPower.NORMAL);
        }
    }

    /** Lets it doze until the FIFO is next read, if the plan says so. The chip must match the plan. */
    public void dozeAfterFifo(SensorPlan plan) throws IOException {
        if (dozes(plan) && !power.isChanging() && power.mode(ChipSensor.ACCEL) == ChipPower.NORMAL) {
            power.begin(ChipSensor.ACCEL, ChipPower.LOW_POWER);
        }
    }

    /** Returns whether a sensor has left its mode which has no stream that would show that by falling silent. */
    public boolean hasLostUnstreamedSensor(SensorPlan wanted) {
        for (ChipSensor sensor : ChipSensor.ALL) {
            if (!power.isChanging() && !streams.isRunning(sensor) && power.mode(sensor) != modeFor(sensor, wanted)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the mode that a sensor is in, not counting the moments for which low power is left. */
    public PowerMode modeInForce(ChipSensor sensor, SensorPlan plan) {
        if (sensor == ChipSensor.ACCEL && power.isOn(sensor)) {
            return plan.allowsLowPower() ? PowerMode.LOW_POWER : PowerMode.NORMAL;
        }
        int mode = power.mode(sensor);
        return mode == ChipPower.FAST_STARTUP
                ? PowerMode.FAST_STARTUP
                : mode == ChipPower.SUSPEND ? PowerMode.SUSPEND : PowerMode.NORMAL;
    }

    /** Begins to wake an accelerometer that streams, since low power ends by itself at some writes. */
    boolean beginToWake() throws IOException {
        boolean wakes = streams.settings(ChipSensor.ACCEL) != null && isAccelDozing();
        if (wakes) {
            power.begin(ChipSensor.ACCEL, ChipPower.NORMAL);
        }
        return wakes;
    }

    /** The accelerometer comes first, so it leaves low power before the gyroscope starts. */
    boolean beginChange(SensorPlan wanted) throws IOException {
        for (ChipSensor sensor : ChipSensor.ALL) {
            int mode = modeFor(sensor, wanted);
            if (power.mode(sensor) != mode && !(sensor == ChipSensor.GYRO && power.isGyroTriggered())) {
                power.begin(sensor, mode);
                return true;
            }
        }
        return false;
    }

    private int modeFor(ChipSensor sensor, SensorPlan wanted) {
        StreamSettings target = wanted.sensor(sensor.type());
        // Outside the FIFO no frame would tell when a change takes effect, so it is made while the sensor rests.
        if (!target.isOn() || (sensor != ChipSensor.MAG && !registers.holds(sensor, target))) {
            return sensor == ChipSensor.GYRO && wanted.gyroStandsBy() ? ChipPower.FAST_STARTUP : ChipPower.SUSPEND;
        }
        boolean dozes = sensor == ChipSensor.ACCEL && dozes(wanted) && !wanted.isStreamed(StreamType.ACCEL);
        return dozes ? ChipPower.LOW_POWER : ChipPower.NORMAL;
    }

    private boolean dozes(SensorPlan plan) {
        return plan.allowsLowPower() && !accelHeldAwake && power.mode(ChipSensor.GYRO) == ChipPower.SUSPEND;
    }
}
