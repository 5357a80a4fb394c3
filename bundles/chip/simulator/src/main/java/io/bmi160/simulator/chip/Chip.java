package io.bmi160.simulator.chip;

import static io.bmi160.simulator.register.Reg.hex;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.simulator.engine.Engines;
import io.bmi160.simulator.engine.Firings;
import io.bmi160.simulator.engine.Flag;
import io.bmi160.simulator.engine.Latch;
import io.bmi160.simulator.engine.StepCounter;
import io.bmi160.simulator.motion.Stimulus;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;
import io.bmi160.simulator.register.Variant;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** Joins the chip's parts and moves them through time. Nothing happens until {@link #advanceTo} is called. */
public final class Chip {
    /** How long the datasheet gives a reset. */
    public static final long RESET_NANOS = 300_000;

    /** The time, or the tick, of something that is not going to happen. */
    public static final long NEVER = Long.MAX_VALUE;

    private static final long POWER_UP_NANOS = 10_000_000;
    private static final int SKIPPED_TICKS = 64;

    public final Procedures procedures;
    public final StartUp startUp;
    public final InterfaceMode interfaceMode;
    public final SecondaryBus secondaryBus;
    public final RegisterReader reader;
    public final Pins pins;
    public final Firings firings;
    public final Identity identity;
    public final Complaints complaints;
    private final Set<Variant> quirks;
    private final Registers registers = new Registers();
    private final OutsideSignals outside;
    private final Inputs inputs;
    private final PmuTrigger trigger;
    private final ModeTimes modeTimes;
    private final OisInterface ois;
    private final Oscillator oscillator;
    private final Power power;
    private final Fifo fifo;
    private final Errors errors;
    private final Latch latch;
    private final Engines engines;
    private final Interrupts interrupts;
    private final MagManualMode manualMode;
    private final Streams streams;
    private final Commands commands;
    private final HiddenPage hiddenPage;
    private final SplittableRandom random;
    private final boolean samplesAreLate;
    private final long softResetNanos;
    private long nowNanos;
    private long dueNanos;
    private long latenessNanos;

    /** Makes a chip that has finished powering up. */
    public Chip(ChipSpec spec, Stimulus stimulus, long startNanos) {
        nowNanos = startNanos;
        startUp = new StartUp(this::nowNanos);
        softResetNanos = spec.softResetNanos;
        quirks = spec.quirks;
        samplesAreLate = quirks.contains(Variant.FRAME_ENTERS_LATE);
        random = new SplittableRandom(spec.seed);
        identity = new Identity(spec.chipId);
        complaints = new Complaints(spec.sensor, () -> (nowNanos - startNanos) / 1e9);
        Block shared = new Block(registers, quirks, complaints);
        oscillator = new Oscillator(spec, startNanos);
        power = new Power(quirks);
        interfaceMode = new InterfaceMode(registers, power);
        fifo = new Fifo(shared);
        errors = new Errors(shared, fifo);
        latch = new Latch(registers, quirks);
        pins = new Pins(shared);
        outside = new OutsideSignals(pins, startNanos);
        inputs = new Inputs(shared);
        trigger = new PmuTrigger(shared, power, inputs, latch, this::nowTick);
        modeTimes = new ModeTimes(startNanos);
        firings = new Firings(oscillator::nanosAt);
        interrupts = new Interrupts(registers, fifo, latch);
        engines = new Engines(registers, latch, firings, quirks);
        secondaryBus = new SecondaryBus(spec, stimulus, complaints);
        MagTransfers transfers = new MagTransfers(shared, secondaryBus, errors);
        manualMode = new MagManualMode(shared, transfers, power);
        MagDataMode dataMode = new MagDataMode(shared, oscillator, transfers, secondaryBus, errors);
        streams = new Streams(shared, spec, oscillator, fifo, inputs, engines, dataMode, stimulus, random);
        ois = new OisInterface(registers, streams);
        procedures = new Procedures(shared, spec, power, streams);
        commands = new Commands(power, fifo, engines, procedures, errors, complaints);
        hiddenPage = new HiddenPage(complaints);
        reader = new RegisterReader(
                shared,
                identity,
                power,
                fifo,
                new FifoReadout(fifo, quirks, this::nowTick, random.split()),
                errors,
                interrupts,
                hiddenPage,
                this::nowTick);
        plan();
    }

    /** Does everything that is due by a host time. An earlier time than before does nothing. */
    public void advanceTo(long nanos) {
        while (dueNanos <= nanos) {
            nowNanos = Math.max(nowNanos, dueNanos);
            if (dueNanos == oscillator.segmentEndNanos()) {
                oscillator.beginSegment(dueNanos);
            } else if (dueNanos == outside.nextNanos()) {
                followOutside();
            } else if (dueNanos == power.doneNanos()) {
                finishLateSample();
                finishPowerChange();
            } else if (dueNanos == power.fatalNanos()) {
                power.forgetFailedStart();
                errors.setFatal(true);
            } else if (dueNanos == procedures.nextNanos()) {
                finishLateSample();
                if (!procedures.step(nowTick())) {
                    setPowered(false);
                    setPowered(true);
                    complaints.excuse();
                }
            } else {
                step();
                latenessNanos = samplesAreLate ? random.nextLong((long) oscillator.tickNanos() + 1) : 0;
            }
            plan();
        }
        nowNanos = Math.max(nowNanos, nanos);
    }

    /** Writes a register, as the host does. */
    public void write(int address, int value) {
        if (identity.isForeign() && address != Reg.IF_CONF) {
            return;
        }
        finishLateSample();
        if (hiddenPage.takes(address, value)) {
            return;
        }
        if (address != Reg.CMD) {
            manualMode.hostWrites(address, nowTick());
            store(address, value);
        } else if (value == Commands.SOFT_RESET) {
            procedures.hostResets();
            complaints.endExcuse();
            restart(RESET_NANOS, !quirks.contains(Variant.SOFT_RESET_KEEPS_SENSORTIME));
            startUp.noteSoftReset(softResetNanos);
        } else {
            commands.run(value, SensorSettings.ofAccel(registers, quirks), nowNanos);
        }
        movePins();
        plan();
    }

    /** Reads one byte of a burst, as the host does. */
    public int read(int address) {
        int value = reader.read(address);
        movePins();
        return value;
    }

    /** Returns a time before which no pin moves, if the chip is left alone. Most often one moves just then. */
    public long earliestPinChangeNanos() {
        int routed = pins.routed();
        if (routed == 0) {
            return outside.nextNanos();
        }
        if (trigger.isArmed()) {
            return dueNanos;
        }
        long tick = Math.min(latch.nextTick(), streams.earliestNewsTick(routed));
        long newsNanos = Math.min(outside.nextNanos(), tick == NEVER ? NEVER : oscillator.nanosAt(tick));
        return Math.max(dueNanos, Math.min(newsNanos, Math.min(oscillator.segmentEndNanos(), power.doneNanos())));
    }

    /** Resets a chip that has power, without being asked to. */
    public void brownOut() {
        if (startUp.isPowered()) {
            restart(RESET_NANOS, true);
        }
    }

    /** Switches the supply, which the magnetometer shares. */
    public void setPowered(boolean on) {
        if (!on) {
            errors.setFatal(false);
            power.forgetFailedStart();
        }
        if (on != startUp.isPowered()) {
            restart(POWER_UP_NANOS, true);
            secondaryBus.cyclePower();
            if (!on) {
                startUp.cutPower();
            }
        }
    }

    /** Raises fatal_err until the power is cut. */
    public void raiseFatalError() {
        errors.setFatal(true);
    }

    /** Powers up as a sound specimen with errors of its own. */
    public void replace() {
        errors.setFatal(false);
        finishLateSample();
        power.mendAll();
        streams.replaceSensors();
        procedures.replace();
        secondaryBus.replace();
        restart(POWER_UP_NANOS, true);
    }

    /** Stops or resumes one sensor's samples. */
    public void setFrozen(StreamType type, boolean frozen) {
        finishLateSample();
        streams.setFrozen(type, frozen);
        followPower();
    }

    /** Holds one sensor in suspend, or lets it be started again. */
    public void setBroken(StreamType type, boolean broken) {
        finishLateSample();
        power.setBroken(type, broken);
        followPower();
    }

    /** Holds the gyroscope in suspend, and has each failed start raise fatal_err some seconds later. */
    public void killGyro() {
        power.killGyro();
        setBroken(StreamType.GYRO, true);
    }

    /** Makes one axis of the accelerometer or the gyroscope feel nothing. */
    public void breakAxis(StreamType type, int axis) {
        streams.sensor(type).imperfections.breakAxis(axis);
    }

    public void mendAxes(StreamType type) {
        streams.sensor(type).imperfections.mendAxes();
    }

    /** Changes from now on what other devices put on the pins. */
    public void rewire(Consumer<OutsideSignals> change) {
        finishLateSample();
        change.accept(outside);
        followOutside();
        plan();
    }

    /** Reads the gyroscope from the secondary pins, if they answer. */
    public Optional<Vector3> readOis() {
        return ois.read(nowTick());
    }

    /** Returns how often the PMU trigger has woken the gyroscope, or put it to sleep. */
    public long triggered(boolean wakeUps) {
        return power.triggered(wakeUps);
    }

    /** Returns the time spent in a mode, which is given by its code in PMU_STATUS. */
    public long nanosIn(StreamType type, int mode) {
        return modeTimes.nanos(type, mode, nowNanos);
    }

    /** Selects the hidden page. Whoever did that could talk to the chip, so the wiring is set up already. */
    public void strandOnHiddenPage(boolean threeWire) {
        registers.setBit(Reg.IF_CONF, 0, threeWire);
        hiddenPage.strand();
    }

    public void setStimulus(Stimulus stimulus) {
        streams.setStimulus(stimulus);
        secondaryBus.setStimulus(stimulus);
    }

    public Stimulus stimulus() {
        return streams.stimulus();
    }

    public boolean has(Variant quirk) {
        return quirks.contains(quirk);
    }

    public StepCounter stepCounter() {
        return engines.stepCounter;
    }

    public long nowNanos() {
        return nowNanos;
    }

    public long made(StreamType type) {
        return streams.made(type);
    }

    /** Returns the rate at which the accelerometer or the gyroscope fills the FIFO, or 0 if it does not. */
    public double streamedHz(StreamType type) {
        return streams.streamedHz(type);
    }

    private void store(int address, int value) {
        String objection = WriteRules.objection(address, value);
        if (objection != null) {
            complaints.add("wrote " + hex(value) + " to " + hex(address) + ": " + objection);
        }
        int changedBits = (registers.get(address) ^ value) & Registers.writableBits(address);
        if (procedures.forbidsWrite(address) || changedBits == 0) {
            return;
        }
        registers.set(address, registers.get(address) ^ changedBits);
        if (address == Reg.FIFO_CONFIG_1) {
            fifo.configChanged(changedBits);
        } else if (address == Reg.ACC_CONF && !SensorSettings.ofAccel(registers, quirks).allowsLowPower) {
            power.leaveLowPower();
            modeTimes.follow(power, nowNanos);
        }
        streams.registerChanged(address, changedBits, nowTick());
        procedures.selfTest.registerChanged(address, changedBits, nowNanos, nowTick());
        if (Engines.dependOn(address)) {
            configureInterrupts();
        }
        errors.review(address);
    }

    private void restart(long startUpNanos, boolean zeroesSensortime) {
        finishLateSample();
        startUp.begin(startUpNanos);
        registers.reset();
        procedures.reset(nowNanos);
        power.reset();
        fifo.flush();
        errors.reset();
        hiddenPage.reset();
        inputs.reset();
        ois.reset();
        if (zeroesSensortime) {
            oscillator.restart(nowNanos);
        }
        latch.clear(~0);
        streams.reset(power, nowTick());
        configureInterrupts();
        movePins();
        followPower();
    }

    private void configureInterrupts() {
        interrupts.configure(nowTick());
        pins.configure();
    }

    private void finishPowerChange() {
        int suspended = power.suspendedSensors();
        power.finish();
        if (power.suspendedSensors() < suspended && quirks.contains(Variant.SENSORTIME_STEPS_AT_START)) {
            oscillator.skip(SKIPPED_TICKS);
            streams.reschedule(nowTick());
        }
        followPower();
    }

    private void followPower() {
        oscillator.setGyroOn(power.mode(StreamType.GYRO) != Power.SUSPEND, nowNanos);
        modeTimes.follow(power, nowNanos);
        manualMode.followPower();
        streams.follow(power, nowTick());
        movePins();
        plan();
    }

    /** A sample whose tick has passed was made with the settings of that tick, however late it shows. */
    private void finishLateSample() {
        while (nextTick() <= nowTick()) {
            step();
            plan();
        }
    }

    private void step() {
        long tick = nextTick();
        if (latch.nextTick() == tick) {
            // A flag drops before the sample of the same tick, which may raise it again with a new edge.
            latch.expire();
            movePins();
        }
        if (manualMode.doneTick() == tick) {
            manualMode.finish(oscillator.nanosAt(tick));
        }
        if (streams.nextTick() != tick) {
            return;
        }
        if ((pins.routed() & Flag.DATA_READY) != 0 && streams.nextStepUpdatesData()) {
            // Data that nobody read stops being ready as the next update begins, so every update gives an edge.
            pins.follow(interrupts.raised() & ~Flag.DATA_READY, nowNanos);
        }
        streams.step();
        interrupts.sampled(tick);
        movePins();
    }

    /** A late sample has the tag of its own tick, and one of this very moment sees the new level. */
    private void followOutside() {
        while (nextTick() != NEVER && oscillator.nanosAt(nextTick()) < nowNanos) {
            step();
        }
        outside.step(nowNanos);
        movePins();
    }

    private void movePins() {
        showFlags();
        if (trigger.follow(nowNanos)) {
            showFlags();
            plan();
        }
    }

    private void showFlags() {
        pins.follow(pins.routed() == 0 ? 0 : interrupts.raised(), nowNanos);
        inputs.follow(pins.highInputs());
    }

    private void plan() {
        long tick = nextTick();
        long sampleNanos = tick == NEVER ? NEVER : oscillator.nanosAt(tick) + latenessNanos;
        long otherNanos = Math.min(power.doneNanos(), Math.min(procedures.nextNanos(), outside.nextNanos()));
        dueNanos =
                Math.min(Math.min(sampleNanos, power.fatalNanos()), Math.min(oscillator.segmentEndNanos(), otherNanos));
    }

    private long nextTick() {
        return Math.min(Math.min(latch.nextTick(), manualMode.doneTick()), streams.nextTick());
    }

    private long nowTick() {
        return oscillator.tickAt(nowNanos);
    }
}
