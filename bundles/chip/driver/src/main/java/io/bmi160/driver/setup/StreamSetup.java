package io.bmi160.driver.setup;

import io.bmi160.api.StreamType;
import io.bmi160.driver.chip.ChipPower;
import io.bmi160.driver.chip.ChipRegisters.Action;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.PinSetup;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.plan.FeatureDemands;
import io.bmi160.driver.plan.Plan;
import io.bmi160.driver.settings.Filter;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.StreamSettings;
import io.bmi160.runtime.status.StatusBoard;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Brings the sensors and the FIFO to a plan, one action at a time and without ever blocking a running stream. Start-up,
 * reconfiguration and recovery all go this way.
 */
final class StreamSetup {
    /** Those whose registers the driver writes itself. */
    private static final ChipSensor[] SENSORS = {ChipSensor.ACCEL, ChipSensor.GYRO};

    private static final StreamSettings RESET_ACCEL = new StreamSettings(Rate.HZ_100, Filter.NORMAL, Range.G_2);
    private static final StreamSettings RESET_GYRO = new StreamSettings(Rate.HZ_100, Filter.NORMAL, Range.DPS_2000);
    private static final int THREE_WIRES = 0x01;

    private final LiveChip chip;
    final PowerSetup modes;
    final FifoConfig fifo;

    private final StatusBoard board;

    StreamSetup(LiveChip chip, StatusBoard board) {
        this.chip = chip;
        this.board = board;
        modes = new PowerSetup(chip);
        fifo = new FifoConfig(chip);
    }

    /**
     * Does all that can be done now towards the plan, apart from {@link #armTrigger}. Between calls the FIFO must be read.
     *
     * @return whether the chip matches it
     */
    boolean advance(Plan wanted, PinSetup pins) throws IOException {
        if (chip.power.isGyroTriggered() && !mayStayTriggered(wanted)) {
            disarmTrigger(wanted);
        }
        pins.writeTo(chip.registers, FeatureDemands::openBits);
        int oisMode = wanted.settings.oisWires == 3 ? THREE_WIRES : 0;
        if (!chip.bus.isSpi() && chip.registers.differs(Register.IF_CONF, THREE_WIRES, oisMode)) {
            chip.registers.changeBits(Register.IF_CONF, THREE_WIRES, oisMode);
        }
        StreamSettings mag = chip.timeline.settings(ChipSensor.MAG);
        if (mag != null && (mag.rate != wanted.sensor(StreamType.MAG).rate || !fifo.fits(wanted))) {
            stopMag(wanted.isStreamed(StreamType.MAG));
        }
        chip.power.confirm();
        while (!chip.power.isChanging() && chip.timeline.isSettled() && !modes.beginToWake()) {
            Action next = nextWrite(wanted);
            if (next != null) {
                chip.registers.apply(next);
            } else if (!modes.beginChange(wanted)) {
                int starting = startingBits(wanted);
                if (starting == 0 || !haveSettled(wanted)) {
                    return starting == 0;
                }
                countUnsettled(wanted);
                // One write starts both streams, so that they begin together.
                chip.registers.apply(fifo.start(wanted, starting));
            }
        }
        return false;
    }

    /** Hands the gyroscope's power over to the chip, if the plan says so. All else must match the plan. */
    void armTrigger(Plan wanted) throws IOException {
        if (wanted.gyroMaySleep() && !chip.power.isGyroTriggered()) {
            chip.power.setGyroTriggered(true);
            chip.timeline.gyroMaySleep(wanted.gyroStandsBy);
            chip.registers.apply(() -> chip.registers.ensure(Register.PMU_TRIGGER, wanted.triggerValue));
        }
    }

    /** Returns whether the accelerometer measures, and no change to it is planned or under way. */
    boolean isAccelAsPlanned(Plan wanted) {
        StreamSettings target = wanted.sensor(StreamType.ACCEL);
        return target.isOn()
                && chip.power.isOn(ChipSensor.ACCEL)
                && chip.registers.holds(ChipSensor.ACCEL, target)
                && !chip.timeline.isChanging(ChipSensor.ACCEL);
    }

    /** Shuts the magnetometer out of the FIFO, if it is in. */
    void stopMag(boolean resumes) throws IOException {
        if (chip.timeline.isRunning(ChipSensor.MAG)) {
            chip.registers.apply(fifo.stop(ChipSensor.MAG, resumes));
        }
    }

    /** No change of a stream could be placed while the gyroscope comes and goes. */
    private boolean mayStayTriggered(Plan wanted) {
        return chip.registers.get(Register.PMU_TRIGGER) == wanted.triggerValue
                && wanted.gyroMaySleep()
                && isAccelAsPlanned(wanted)
                && nextWrite(wanted) == null
                && startingBits(wanted) == 0;
    }

    /** The gyroscope may be in any mode, or on its way, so it goes through suspend. */
    private void disarmTrigger(Plan wanted) throws IOException {
        if (fifo.has(ChipSensor.GYRO)) {
            chip.registers.apply(fifo.stop(ChipSensor.GYRO, wanted.isStreamed(StreamType.GYRO)));
        }
        chip.registers.apply(() -> chip.registers.ensure(Register.PMU_TRIGGER, 0));
        chip.power.confirm();
        if (!chip.power.isChanging()) {
            chip.power.setGyroTriggered(false);
            chip.power.begin(ChipSensor.GYRO, ChipPower.SUSPEND);
        }
    }

    /** Stops come first and slower rates before faster ones, so the bus never carries more than before or after. */
    private @Nullable Action nextWrite(Plan wanted) {
        for (ChipSensor sensor : SENSORS) {
            StreamSettings running = chip.timeline.settings(sensor);
            boolean streamed = wanted.isStreamed(sensor.type);
            if (running != null && !(streamed && fifo.canChangeLive(running, wanted, sensor.type))) {
                return fifo.stop(sensor, streamed);
            }
        }
        Action later = null;
        for (ChipSensor sensor : SENSORS) {
            StreamSettings planned = wanted.sensor(sensor.type);
            // So that the chip's state depends on the plan alone, and not on those before it.
            StreamSettings target = planned.isOn() ? planned : sensor == ChipSensor.ACCEL ? RESET_ACCEL : RESET_GYRO;
            StreamSettings running = chip.timeline.settings(sensor);
            boolean writable = running != null || !chip.power.isOn(sensor);
            Action write = writable ? nextWrite(sensor, running, target) : null;
            if (write != null && running != null && target.rate.hz() < running.rate.hz()) {
                return write;
            }
            later = later == null ? write : later;
        }
        return later != null ? later : fifo.reformat(wanted.settings);
    }

    /** How the chip reports two quick changes is undocumented, so a running stream gets one register at a time. */
    private @Nullable Action nextWrite(ChipSensor sensor, @Nullable StreamSettings running, StreamSettings target) {
        int downs = chip.registers.downsWith(sensor, target.downsValue());
        boolean downsDiffer = chip.registers.get(Register.FIFO_DOWNS) != downs;
        // Unfiltered data and undersampling exclude each other, so the one is left before the other is entered.
        if (chip.registers.get(sensor.confRegister) != target.confValue() && !(downsDiffer && target.averaging > 0)) {
            StreamSettings next = running == null ? null : target.with(running.range);
            return () -> write(sensor, sensor.confRegister, target.confValue(), next);
        }
        if (downsDiffer) {
            return () -> chip.registers.ensure(Register.FIFO_DOWNS, downs);
        }
        if (chip.registers.get(sensor.rangeRegister) != target.range.code) {
            StreamSettings next = running == null ? null : target;
            return () -> write(sensor, sensor.rangeRegister, target.range.code, next);
        }
        return null;
    }

    private void write(ChipSensor sensor, int register, int value, @Nullable StreamSettings next) throws IOException {
        if (next == null) {
            chip.registers.ensure(register, value);
            return;
        }
        chip.timeline.changing(sensor, next);
        chip.registers.ensure(register, value);
        chip.timeline.changed(sensor, chip.reader.readTick());
    }

    private int startingBits(Plan wanted) {
        int starting = 0;
        for (ChipSensor sensor : SENSORS) {
            starting |= isToStart(sensor, wanted) ? sensor.fifoEnableBit : 0;
        }
        return starting;
    }

    /** Until they have, the streams that are to start stay out of the FIFO. */
    private boolean haveSettled(Plan wanted) {
        for (ChipSensor sensor : SENSORS) {
            if (isToStart(sensor, wanted) && chip.power.unsettledNanos(sensor, wanted.sensor(sensor.type)) > 0) {
                return false;
            }
        }
        return true;
    }

    private void countUnsettled(Plan wanted) {
        for (ChipSensor sensor : SENSORS) {
            StreamSettings settings = wanted.sensor(sensor.type);
            if (isToStart(sensor, wanted)) {
                board.addUnsettled(
                        sensor.type, chip.power.takeUnsettledTicks(sensor, settings) / settings.rate.periodTicks());
            }
        }
    }

    private boolean isToStart(ChipSensor sensor, Plan wanted) {
        return wanted.isStreamed(sensor.type) && chip.timeline.settings(sensor) == null;
    }
}
