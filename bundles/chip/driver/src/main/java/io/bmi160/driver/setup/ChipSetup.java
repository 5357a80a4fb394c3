package io.bmi160.driver.setup;

import io.bmi160.api.PowerMode;
import io.bmi160.api.StreamType;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.PinSetup;
import io.bmi160.driver.interrupt.FlagPoller;
import io.bmi160.driver.plan.FeatureDemands;
import io.bmi160.driver.plan.Plan;
import io.bmi160.runtime.Sensor;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Brings one chip to a plan and keeps it there, between the reads of its FIFO. */
public final class ChipSetup {
    /** The subject of the warning of a fatal error, which outlasts a reset. */
    public static final String FATAL_WARNING = "fatal error";

    private final LiveChip chip;
    private final Sensor sensor;
    private final StreamSetup streams;
    private final FeatureSetup features;
    public final StreamRecovery recovery;
    private boolean matches;
    /** The streams start first: it is what most users wait for, and writes are quicker once a sensor runs. */
    private boolean streamsHaveStarted;

    private boolean planIsBegun;
    private boolean gyroWasAwakeAndSilent;
    private @Nullable PowerMode shownGyroMode;

    public ChipSetup(LiveChip chip, FlagPoller flags, Sensor sensor) {
        this.chip = chip;
        this.sensor = sensor;
        streams = new StreamSetup(chip, sensor.board);
        features = new FeatureSetup(chip, streams, flags);
        recovery = new StreamRecovery(sensor);
    }

    /** The plan or the pins are others from now on. */
    public void restart() {
        matches = false;
        planIsBegun = false;
    }

    /** Returns whether the chip is set up as planned, and each stream that is on has delivered. */
    public boolean matches() {
        return matches;
    }

    /** Returns whether a feature with these demands can work, even if something else is still wrong. */
    public boolean meets(FeatureDemands demands, Plan plan) {
        return planIsBegun
                && features.holds(demands)
                && (!demands.hasMag() || (chip.power.isOn(ChipSensor.MAG) && streams.fifo.fits(plan)));
    }

    /** Keeps the accelerometer out of low power from the next step of the set-up on, or ends that. */
    public void holdAccelAwake(boolean hold) {
        streams.modes.holdAccelAwake(hold);
        matches = false;
    }

    /** Lets the magnetometer into the FIFO. Its last stream must have left the FIFO. */
    public void startMag(Plan plan) throws IOException {
        chip.registers.apply(streams.fifo.start(plan, ChipSensor.MAG.fifoEnableBit));
    }

    /** Shuts the magnetometer out of the FIFO, if it is in. If it resumes, the pause counts as loss. */
    public void stopMag(boolean resumes) throws IOException {
        streams.stopMag(resumes);
    }

    /** Completes what a failure broke off, and checks the chip if it is time to. */
    public void check() throws IOException {
        chip.registers.finish();
        if (matches) {
            chip.power.confirm();
        }
        chip.monitor.checkIfDue();
        if (chip.monitor.hasFatalError()) {
            sensor.warnings.raise(
                    FATAL_WARNING,
                    "The chip reports a fatal error. The sensors that still deliver carry on. Switch its power off and on, or replace it.");
        } else {
            sensor.warnings.clear(FATAL_WARNING, "The chip's fatal error is over.");
        }
    }

    /** Does all that can be done now. Returns whether the chip matches. */
    public boolean advance(Plan plan, PinSetup pins) throws IOException {
        Plan next = recovery.next(plan, chip.bus.nanoTime());
        features.makeWay(next, chip.bus.nanoTime());
        boolean streamsMatch = streams.advance(next, pins);
        streamsHaveStarted |= streamsMatch;
        boolean featuresMatch = streamsHaveStarted && features.advance(next, chip.bus.nanoTime());
        planIsBegun = streamsHaveStarted;
        showPower(next);
        boolean reached = streamsMatch && recovery.reached() && featuresMatch;
        if (reached) {
            streams.armTrigger(next);
        }
        matches = reached;
        return matches;
    }

    /** Ends a poll of a chip that matches. */
    public void rest(Plan plan) throws IOException {
        streams.modes.sleepAfterFifo(plan);
        if (streams.modes.modeInForce(ChipSensor.GYRO, plan) != shownGyroMode) {
            showPower(plan);
        }
    }

    /** Begins to restart each sensor that has fallen silent or does not start. */
    public void recoverFailedSensors(Plan plan) throws IOException {
        for (ChipSensor silent = chip.timeline.silentSensor(); silent != null; silent = chip.timeline.silentSensor()) {
            checkForReset();
            if (silent == ChipSensor.GYRO && chip.power.isGyroTriggered() && maySleep(plan)) {
                chip.timeline.excuseGyro();
            } else if (silent == ChipSensor.MAG) {
                // Its feature finds the stream stopped, and knows better what to do.
                chip.timeline.giveUp(silent);
                streams.stopMag(false);
            } else {
                recover(silent, "delivers no samples", plan);
            }
        }
        gyroWasAwakeAndSilent &= chip.timeline.isAsleep(ChipSensor.GYRO);
        ChipSensor stuck = chip.power.unstartableSensor();
        if (stuck != null) {
            checkForReset();
            recover(stuck, "does not start", plan);
            chip.power.giveUpStart();
        }
        matches = matches && !streams.modes.hasLostUnstreamedSensor(recovery.next(plan, chip.bus.nanoTime()));
    }

    /** A gyroscope that is not in its standby may have woken just now, but not twice in a row. */
    private boolean maySleep(Plan plan) {
        PowerMode standby = plan.gyroStandsBy ? PowerMode.FAST_STARTUP : PowerMode.SUSPEND;
        boolean awake = streams.modes.modeInForce(ChipSensor.GYRO, plan) != standby;
        boolean again = awake && gyroWasAwakeAndSilent;
        gyroWasAwakeAndSilent = awake && !again;
        return !again;
    }

    private void showPower(Plan plan) {
        PowerMode accel = streams.modes.modeInForce(ChipSensor.ACCEL, plan);
        PowerMode gyro = streams.modes.modeInForce(ChipSensor.GYRO, plan);
        PowerMode mag = streams.modes.modeInForce(ChipSensor.MAG, plan);
        shownGyroMode = gyro;
        sensor.board.setPower(SupplyCurrent.microamps(accel, gyro, plan.sensor(StreamType.ACCEL)), accel, gyro, mag);
    }

    /** A reset of the whole chip shows first in one sensor too. */
    private void checkForReset() throws IOException {
        chip.monitor.suspect();
        chip.monitor.checkIfDue();
    }

    private void recover(ChipSensor failed, String symptom, Plan plan) throws IOException {
        recovery.begin(failed, failed.failure(symptom), plan, !chip.monitor.hasFatalError(), chip.bus.nanoTime());
        chip.timeline.giveUp(failed);
        matches = false;
    }
}
