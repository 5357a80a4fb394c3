package io.bmi160.driver.acquisition;

import io.bmi160.api.feature.MagConverter;
import io.bmi160.driver.chip.ChipFault;
import io.bmi160.driver.chip.ChipSensor;
import io.bmi160.driver.chip.PinSetup;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.interrupt.FifoPacer;
import io.bmi160.driver.interrupt.FlagListener;
import io.bmi160.driver.interrupt.FlagPoller;
import io.bmi160.driver.interrupt.InterruptInput;
import io.bmi160.driver.plan.FeatureDemands;
import io.bmi160.driver.plan.Plan;
import io.bmi160.driver.setup.ChipSetup;
import io.bmi160.driver.setup.LiveChip;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.status.LifeCycle;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Polls one chip, from its reset until it is given up: reads its flags and its FIFO when they are due, and has the set-up go
 * on in between. It holds the plan in force, and rides out the odd failed transfer.
 */
public final class Acquisition {
    private static final Logger LOG = LoggerFactory.getLogger(Acquisition.class);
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

    public final LiveChip chip;
    public final RegisterBus bus;
    public final ChipSetup setup;

    private final LifeCycle lifeCycle;
    private final BatchMaker batches;
    private final InterruptInput interrupts;
    private final QuirkLog quirks;
    private final FlagPoller flags;
    private final FifoPacer pacer;
    private Plan plan;
    private PinSetup pins = PinSetup.NONE;
    /** While the chip is being changed, the most that it may be sending. */
    private FifoLoad load;

    private long pollNanos;
    private int failures;
    private int skippedChecks;
    /** After a failure, nothing else is done until a poll has found the chip sound. */
    private boolean inDoubt;

    /** Takes over a chip that has just been reset. All from {@code sensor} on outlast it. */
    public Acquisition(
            LiveChip chip,
            Plan plan,
            Sensor sensor,
            BatchMaker batches,
            InterruptInput interrupts,
            List<? extends FlagListener> flagListeners,
            QuirkLog quirks) {
        this.chip = chip;
        this.plan = plan;
        this.batches = batches;
        this.interrupts = interrupts;
        this.quirks = quirks;
        bus = chip.bus;
        lifeCycle = sensor.lifeCycle;
        load = plan.load;
        flags = new FlagPoller(bus, chip.registers, chip.power, interrupts, flagListeners);
        setup = new ChipSetup(chip, flags, sensor);
        pacer = new FifoPacer(interrupts, bus.byteNanos, bus.nanoTime());
        batches.useClocks(bus.clock, chip.clock);
        restartSetup();
    }

    /** Returns the plan that the chip has, or is being brought to. */
    public Plan plan() {
        return plan;
    }

    /** Changes over to a plan, unless it is equal to the one in force. */
    public void adopt(Plan wanted) {
        if (!wanted.equals(plan)) {
            plan = wanted;
            restartSetup();
        }
    }

    /** Returns whether the chip is set up as planned, with no stream in its FIFO. */
    public boolean isIdle() {
        return setup.matches() && failures == 0 && chip.timeline.isQuiet();
    }

    /** Reads the flags, empties the FIFO and goes on with the set-up, as far as those are due. */
    public void serve() throws IOException {
        if (pacer.takeEdges(bus.nanoTime(), load)) {
            restartSetup();
        }
        long nowNanos = bus.nanoTime();
        boolean polls = nowNanos - pollNanos >= 0 || (setup.matches() && failures == 0 && pacer.isCalled());
        if (!inDoubt) {
            flags.readIfDue(nowNanos, polls);
        }
        if (polls) {
            pollNanos = poll(nowNanos);
        }
    }

    /** Returns when to serve again, unless an interrupt comes first. */
    public long dueNanos() {
        return inDoubt ? pollNanos : flags.nextNanos(pollNanos);
    }

    /** Waits until a time, or less if something is due, and then serves. */
    public void awaitAndServe(long deadlineNanos) throws IOException {
        long dueNanos = dueNanos();
        interrupts.await(bus.clock, dueNanos - deadlineNanos < 0 ? dueNanos : deadlineNanos);
        serve();
    }

    /** Takes a failure on the bus, and throws it again if the chip has to be set up afresh. */
    public void tolerate(IOException failure) throws IOException {
        if (++failures == MAX_FAILURES || (failure instanceof ChipFault && ((ChipFault) failure).isLasting)) {
            throw failure;
        }
        lifeCycle.glitch(failure);
        suspect();
    }

    /** A transfer has failed, so the chip is checked before anything else is done. */
    public void suspect() {
        inDoubt = true;
        chip.monitor.suspect();
        pollNanos = bus.nanoTime() + (FIRST_RETRY_NANOS << failures);
    }

    /** Delivers the last flags and what the FIFO still holds. Returns whether no sample is left over. */
    public boolean drain() throws IOException {
        setup.check();
        flags.readNow();
        for (int poll = 0; poll < LAST_POLLS; poll++) {
            if (readFifo()) {
                return !chip.timeline.holdsSamples();
            }
            bus.clock.parkUntil(pacer.soon(bus.nanoTime()));
        }
        return false;
    }

    /** Does the same for a chip that is left whatever happens. */
    public boolean tryToDrain() {
        try {
            return drain();
        } catch (IOException | RuntimeException | LinkageError failure) {
            LOG.debug("The last samples could not be fetched", failure);
            return false;
        }
    }

    /** Gives the chip up, which begins an outage for the streams that run. */
    public void abandon() {
        chip.timeline.abandon();
        setup.recovery.dropWarnings();
    }

    /** Returns whether a feature with these demands can work now. */
    public boolean meets(FeatureDemands demands) {
        return !inDoubt && setup.meets(demands, plan);
    }

    /** Begins or ends keeping the accelerometer out of low power. */
    public void holdAccelAwake(boolean hold) {
        setup.holdAccelAwake(hold);
        pollNanos = bus.nanoTime();
    }

    /** Lets the magnetometer into the FIFO. Returns false if the end of its last stream has yet to be read. */
    public boolean tryToStartMag(MagConverter converter, Consumer<Throwable> onFailure) throws IOException {
        if (chip.timeline.settings(ChipSensor.MAG) != null) {
            pollNanos = pacer.soon(bus.nanoTime());
            return false;
        }
        batches.magScaler.setConverter(converter, onFailure);
        setup.startMag(plan);
        pollNanos = bus.nanoTime();
        return true;
    }

    /** Shuts it out, if it is in. If it resumes, the pause counts as loss. */
    public void stopMag(boolean resumes) throws IOException {
        setup.stopMag(resumes);
        // So that its last samples go out while their converter is still meant to be used.
        pollNanos = poll(bus.nanoTime());
    }

    /** Returns whether it is in. */
    public boolean isMagStreaming() {
        return chip.timeline.isRunning(ChipSensor.MAG);
    }

    /** The plan or the interrupt lines are others. */
    private void restartSetup() {
        pacer.reserveInputs(plan, bus.nanoTime(), load);
        pins = pacer.use(plan, flags.use(plan)).with(plan.settings.inputs);
        load = load.upTo(plan.load);
        setup.restart();
        batches.follow(plan);
        pollNanos = bus.nanoTime();
    }

    /** Empties the FIFO and then takes the set-up further. Returns when to do so again. */
    private long poll(long beganNanos) throws IOException {
        boolean called = pacer.beginPoll(beganNanos);
        // A check can restart the clock's fit, which would date the samples that still wait from too few readings.
        if (inDoubt || !chip.timeline.awaitsAnotherAnchor() || ++skippedChecks > MAX_SKIPPED_CHECKS) {
            skippedChecks = 0;
            setup.check();
        }
        if (pins.hasDataReady()) {
            chip.reader.clearDataReady();
        }
        long releasedBefore = chip.timeline.releasedSamples();
        boolean conclusive = readFifo();
        inDoubt = false;
        if (conclusive && !pins.hasDataReady()) {
            pacer.ignoreEdgesBefore(chip.reader.emptyNanos());
        }
        if (chip.timeline.releasedSamples() != releasedBefore) {
            failures = 0;
        }
        if (setup.matches()) {
            // Data can be ready before its frame is in the FIFO.
            boolean edgeWasDue =
                    pins.signalsAt(chip.reader.lastFillBytes()) || (called && !conclusive && pins.hasDataReady());
            pacer.judgeLine(called, edgeWasDue, bus.nanoTime());
        }
        setup.recoverFailedSensors(plan);
        if (!conclusive) {
            return pacer.soon(bus.nanoTime());
        }

        // Only now, so that the samples from before a new mounting are not turned by it.
        batches.useAxesOf(plan);
        if (!setup.matches() && setup.advance(plan, pins)) {
            load = plan.load;
            // For a stream that was turned off during its outage.
            batches.endOutages(load.isIdle());
        }
        if (!setup.matches()) {
            return nextPollDuringSetup();
        }
        setup.rest(plan);
        if (chip.timeline.isQuiet()) {
            failures = 0;
            if (!plan.accepted.isEmpty() || plan.gyroMaySleep()) {
                batches.tellTime();
            }
        }
        return nextPollWhileRunning();
    }

    private long nextPollDuringSetup() {
        boolean watchesForStep = chip.power.isStartingOrStopping() && !chip.timeline.isQuiet();
        long nextNanos = pacer.duringSetup(
                load, Math.min(plan.latencyNanos(), watchesForStep ? STEP_WATCH_NANOS : Long.MAX_VALUE));
        return chip.power.isChanging() && chip.power.readyNanos() - nextNanos < 0 ? chip.power.readyNanos() : nextNanos;
    }

    private long nextPollWhileRunning() {
        long latencyNanos = plan.latencyNanos();
        if ((chip.timeline.isStarting(ChipSensor.MAG) || chip.timeline.suspectsSilence()) && latencyNanos > 0) {
            // A pause between two reads of a stream's first samples could not be placed, and a stream that
            // may have stopped is not left for a whole latency.
            return pacer.duringSetup(load, latencyNanos);
        }
        if (latencyNanos == 0 && !chip.timeline.isQuiet() && !pacer.expectsEdges()) {
            return bus.nanoTime() + Math.max(SHORTEST_WAIT_NANOS, chip.reader.nextFrameNanos(load) - bus.nanoTime());
        }
        return pacer.whileRunning(load, latencyNanos, bus.nanoTime());
    }

    private boolean readFifo() throws IOException {
        if (chip.power.isStartingOrStopping() || chip.power.isGyroTriggered()) {
            chip.clock.expectStep();
        }
        boolean conclusive = chip.reader.poll(load);
        quirks.report(chip);
        return conclusive;
    }
}
