package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.simulator.motion.Stimulus;
import io.bmi160.simulator.register.Reg;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The accelerometer or the gyroscope: turns its signal into counts on the sensortime grid. */
final class Sensor extends Block {
    static final double GRAVITY_MPS2 = 9.80665;

    private static final double FULL_SCALE_COUNTS = 32_768;

    /** The newest sample in the DATA registers. */
    final int[] dataCounts = new int[3];

    /** The newest pre-filtered sample, if anything uses those. */
    final int[] unfilteredCounts = new int[3];

    final Imperfections imperfections;
    final Settling settling;
    final Offsets offsets;
    final Deflection deflection = new Deflection();

    private final StreamType type;
    private final SignalPath signal;
    private final Oscillator oscillator;
    private final double[] offsetsInForce = new double[3];
    private boolean offsetsAreStale;
    private SensorSettings settings;
    private boolean powered;
    private boolean frozen;
    private boolean dataIsHeld;
    private boolean unfilteredIsWanted;
    private long nextTick = Chip.NEVER;
    private long made;

    Sensor(Block shared, StreamType type, ChipSpec spec, Oscillator oscillator, SplittableRandom random) {
        super(shared);
        this.type = type;
        this.oscillator = oscillator;
        imperfections = new Imperfections(type, spec, random);
        settling = new Settling(quirks);
        settings = settingsInRegisters();
        offsets = new Offsets(type, registers);
        signal = new SignalPath(type, oscillator);
        signal.tune(settings);
    }

    SensorSettings settings() {
        return settings;
    }

    void takeSettings(long nowTick) {
        SensorSettings changed = settingsInRegisters();
        if (changed.cutoffHz[0] != settings.cutoffHz[0]) {
            settling.restartFilter(nowTick);
        }
        settings = changed;
        signal.tune(changed);
        schedule(nowTick);
    }

    /** Has it stop at every internal sample, unless it undersamples. */
    void setUnfilteredWanted(boolean wanted, long nowTick) {
        unfilteredIsWanted = wanted;
        schedule(nowTick);
    }

    boolean givesEveryUnfiltered() {
        return unfilteredIsWanted && settings.averaged == 0;
    }

    /** Returns the newest sample for the FIFO. */
    int[] fifoCounts() {
        return settings.fifoFiltered ? dataCounts : unfilteredCounts;
    }

    /** Takes effect at the next {@link #setPowered}. */
    void setFrozen(boolean frozen) {
        this.frozen = frozen;
    }

    /** Keeps the DATA registers and the ready bit as they are, or ends that. */
    void holdData(boolean hold) {
        dataIsHeld = hold;
    }

    void replace() {
        frozen = false;
        imperfections.draw();
    }

    /** Returns whether the step at a tick would write the DATA registers. */
    boolean updatesDataAt(long tick) {
        return tick == nextTick && (tick & (settings.periodTicks - 1)) == 0;
    }

    /** Returns whether a tick gives a sample to the DATA registers or the FIFO, and not just to the engines. */
    boolean outputsAt(long tick) {
        return (tick & (outputTicks() - 1)) == 0;
    }

    void setPowered(boolean on, long nowTick) {
        if ((on && !frozen) != powered) {
            powered = !powered;
            signal.restart();
            takeOffsets();
            schedule(nowTick);
        }
    }

    boolean isRunning() {
        return nextTick != Chip.NEVER;
    }

    /** The datasheet calls the next sample invalid. Here it still has the old offsets. */
    void offsetsChanged() {
        offsetsAreStale = true;
        if (!isRunning()) {
            takeOffsets();
        }
    }

    /** Gives pre-filtered data without the offsets, as noisy as its mean over so many ticks. */
    void feel(long tick, int spanTicks, Stimulus stimulus, double[] into) {
        stimulus.sense(type, oscillator.nanosAt(tick), 0, into);
        double noiseShare = Math.sqrt((double) settings.internalTicks / spanTicks);
        for (int axis = 0; axis < 3; axis++) {
            double value = imperfections.apply(
                    axis, into[axis] + deflection.mps2(axis, tick), settings.unfilteredNoiseRms[axis] * noiseShare);
            into[axis] = Math.max(-settings.range, Math.min(settings.range, value));
        }
    }

    /** Returns a pre-filtered sample in SI units, and leaves the filter alone. */
    Vector3 unfilteredAt(long tick, Stimulus stimulus) {
        double[] values = new double[3];
        int[] counts = new int[3];
        stimulus.sense(type, oscillator.nanosAt(tick), 0, values);
        convert(tick, values, false, counts);
        double unit = settings.range / FULL_SCALE_COUNTS;
        return new Vector3(counts[0] * unit, counts[1] * unit, counts[2] * unit);
    }

    void restartSignal() {
        signal.restart();
    }

    long nextTick() {
        return nextTick;
    }

    /** Does what is due at a tick, and returns whether there is a new sample for the FIFO. */
    boolean step(long tick, Stimulus stimulus) {
        if (tick != nextTick) {
            return false;
        }
        schedule(tick);
        signal.advanceTo(tick, settings, stimulus);
        if ((tick & (settings.periodTicks - 1)) == 0 && !dataIsHeld) {
            boolean isAccel = type == StreamType.ACCEL;
            convert(tick, signal.filtered, true, dataCounts);
            for (int axis = 0; axis < 3; axis++) {
                registers.setWord((isAccel ? Reg.DATA_ACCEL : Reg.DATA_GYRO) + 2 * axis, dataCounts[axis]);
            }
            registers.setBit(Reg.STATUS, isAccel ? 7 : 6, true);
        }
        boolean fifoIsDue = (tick & (settings.fifoPeriodTicks - 1)) == 0;
        if (givesEveryUnfiltered() || (fifoIsDue && !settings.fifoFiltered)) {
            convert(tick, signal.unfiltered, false, unfilteredCounts);
        }
        if (offsetsAreStale && outputsAt(tick)) {
            takeOffsets();
        }
        return fifoIsDue && (settings.fifoFiltered || settings.averaged == 0);
    }

    int countsPerG() {
        return (int) Math.round(FULL_SCALE_COUNTS * GRAVITY_MPS2 / settings.range);
    }

    /** Counts the sample that has just gone into the FIFO. */
    void report(long nanos, ChipSpec.SampleSink observer) {
        double unit = settings.range / FULL_SCALE_COUNTS;
        int[] fifoCounts = fifoCounts();
        made++;
        observer.made(
                type,
                nanos,
                fifoCounts[0] * unit,
                fifoCounts[1] * unit,
                fifoCounts[2] * unit,
                Oscillator.TICKS_PER_SECOND / settings.fifoPeriodTicks,
                settings.range);
    }

    long made() {
        return made;
    }

    private SensorSettings settingsInRegisters() {
        return type == StreamType.ACCEL ? SensorSettings.ofAccel(registers, quirks) : SensorSettings.ofGyro(registers);
    }

    private int outputTicks() {
        return Math.min(settings.periodTicks, settings.fifoPeriodTicks);
    }

    void schedule(long nowTick) {
        int stepTicks = givesEveryUnfiltered() ? settings.internalTicks : outputTicks();
        nextTick = powered && settings.legal ? Oscillator.nextOnGrid(nowTick, stepTicks) : Chip.NEVER;
    }

    private void convert(long tick, double[] values, boolean filtered, int[] into) {
        double[] noiseRms = filtered ? settings.noiseRms : settings.unfilteredNoiseRms;
        double countsPerUnit = FULL_SCALE_COUNTS / settings.range;
        for (int axis = 0; axis < 3; axis++) {
            double felt = values[axis] * settling.share(tick, filtered ? settings.cutoffHz[axis] : 0)
                    + deflection.mps2(axis, tick);
            double value = imperfections.apply(axis, felt, noiseRms[axis]) + offsetsInForce[axis];
            if (Double.isNaN(value)) {
                throw new IllegalStateException("The motion gave a value for " + type + " that is not finite");
            }
            int counts = (int) Math.rint(value * countsPerUnit);
            into[axis] = Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, counts));
        }
    }

    private void takeOffsets() {
        Arrays.setAll(offsetsInForce, offsets::get);
        offsetsAreStale = false;
    }
}
