package io.bmi160.driver.chip;

import io.bmi160.api.StreamType;
import io.bmi160.driver.chip.Actions.Action;
import io.bmi160.driver.settings.Filter;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.SensorPlan;
import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings the chip to match the settings, one action at a time and without ever blocking a running stream. Start-up,
 * reconfiguration and recovery all go this way.
 */
public final class ChipSetup {
    /** Those whose registers the driver writes itself. */
    private static final ChipSensor[] SENSORS = {ChipSensor.ACCEL, ChipSensor.GYRO};

    private static final StreamSettings RESET_ACCEL = new StreamSettings(Rate.HZ_100, Filter.NORMAL, Range.G_2);
    private static final StreamSettings RESET_GYRO = new StreamSettings(Rate.HZ_100, Filter.NORMAL, Range.DPS_2000);
    private static final int THREE_WIRES = 0x01;

    /** Reads the chip's tick counter. */
    @FunctionalInterface
    public interface TickReader {
        /** Returns the counter, unwrapped. */
        long readTick() throws IOException;
    }

    /** The sensors' power modes. */
    public final PowerSetup modes;

    private final ChipRegisters registers;
    private final ChipPower power;
    private final StreamEvents streams;
    private final TickReader ticks;
    private final Actions actions;
    private final FifoSwitch fifo;
    private final ObjLongConsumer<StreamType> onUnsettled;

    /** Works on a chip that has just been reset, and tells how many samples each start has kept out of the FIFO. */
    public ChipSetup(
            ChipRegisters registers,
            ChipPower power,
            StreamEvents streams,
            TickReader ticks,
            Actions actions,
            ObjLongConsumer<StreamType> onUnsettled) {
        this.registers = registers;
        this.power = power;
        this.streams = streams;
        this.ticks = ticks;
        this.actions = actions;
        this.onUnsettled = onUnsettled;
        modes = new PowerSetup(registers, power, streams);
        fifo = new FifoSwitch(registers, streams, ticks);
    }

    /**
     * Does all that can be done now towards the plan, apart from {@link #armTrigger}. Between calls the FIFO must be read.
     *
     * @return whether the chip matches it
     */
    public boolean advance(SensorPlan wanted, PinSetup pins, boolean hostIsOnSpi) throws IOException {
        if (power.isGyroTriggered() && !mayStayTriggered(wanted)) {
            disarmTrigger(wanted);
        }
        for (int i = 0; i < PinSetup.REGISTERS.length; i++) {
            ensure(PinSetup.REGISTERS[i], ~FeatureRegisters.openBits(PinSetup.REGISTERS[i]), pins.value(i));
        }
        if (!hostIsOnSpi) {
            ensure(Register.IF_CONF, THREE_WIRES, wanted.settings().oisWires() == 3 ? THREE_WIRES : 0);
        }
        StreamSettings mag = streams.settings(ChipSensor.MAG);
        if (mag != null && (mag.rate() != wanted.sensor(StreamType.MAG).rate() || !fifo.fits(wanted))) {
            stopMag(wanted.isStreamed(StreamType.MAG));
        }
        power.confirm();
        while (!power.isChanging() && streams.isSettled() && !modes.beginToWake()) {
            Action next = nextWrite(wanted);
            if (next != null) {
                actions.run(next);
            } else if (!modes.beginChange(wanted)) {
                int starting = startingBits(wanted);
                if (starting == 0 || !haveSettled(wanted)) {
                    return starting == 0;
                }
                countUnsettled(wanted);
                // One write starts both streams, so that they begin together.
                actions.run(fifo.start(wanted, starting));
            }
        }
        return false;
    }

    /** Hands the gyroscope's power over to the chip, if the plan says so. All else must match the plan. */
    public void armTrigger(SensorPlan wanted) throws IOException {
        if (wanted.gyroMaySleep() && !power.isGyroTriggered()) {
            power.setGyroTriggered(true);
            streams.gyroMaySleep(wanted.gyroStandsBy());
            actions.run(() -> registers.ensure(Register.PMU_TRIGGER, wanted.triggerValue()));
        }
    }

    /** Returns whether the accelerometer measures, and no change to it is planned or under way. */
    public boolean isAccelAsPlanned(SensorPlan wanted) {
        StreamSettings target = wanted.sensor(StreamType.ACCEL);
        return target.isOn()
                && power.isOn(ChipSensor.ACCEL)
                && registers.holds(ChipSensor.ACCEL, target)
                && !streams.isChanging(ChipSensor.ACCEL);
    }

    /** Returns whether a sensor is in frames that have no header. */
    public boolean isHeaderless(ChipSensor sensor) {
        return fifo.isHeaderless(sensor);
    }

    /** Returns whether the magnetometer's frames would go with those of the other streams. */
    public boolean hasRoomForMag(SensorPlan wanted) {
        return fifo.fits(wanted);
    }

    /** Lets the magnetometer into the FIFO. Its last stream must have left the FIFO. */
    public void startMag(SensorPlan wanted) throws IOException {
        actions.run(fifo.start(wanted, ChipSensor.MAG.fifoEnableBit));
    }

    /** Shuts the magnetometer out of the FIFO, if it is in. */
    public void stopMag(boolean resumes) throws IOException {
        if (streams.isRunning(ChipSensor.MAG)) {
            actions.run(fifo.stop(ChipSensor.MAG, resumes));
        }
    }

    /** Returns the earlier of a time and that at which a command of the chip will have ended. */
    public long nextActionNanos(long latestNanos) {
        return power.isChanging() && power.readyNanos() - latestNanos < 0 ? power.readyNanos() : latestNanos;
    }

    /** No change of a stream could be placed while the gyroscope comes and goes. */
    private boolean mayStayTriggered(SensorPlan wanted) {
        return registers.get(Register.PMU_TRIGGER) == wanted.triggerValue()
                && wanted.gyroMaySleep()
                && isAccelAsPlanned(wanted)
                && nextWrite(wanted) == null
                && startingBits(wanted) == 0;
    }

    /** The gyroscope may be in any mode, or on its way, so it goes through suspend. */
    private void disarmTrigger(SensorPlan wanted) throws IOException {
        if (fifo.has(ChipSensor.GYRO)) {
            actions.run(fifo.stop(ChipSensor.GYRO, wanted.isStreamed(StreamType.GYRO)));
        }
        actions.run(() -> registers.ensure(Register.PMU_TRIGGER, 0));
        power.confirm();
        if (!power.isChanging()) {
            power.setGyroTriggered(false);
            power.begin(ChipSensor.GYRO, ChipPower.SUSPEND);
        }
    }

    private void ensure(int register, int bits, int value) throws IOException {
        if (registers.differs(register, bits, value)) {
            actions.run(registers.changeBits(register, bits, value));
        }
    }

    /** Stops come first and slower rates before faster ones, so the bus never carries more than before or after. */
    private @Nullable Action nextWrite(SensorPlan wanted) {
        for (ChipSensor sensor : SENSORS) {
            StreamSettings running = streams.settings(sensor);
            boolean streamed = wanted.isStreamed(sensor.type());
            if (running != null && !(streamed && fifo.canChangeLive(running, wanted, sensor.type()))) {
                return fifo.stop(sensor, streamed);
            }
        }
        Action later = null;
        for (ChipSensor sensor : SENSORS) {
            StreamSettings planned = wanted.sensor(sensor.type());
            // So that the chip's state depends on the plan alone, and not on those before it.
            StreamSettings target = planned.isOn() ? planned : sensor == ChipSensor.ACCEL ? RESET_ACCEL : RESET_GYRO;
            StreamSettings running = streams.settings(sensor);
            boolean writable = running != null || !power.isOn(sensor);
            Action write = writable ? nextWrite(sensor, running, target) : null;
            if (write != null
                    && running != null
                    && target.rate().hz() < running.rate().hz()) {
                return write;
            }
            later = later == null ? write : later;
        }
        return later != null ? later : fifo.reformat(wanted.settings());
    }

    /** How the chip reports two quick changes is undocumented, so a running stream gets one register at a time. */
    private @Nullable Action nextWrite(ChipSensor sensor, @Nullable StreamSettings running, StreamSettings target) {
        int downs = registers.downsWith(sensor, target.downsValue());
        boolean downsDiffer = registers.get(Register.FIFO_DOWNS) != downs;
        // Unfiltered data and undersampling exclude each other, so the one is left before the other is entered.
        if (registers.get(sensor.confRegister) != target.confValue() && !(downsDiffer && target.averaging() > 0)) {
            StreamSettings next = running == null ? null : target.with(running.range());
            return () -> write(sensor, sensor.confRegister, target.confValue(), next);
        }
        if (downsDiffer) {
            return () -> registers.ensure(Register.FIFO_DOWNS, downs);
        }
        if (registers.get(sensor.rangeRegister) != target.range().code()) {
            StreamSettings next = running == null ? null : target;
            return () -> write(sensor, sensor.rangeRegister, target.range().code(), next);
        }
        return null;
    }

    private void write(ChipSensor sensor, int register, int value, @Nullable StreamSettings next) throws IOException {
        if (next == null) {
            registers.ensure(register, value);
            return;
        }
        streams.changing(sensor, next);
        registers.ensure(register, value);
        streams.changed(sensor, ticks.readTick());
    }

    private int startingBits(SensorPlan wanted) {
        int starting = 0;
        for (ChipSensor sensor : SENSORS) {
            starting |= isToStart(sensor, wanted) ? sensor.fifoEnableBit : 0;
        }
        return starting;
    }

    /** Until they have, the streams that are to start stay out of the FIFO. */
    private boolean haveSettled(SensorPlan wanted) {
        for (ChipSensor sensor : SENSORS) {
            if (isToStart(sensor, wanted) && power.unsettledNanos(sensor, wanted.sensor(sensor.type())) > 0) {
                return false;
            }
        }
        return true;
    }

    private void countUnsettled(SensorPlan wanted) {
        for (ChipSensor sensor : SENSORS) {
            StreamSettings settings = wanted.sensor(sensor.type());
            if (isToStart(sensor, wanted)) {
                onUnsettled.accept(
                        sensor.type(),
                        power.takeUnsettledTicks(sensor, settings)
                                / settings.rate().periodTicks());
            }
        }
    }

    private boolean isToStart(ChipSensor sensor, SensorPlan wanted) {
        return wanted.isStreamed(sensor.type()) && streams.settings(sensor) == null;
    }
}
