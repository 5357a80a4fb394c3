package io.bmi160.driver;

import io.bmi160.api.feature.MagConverter;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipIdentity;
import io.bmi160.driver.chip.ChipPower;
import io.bmi160.driver.chip.ChipRegisters;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.FeatureRegisters;
import io.bmi160.driver.chip.FlagRegisters;
import io.bmi160.driver.chip.PinSetup;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.delivery.BatchMaker;
import io.bmi160.driver.feature.FeaturePlan;
import io.bmi160.driver.feature.FeatureWork;
import io.bmi160.driver.feature.FlagWatch;
import io.bmi160.driver.feature.RunningChip;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.fifo.FifoReader;
import io.bmi160.driver.fifo.SleepGate;
import io.bmi160.driver.fifo.Timeline;
import io.bmi160.driver.pacing.InterruptInput;
import io.bmi160.driver.pacing.MotionLines;
import io.bmi160.driver.pacing.Pacer;
import io.bmi160.driver.settings.InputPins;
import io.bmi160.driver.time.SensorClock;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.status.LifeCycle;
import java.io.IOException;

/** One chip, from its reset until it is given up. It rides out the odd failed transfer by itself. */
final class Session implements RunningChip {
    private static final long FIRST_RETRY_NANOS = 1_000_000;
    /** This many failures with no sample in between mean that the chip must be set up afresh. */
    private static final int MAX_FAILURES = 4;

    /** A counter that has stopped would keep samples waiting for ever, and only a check of the chip finds that. */
    private static final int MAX_SKIPPED_CHECKS = 100;

    /** Enough to get past frames that enter the FIFO late. */
    private static final int LAST_POLLS = 128;
    /** Between two readings this close, a step of the counter cannot pass for a change of its rate. */
    private static final long STEP_WATCH_NANOS = 5_000_000;
    /** So that a clock fit that is a little early does not make the thread spin. */
    private static final long SHORTEST_WAIT_NANOS = 20_000;

    final FeatureWork features;
    private final RegisterBus bus;
    private final BatchMaker batches;
    private final InterruptInput interrupts;
    private final LifeCycle lifeCycle;
    private final ChipTraits traits;
    private final SensorClock chipClock = new SensorClock();
    private final ChipPower power;
    private final Timeline timeline;
    private final FifoReader reader;
    private final FlagWatch flags;
    private final ChipKeeper keeper;
    private final Pacer pacer;
    private FeaturePlan plan;
    private PinSetup pins = PinSetup.NONE;
    /** While the chip is being changed, the most that it may be sending. */
    private FifoLoad load;

    private long pollNanos;
    private int failures;
    private int skippedChecks;
    /** After a failure, nothing else is done until a poll has found the chip sound. */
    private boolean inDoubt;

    /** Takes over a chip that has just been reset. */
    Session(
            RegisterBus bus,
            ChipIdentity part,
            ChipRegisters registers,
            FeaturePlan plan,
            BatchMaker batches,
            InterruptInput interrupts,
            Sensor sensor,
            ChipTraits traits) {
        this.bus = bus;
        this.plan = plan;
        this.batches = batches;
        this.interrupts = interrupts;
        lifeCycle = sensor.lifeCycle;
        this.traits = traits;
        load = plan.load();
        power = new ChipPower(bus, chipClock::rateMayChange);
        timeline = new Timeline(batches, FifoLoad.lateTicks(bus.byteNanos()));
        flags = new FlagWatch(bus, new FlagRegisters(bus, registers, power), new MotionLines(interrupts, bus.clock()));
        keeper = new ChipKeeper(bus, part, registers, power, timeline, this::readTick, flags, plan, sensor);
        reader = new FifoReader(bus, chipClock, timeline, batches::setTemperatureCelsius, keeper.setup);
        features = new FeatureWork(bus, this);
        pacer = new Pacer(interrupts, bus.byteNanos(), bus.nanoTime());
        batches.useClocks(bus.clock(), chipClock);
        adopt(plan);
    }

    /** Returns whether the chip is set up as wanted, and each stream that is on has delivered. */
    boolean matches() {
        return keeper.matches();
    }

    /** Returns whether the chip is set up as wanted, with no stream in its FIFO. */
    boolean isIdle() {
        return keeper.matches() && failures == 0 && timeline.isQuiet();
    }

    /** Returns how much the bus has lately been seen to carry. */
    double busBytesPerSecond() {
        return reader.busBytesPerSecond();
    }

    /**
     * Does what is due.
     *
     * @return when to call again
     * @throws IOException if the session is over
     */
    @SuppressWarnings("ReferenceEquality") // A plan is replaced only when it changes.
    long step(FeaturePlan wanted) throws IOException {
        if (wanted != plan) {
            adopt(wanted);
        }
        try {
            serve();
            features.workIfDue();
        } catch (IOException failure) {
            if (++failures == MAX_FAILURES || (failure instanceof ChipFault && ((ChipFault) failure).isLasting())) {
                throw failure;
            }
            lifeCycle.glitch(failure);
            suspect();
        }
        return features.nextNanos(nextServingNanos());
    }

    /** Delivers the last flags and what the FIFO still holds. */
    void drain() throws IOException {
        keeper.check();
        flags.lookNow();
        for (int poll = 0; poll < LAST_POLLS && !readFifo(); poll++) {
            bus.clock().parkUntil(pacer.soon(bus.nanoTime()));
        }
    }

    /** Gives the features their last call, and delivers what was measured meanwhile. */
    void dismissFeatures() throws IOException {
        if (plan.hasFeatures()) {
            features.dismissAll();
            drain();
        }
    }

    /** Begins an outage for the streams that run. */
    void abandon() {
        timeline.abandon();
    }

    @Override
    public void serve() throws IOException {
        if (pacer.lookAtLines(bus.nanoTime(), load)) {
            adopt(plan);
        }
        long nowNanos = bus.nanoTime();
        boolean polls = nowNanos - pollNanos >= 0 || (keeper.matches() && failures == 0 && pacer.isCalled());
        if (!inDoubt) {
            flags.lookIfDue(nowNanos, polls);
        }
        if (polls) {
            pollNanos = poll(nowNanos);
        }
    }

    @Override
    public void awaitAndServe(long deadlineNanos) throws IOException {
        long servingNanos = nextServingNanos();
        interrupts.await(bus.clock(), servingNanos - deadlineNanos < 0 ? servingNanos : deadlineNanos);
        serve();
    }

    @Override
    public void suspect() {
        inDoubt = true;
        keeper.watch.suspect();
        pollNanos = bus.nanoTime() + (FIRST_RETRY_NANOS << failures);
    }

    @Override
    public boolean meets(FeatureRegisters registers, boolean needsMag) {
        return !inDoubt && keeper.meets(registers, needsMag);
    }

    @Override
    public void holdAccelAwake(boolean hold) {
        keeper.holdAccelAwake(hold);
        pollNanos = bus.nanoTime();
    }

    @Override
    public boolean isAccelDozing() {
        return keeper.setup.modes.isAccelDozing();
    }

    @Override
    public boolean tryToStartMag(MagConverter converter) throws IOException {
        if (timeline.settings(ChipSensor.MAG) != null) {
            pollNanos = pacer.soon(bus.nanoTime());
            return false;
        }
        batches.setMagConverter(converter);
        keeper.setup.startMag(plan.sensors());
        pollNanos = bus.nanoTime();
        return true;
    }

    @Override
    public void stopMag(boolean resumes) throws IOException {
        keeper.setup.stopMag(resumes);
        // So that its last samples go out while their converter is still meant to be used.
        pollNanos = poll(bus.nanoTime());
    }

    @Override
    public boolean isMagStreaming() {
        return timeline.isRunning(ChipSensor.MAG);
    }

    private long nextServingNanos() {
        return inDoubt ? pollNanos : flags.nextNanos(pollNanos);
    }

    private void adopt(FeaturePlan wanted) {
        plan = wanted;
        InputPins inputs = wanted.sensors().settings().inputs();
        pacer.reserve(inputs.mask(), bus.nanoTime(), load);
        pins = flags.use(wanted, pacer.lines());
        if (wanted.hasInterrupts() || plan.sensors().gyroMaySleep()) {
            pacer.useClock();
        } else {
            pins = pacer.useWatermark(
                    wanted.load(), latencyNanos(), wanted.sensors().usesDataReady());
        }
        pins = pins.with(inputs);
        load = load.upTo(wanted.load());
        keeper.adopt(wanted, pins);
        features.use(wanted);
        batches.follow(wanted.sensors());
        pollNanos = bus.nanoTime();
    }

    /** Empties the FIFO and then takes the set-up further. Returns when to do so again. */
    private long poll(long beganNanos) throws IOException {
        boolean called = pacer.beginPoll(beganNanos);
        // A check can restart the clock's fit, which would date the samples that still wait from too few readings.
        if (inDoubt || !timeline.awaitsAnotherLook() || ++skippedChecks > MAX_SKIPPED_CHECKS) {
            skippedChecks = 0;
            keeper.check();
        }
        if (pins.hasDataReady()) {
            reader.clearDataReady();
        }
        long releasedBefore = timeline.releasedSamples();
        boolean conclusive = readFifo();
        inDoubt = false;
        if (conclusive && !pins.hasDataReady()) {
            pacer.ignoreEdgesBefore(reader.emptyNanos());
        }
        if (timeline.releasedSamples() != releasedBefore) {
            failures = 0;
        }
        if (keeper.matches()) {
            // Data can be ready before its frame is in the FIFO.
            boolean edgeWasDue =
                    pins.signalsAt(reader.lastFillBytes()) || (called && !conclusive && pins.hasDataReady());
            pacer.judgeLine(called, edgeWasDue, bus.nanoTime());
        }
        keeper.rescueFailedSensors();
        if (!conclusive) {
            return pacer.soon(bus.nanoTime());
        }
        // Only now, so that the samples from before a new mounting are not turned by it.
        batches.setMount(plan.sensors().settings().mount());
        batches.setCalibration(
                plan.sensors().settings().calibrationId, plan.sensors().settings().hasOffsets);
        if (!keeper.matches() && keeper.advance()) {
            load = plan.load();
            // For a stream that was turned off during its outage.
            batches.endOutages(load.isIdle());
        }
        if (!keeper.matches()) {
            boolean watchesForStep = power.isStartingOrStopping() && !timeline.isQuiet();
            return keeper.setup.nextActionNanos(pacer.duringSetup(
                    load, watchesForStep ? Math.min(latencyNanos(), STEP_WATCH_NANOS) : latencyNanos()));
        }
        keeper.rest();
        if (timeline.isQuiet()) {
            failures = 0;
            if (plan.hasFeatures() || plan.sensors().gyroMaySleep()) {
                batches.tellTime();
            }
        }
        if (timeline.isStarting(ChipSensor.MAG) && latencyNanos() > 0) {
            // A pause between two reads of a stream's first samples could not be placed.
            return pacer.duringSetup(load, latencyNanos());
        }
        if (latencyNanos() == 0 && !timeline.isQuiet() && !pacer.expectsEdges()) {
            return bus.nanoTime() + Math.max(SHORTEST_WAIT_NANOS, reader.nextFrameNanos(load) - bus.nanoTime());
        }
        return pacer.whileRunning(load, latencyNanos(), bus.nanoTime());
    }

    private boolean readFifo() throws IOException {
        if (power.isStartingOrStopping() || power.isGyroTriggered()) {
            chipClock.expectStep();
        }
        boolean conclusive = reader.poll(load);
        traits.report(keeper.watch, reader, timeline, chipClock, bus.byteNanos());
        return conclusive;
    }

    private long latencyNanos() {
        long latencyNanos = plan.sensors().settings().latencyNanos();
        return plan.sensors().gyroMaySleep()
                ? Math.min(latencyNanos, SleepGate.pollNanos(plan.sensors().gyroStandsBy()))
                : latencyNanos;
    }

    private long readTick() throws IOException {
        return reader.readTick();
    }
}
