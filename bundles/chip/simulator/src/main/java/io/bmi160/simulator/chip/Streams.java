package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.engine.Engines;
import io.bmi160.simulator.engine.Flag;
import io.bmi160.simulator.motion.Stimulus;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Runs the sensors on their common grid, applies changes to them, and feeds the FIFO and the engines. */
final class Streams extends Block {
    // The bits of an input-change frame.
    private static final int ACCEL_CONF_CHANGED = 0x01;
    private static final int ACCEL_RANGE_CHANGED = 0x02;
    private static final int GYRO_CONF_CHANGED = 0x04;
    private static final int GYRO_RANGE_CHANGED = 0x08;
    private static final int MAG_CONF_CHANGED = 0x10;
    private static final int MAG_IF_CHANGED = 0x20;

    // How long a frame takes on a chip where that is more than a tick. Eight bytes at 400 kHz take about six.
    private static final int FRAME_TICKS = 3;
    private static final int MAG_FRAME_TICKS = 6;
    private static final int LOW_POWER_FRAME_TICKS = 16;

    private final Oscillator oscillator;
    private final Fifo fifo;
    private final Inputs inputs;
    private final Engines engines;
    private final ChipSpec.SampleSink observer;
    private final ChipSpec.TagSink tagObserver;
    private final Sensor accel;
    private final Sensor gyro;
    private final MagDataMode mag;
    private final Thermometer thermometer;
    private final List<Integer> accelChanges = new ArrayList<>();
    private final List<Integer> gyroChanges = new ArrayList<>();
    private Stimulus stimulus;
    private boolean inLowPower;
    private long revealTick = Chip.NEVER;

    Streams(
            Block shared,
            ChipSpec spec,
            Oscillator oscillator,
            Fifo fifo,
            Inputs inputs,
            Engines engines,
            MagDataMode mag,
            Stimulus stimulus,
            SplittableRandom random) {
        super(shared);
        this.oscillator = oscillator;
        this.fifo = fifo;
        this.inputs = inputs;
        this.engines = engines;
        this.mag = mag;
        this.stimulus = stimulus;
        observer = spec.observer;
        tagObserver = spec.tagObserver;
        accel = new Sensor(shared, StreamType.ACCEL, spec, oscillator, random.split());
        gyro = new Sensor(shared, StreamType.GYRO, spec, oscillator, random.split());
        thermometer = new Thermometer(registers);
        engines.tune(accel.settings().periodTicks, accel.countsPerG());
    }

    /** Takes the registers as they are after a reset. */
    void reset(Power power, long nowTick) {
        accelChanges.clear();
        gyroChanges.clear();
        revealTick = Chip.NEVER;
        configureEngines(nowTick);
        follow(power, nowTick);
        apply(accel, accelChanges, nowTick);
        apply(gyro, gyroChanges, nowTick);
    }

    void follow(Power power, long nowTick) {
        inLowPower = power.mode(StreamType.ACCEL) == Power.LOW_POWER;
        accel.setPowered(power.mode(StreamType.ACCEL) != Power.SUSPEND, nowTick);
        gyro.setPowered(power.mode(StreamType.GYRO) == Power.NORMAL, nowTick);
        accel.settling.follow(power.mode(StreamType.ACCEL), nowTick);
        gyro.settling.follow(power.mode(StreamType.GYRO), nowTick);
        mag.setPowered(power.mode(StreamType.MAG) != Power.SUSPEND, nowTick);
        thermometer.follow(power, nowTick);
        if (accel.nextTick() == Chip.NEVER) {
            engines.stop();
        }
        applyUnlessWaiting(accel, accelChanges, nowTick);
        applyUnlessWaiting(gyro, gyroChanges, nowTick);
    }

    /** The counter has skipped some ticks, and the samples of those are never made. */
    void reschedule(long nowTick) {
        accel.schedule(nowTick);
        gyro.schedule(nowTick);
        mag.configure(nowTick);
    }

    void setFrozen(StreamType unit, boolean frozen) {
        if (unit == StreamType.MAG) {
            mag.setFrozen(frozen);
        } else {
            sensor(unit).setFrozen(frozen);
        }
    }

    Sensor sensor(StreamType type) {
        return type == StreamType.ACCEL ? accel : gyro;
    }

    Stimulus stimulus() {
        return stimulus;
    }

    void offsetsChanged() {
        accel.offsetsChanged();
        gyro.offsetsChanged();
    }

    void replaceSensors() {
        accel.replace();
        gyro.replace();
        mag.setFrozen(false);
    }

    void setStimulus(Stimulus stimulus) {
        this.stimulus = stimulus;
        if (stimulus.isWaiting()) {
            // A replay's first sample is its first row, with nothing of the motion before it.
            accel.restartSignal();
            gyro.restartSignal();
        }
    }

    void registerChanged(int address, int changedBits, long nowTick) {
        if (Engines.dependOn(address)) {
            configureEngines(nowTick);
        }
        if (address >= Reg.OFFSET_ACCEL && address <= Reg.OFFSET_6) {
            offsetsChanged();
        }
        if (address == Reg.ACC_CONF || (address == Reg.FIFO_DOWNS && (changedBits & 0xF0) != 0)) {
            accelChanges.add(ACCEL_CONF_CHANGED);
        } else if (address == Reg.ACC_RANGE) {
            accelChanges.add(ACCEL_RANGE_CHANGED);
        }
        if (address == Reg.GYR_CONF || (address == Reg.FIFO_DOWNS && (changedBits & 0x0F) != 0)) {
            gyroChanges.add(GYRO_CONF_CHANGED);
        } else if (address == Reg.GYR_RANGE) {
            gyroChanges.add(GYRO_RANGE_CHANGED);
        }
        if (address == Reg.MAG_CONF || address == Reg.MAG_IF_1) {
            mag.configure(nowTick);
            // Of MAG_IF, the offset and the burst count as a change, and the mode does not.
            if (fifo.takesMag() && (changedBits & 0x3F) != 0) {
                fifo.noteChange(address == Reg.MAG_CONF ? MAG_CONF_CHANGED : MAG_IF_CHANGED);
            }
        }
        applyUnlessWaiting(accel, accelChanges, nowTick);
        applyUnlessWaiting(gyro, gyroChanges, nowTick);
    }

    long nextTick() {
        long sampleTick = Math.min(mag.nextTick(), Math.min(accel.nextTick(), gyro.nextTick()));
        return Math.min(sampleTick, Math.min(thermometer.nextTick(), revealTick));
    }

    boolean nextStepUpdatesData() {
        long tick = nextTick();
        return accel.updatesDataAt(tick) || gyro.updatesDataAt(tick) || mag.readTick() == tick;
    }

    /** Returns a tick before which none of the given interrupts changes, if the chip is left alone. */
    long earliestNewsTick(int interrupts) {
        long tick = Math.min(Math.min(mag.readTick(), revealTick), Math.min(accel.nextTick(), gyro.nextTick()));
        if (tick == Chip.NEVER
                || revealTick != Chip.NEVER
                || (interrupts & Flag.DATA_READY) != 0
                || !accelChanges.isEmpty()
                || !gyroChanges.isEmpty()) {
            return tick;
        }
        long fifoTick = (interrupts & Flag.OF_DATA) == 0
                ? Chip.NEVER
                : tick + (long) fifo.framesWithoutNews(interrupts) * framePeriodTicks();
        return Math.min(fifoTick, engines.earliestNewsTick(interrupts, accel.nextTick()));
    }

    /** Does everything that is due at {@link #nextTick()}. */
    void step() {
        long tick = nextTick();
        if (tick == revealTick) {
            fifo.reveal();
            revealTick = Chip.NEVER;
        }
        boolean accelDue = accel.nextTick() == tick;
        boolean gyroDue = gyro.nextTick() == tick;
        boolean accelUpdates = accel.updatesDataAt(tick);
        boolean hasAccel = accel.step(tick, stimulus) && fifo.takesAccel() && !skips(StreamType.ACCEL, tick);
        boolean hasGyro = gyro.step(tick, stimulus) && fifo.takesGyro() && !skips(StreamType.GYRO, tick);
        boolean hasMag = mag.step(tick) && fifo.takesMag() && !skips(StreamType.MAG, tick);
        if ((hasAccel || hasGyro || hasMag) && (fifo.hasHeaders() || fillsBareFrame(hasAccel, hasGyro, hasMag))) {
            long nanos = oscillator.nanosAt(tick);
            int tag = inputs.takeTag();
            if (fifo.hasHeaders() && inputs.tagging() != 0) {
                tagObserver.tagged(nanos, (tag & Inputs.INT1) != 0, (tag & Inputs.INT2) != 0);
            }
            // No frame takes longer than until the next.
            fifo.reveal();
            fifo.addData(
                    hasMag ? mag.data : null,
                    hasGyro ? gyro.fifoCounts() : null,
                    hasAccel ? accel.fifoCounts() : null,
                    tag);
            if (has(Variant.FRAME_TAKES_TICKS)) {
                revealTick = tick + (inLowPower ? LOW_POWER_FRAME_TICKS : hasMag ? MAG_FRAME_TICKS : FRAME_TICKS);
            } else {
                fifo.reveal();
            }
            if (stimulus.awaitsFrame(nanos)) {
                stimulus.beginAtFrame(nanos, (long) (framePeriodTicks() * oscillator.tickNanos()));
            }
            if (hasAccel) {
                accel.report(nanos, observer);
            }
            if (hasGyro) {
                gyro.report(nanos, observer);
            }
            if (hasMag) {
                mag.report(nanos, observer);
            }
        }
        if (stimulus.isWaiting() && accelDue && fifoPeriods() == 0 && engines.anyIsEnabled()) {
            stimulus.beginAfterLeadIn(oscillator.nanosAt(tick));
        }
        boolean enginesFeel = accelDue
                && !stimulus.lacks(StreamType.ACCEL)
                && !stimulus.hasHole(StreamType.ACCEL, oscillator.nanosAt(tick), 0);
        if (enginesFeel && accelUpdates && engines.filtered.isUsed()) {
            engines.filtered.accept(accel.dataCounts, tick);
        }
        if (enginesFeel && accel.givesEveryUnfiltered()) {
            engines.unfiltered.accept(accel.unfilteredCounts, tick);
        }
        if (!accelChanges.isEmpty() && accelDue && accel.outputsAt(tick)) {
            apply(accel, accelChanges, tick);
        }
        if (gyroDue && !gyroChanges.isEmpty()) {
            apply(gyro, gyroChanges, tick);
        }
        if (thermometer.nextTick() == tick) {
            thermometer.measure(stimulus.temperatureCelsius(oscillator.nanosAt(tick)));
        }
    }

    long made(StreamType type) {
        return type == StreamType.MAG ? mag.made() : sensor(type).made();
    }

    /** Returns the rate at which the accelerometer or the gyroscope fills the FIFO, or 0 if it does not. */
    double streamedHz(StreamType type) {
        boolean taken = type == StreamType.ACCEL ? fifo.takesAccel() : fifo.takesGyro();
        return taken ? Oscillator.TICKS_PER_SECOND / periodTicks(type) : 0;
    }

    /** Leaves out a sample for which a replay has no rows, and returns whether it did. */
    private boolean skips(StreamType type, long tick) {
        boolean inHole = stimulus.hasHole(type, oscillator.nanosAt(tick), periodTicks(type) * oscillator.tickNanos());
        if (inHole) {
            fifo.skip(type);
        }
        return inHole;
    }

    private int periodTicks(StreamType type) {
        return type == StreamType.MAG ? mag.periodTicks() : sensor(type).settings().fifoPeriodTicks;
    }

    private void configureEngines(long nowTick) {
        engines.configure();
        accel.setUnfilteredWanted(engines.unfiltered.isUsed(), nowTick);
    }

    private int framePeriodTicks() {
        return fifoPeriods() == 0 ? Integer.MAX_VALUE : Integer.lowestOneBit(fifoPeriods());
    }

    /** Returns the periods of the FIFO's streams. They are powers of two, so each is one bit. */
    private int fifoPeriods() {
        return (fifo.takesAccel() ? accel.settings().fifoPeriodTicks : 0)
                | (fifo.takesGyro() ? gyro.settings().fifoPeriodTicks : 0)
                | (fifo.takesMag() ? mag.periodTicks() : 0);
    }

    /** Without headers, a frame holds every enabled sensor, and they must share one rate. */
    private boolean fillsBareFrame(boolean hasAccel, boolean hasGyro, boolean hasMag) {
        return hasAccel == fifo.takesAccel()
                && hasGyro == fifo.takesGyro()
                && hasMag == fifo.takesMag()
                && Integer.bitCount(fifoPeriods()) == 1;
    }

    private void applyUnlessWaiting(Sensor sensor, List<Integer> changes, long nowTick) {
        boolean waits = has(Variant.CHANGE_WAITS_FOR_SAMPLE) && sensor.nextTick() != Chip.NEVER;
        if (!changes.isEmpty() && !waits) {
            apply(sensor, changes, nowTick);
        }
    }

    private void apply(Sensor sensor, List<Integer> changes, long nowTick) {

        sensor.takeSettings(nowTick);
        engines.tune(accel.settings().periodTicks, accel.countsPerG());
        if (sensor == accel ? fifo.takesAccel() : fifo.takesGyro()) {
            changes.forEach(fifo::noteChange);
        }
        changes.clear();
    }
}
