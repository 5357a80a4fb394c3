package io.bmi160.driver;

import io.bmi160.api.PowerMode;
import io.bmi160.api.StreamType;
import io.bmi160.driver.chip.Actions;
import io.bmi160.driver.chip.ChipIdentity;
import io.bmi160.driver.chip.ChipPower;
import io.bmi160.driver.chip.ChipRegisters;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.ChipSetup;
import io.bmi160.driver.chip.ChipWatch;
import io.bmi160.driver.chip.FeatureRegisters;
import io.bmi160.driver.chip.FeatureSetup;
import io.bmi160.driver.chip.PinSetup;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.chip.SupplyCurrent;
import io.bmi160.driver.feature.FeaturePlan;
import io.bmi160.driver.fifo.Timeline;
import io.bmi160.driver.settings.SensorPlan;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.status.StatusBoard;
import io.bmi160.runtime.status.Warnings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Brings one chip to a plan and keeps it there, between the reads of its FIFO. */
final class ChipKeeper {
    final ChipSetup setup;
    final ChipWatch watch;
    private final RegisterBus bus;
    private final ChipPower power;
    private final Timeline timeline;
    private final Actions actions = new Actions();
    private final FeatureSetup featureSetup;
    private final StreamRescue rescue;
    private final StatusBoard board;
    private final Warnings warnings;
    private FeaturePlan plan;
    private PinSetup pins = PinSetup.NONE;
    private boolean matches;
    /** The streams start first: it is what most users wait for, and writes are quicker once a sensor runs. */
    private boolean sensorsHaveStarted;

    private boolean planIsBegun;
    private boolean gyroWasAwakeAndSilent;
    private @Nullable PowerMode postedGyroMode;

    ChipKeeper(
            RegisterBus bus,
            ChipIdentity part,
            ChipRegisters registers,
            ChipPower power,
            Timeline timeline,
            ChipSetup.TickReader ticks,
            FeatureSetup.Observer flags,
            FeaturePlan plan,
            Sensor sensor) {
        this.bus = bus;
        this.power = power;
        this.timeline = timeline;
        this.plan = plan;
        board = sensor.board;
        warnings = sensor.warnings;
        setup = new ChipSetup(registers, power, timeline, ticks, actions, board::addUnsettled);
        featureSetup = new FeatureSetup(registers, power, setup, actions, flags);
        watch = new ChipWatch(bus, part, registers, power);
        rescue = new StreamRescue(sensor);
    }

    void adopt(FeaturePlan wanted, PinSetup wantedPins) {
        plan = wanted;
        pins = wantedPins;
        matches = false;
        planIsBegun = false;
    }

    /** Returns whether the chip is set up as planned, and each stream that is on has delivered. */
    boolean matches() {
        return matches;
    }

    /** Returns whether a feature with these needs can work, even if something else is still wrong. */
    boolean meets(FeatureRegisters registers, boolean needsMag) {
        return planIsBegun
                && featureSetup.holds(registers)
                && (!needsMag || (power.isOn(ChipSensor.MAG) && setup.hasRoomForMag(plan.sensors())));
    }

    void holdAccelAwake(boolean hold) {
        setup.modes.holdAccelAwake(hold);
        matches = false;
    }

    /** Completes what a failure broke off, and looks at the chip if it is time to. */
    void check() throws IOException {
        actions.finish();
        if (matches) {
            power.confirm();
        }
        watch.checkIfDue();
        if (watch.hasFatalError()) {
            warnings.raise(
                    "fatal error",
                    "The chip reports a fatal error. The sensors that still deliver carry on. Switch its power off and on, or replace it.");
        } else {
            warnings.clear("fatal error", "The chip's fatal error is over.");
        }
    }

    /** Ends a poll of a chip that matches. */
    void rest() throws IOException {
        setup.modes.dozeAfterFifo(plan.sensors());
        if (setup.modes.modeInForce(ChipSensor.GYRO, plan.sensors()) != postedGyroMode) {
            postPower(plan.sensors());
        }
    }

    /** Does all that can be done now. Returns whether the chip matches. */
    boolean advance() throws IOException {
        SensorPlan next = rescue.next(plan.sensors(), bus.nanoTime());
        featureSetup.makeWay(next, plan.registers(), bus.nanoTime());
        boolean sensorsMatch = setup.advance(next, pins, bus.isSpi());
        sensorsHaveStarted |= sensorsMatch;
        boolean featuresMatch = sensorsHaveStarted && featureSetup.advance(next, plan.registers(), bus.nanoTime());
        planIsBegun = sensorsHaveStarted;
        postPower(next);
        boolean reached = sensorsMatch && rescue.reached() && featuresMatch;
        if (reached) {
            setup.armTrigger(next);
        }
        matches = reached;
        return matches;
    }

    void rescueFailedSensors() throws IOException {
        for (ChipSensor sensor = timeline.silentSensor(); sensor != null; sensor = timeline.silentSensor()) {
            checkForReset();
            if (sensor == ChipSensor.GYRO && power.isGyroTriggered() && maySleep()) {
                timeline.excuseGyro();
            } else if (sensor == ChipSensor.MAG) {
                // Its feature finds the stream stopped, and knows better what to do.
                timeline.giveUp(sensor);
                setup.stopMag(false);
            } else {
                rescue(sensor, "delivers no samples");
            }
        }
        gyroWasAwakeAndSilent &= timeline.isAsleep(ChipSensor.GYRO);
        ChipSensor stuck = power.unstartableSensor();
        if (stuck != null) {
            checkForReset();
            rescue(stuck, "does not start");
            power.giveUpStart();
        }
        matches = matches && !setup.modes.hasLostUnstreamedSensor(rescue.next(plan.sensors(), bus.nanoTime()));
    }

    /** A gyroscope that is not in its standby may have woken just now, but not twice in a row. */
    private boolean maySleep() {
        PowerMode standby = plan.sensors().gyroStandsBy() ? PowerMode.FAST_STARTUP : PowerMode.SUSPEND;
        boolean awake = setup.modes.modeInForce(ChipSensor.GYRO, plan.sensors()) != standby;
        boolean again = awake && gyroWasAwakeAndSilent;
        gyroWasAwakeAndSilent = awake && !again;
        return !again;
    }

    private void postPower(SensorPlan sensors) {
        PowerMode accel = setup.modes.modeInForce(ChipSensor.ACCEL, sensors);
        PowerMode gyro = setup.modes.modeInForce(ChipSensor.GYRO, sensors);
        postedGyroMode = gyro;
        board.setPower(
                SupplyCurrent.microamps(accel, gyro, sensors.sensor(StreamType.ACCEL)),
                accel,
                gyro,
                setup.modes.modeInForce(ChipSensor.MAG, sensors));
    }

    /** A reset of the whole chip shows first in one sensor too. */
    private void checkForReset() throws IOException {
        watch.suspect();
        watch.checkIfDue();
    }

    private void rescue(ChipSensor sensor, String symptom) throws IOException {
        rescue.begin(sensor, sensor.failure(symptom), plan.sensors(), !watch.hasFatalError(), bus.nanoTime());
        timeline.giveUp(sensor);
        matches = false;
    }
}
