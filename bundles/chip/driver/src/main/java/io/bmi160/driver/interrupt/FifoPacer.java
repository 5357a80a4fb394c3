package io.bmi160.driver.interrupt;

import io.bmi160.api.bus.InterruptPin;
import io.bmi160.driver.chip.ChipMonitor;
import io.bmi160.driver.chip.PinSetup;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.plan.Plan;

/**
 * Decides when the FIFO is read. An edge is only a hint: a timer always runs too. It stands a little behind the
 * watermark while the line works, and takes over when the line is silent or noisy.
 */
public final class FifoPacer {
    private static final long SETUP_INTERVAL_NANOS = 10_000_000;
    /** A line is silent once the FIFO has been above the watermark this often with no edge. */
    private static final int MISSES_OF_SILENT_LINE = 4;
    /** On a busy bus, polling keeps the FIFO below the watermark. So now and then a silent line is waited for again. */
    private static final int POLLS_PER_CHANCE = 8;
    /** A line is noisy once it has given this many more edges without a reason than with one. */
    private static final int NOISE_OF_NOISY_LINE = 16;

    private static final int EDGES_OF_WORKING_LINE = 3;

    /** No stream is faster than this, and the margin covers edges that are taken in late. */
    private static final long SHORTEST_EDGE_NANOS = 140_000;

    private static final int STORM_MARGIN_EDGES = 64;

    private final InterruptInput input;
    private final PollSchedule schedule;
    private final double byteNanos;
    private int generation;
    private InterruptPin pin = InterruptPin.INT1;
    private boolean byClock;
    private long seenEdges;
    private long lastPollNanos;
    private long lastPollEndNanos;
    /** The last poll has served the edges from before this time. */
    private long servedNanos;

    private boolean edgeWaits;
    private boolean edgeIsFromRead;
    private boolean silent;
    private int polls;
    private long allEdges;
    private long lastCountNanos;
    private double surplusEdges;
    private int misses;
    private int noise;
    private int goodEdges;

    /** Starts with a poll that is due now. {@code byteNanos} is 0 if the bus does not know its speed. */
    public FifoPacer(InterruptInput input, double byteNanos, long nowNanos) {
        this.input = input;
        this.byteNanos = byteNanos;
        generation = input.generation();
        servedNanos = nowNanos;
        schedule = new PollSchedule(nowNanos);
        lastPollNanos = nowNanos;
    }

    /** Takes in the edges that have come. Returns whether the lines are others now, so that the pins need setting up. */
    public boolean takeEdges(long nowNanos, FifoLoad load) {
        input.openIfDue(nowNanos);
        boolean changed = generation != input.generation();
        if (changed) {
            generation = input.generation();
            pin = input.isWired(InterruptPin.INT1) ? InterruptPin.INT1 : InterruptPin.INT2;
            seenEdges = 0;
            misses = 0;
            noise = 0;
            goodEdges = 0;
            silent = false;
        }
        long edges = input.edges(pin);
        if (edges != seenEdges) {
            // While the FIFO is being read, each frame that arrives can take it over the watermark once more.
            edgeIsFromRead = input.lastEdgeNanos(pin) - lastPollEndNanos <= 0
                    && (edges - seenEdges - 2) * load.framePeriodNanos() <= nowNanos - lastPollNanos;
            seenEdges = edges;
            misses = 0;
            edgeWaits |= !byClock && input.lastEdgeNanos(pin) - servedNanos >= 0;
        }
        if (input.isOpen() && isStorm(changed, nowNanos)) {
            input.giveUpAsNoisy(nowNanos);
        }
        return changed;
    }

    /** Returns whether an edge, rather than the timer, is meant to call for the next poll. */
    public boolean expectsEdges() {
        return input.isOpen() && !byClock && !silent;
    }

    /** Returns whether the chip has asked for a poll. */
    public boolean isCalled() {
        return edgeWaits;
    }

    /** Takes the pins that a plan needs as inputs away from the lines. */
    public void reserveInputs(Plan plan, long nowNanos, FifoLoad load) {
        if (input.reserve(plan.settings.inputs.mask)) {
            takeEdges(nowNanos, load);
        }
    }

    /** Returns how the pins must be set up for a plan. The lines go to its motion interrupts, if it has any. */
    public PinSetup use(Plan plan, PinSetup forMotion) {
        byClock = plan.demands.hasInterrupts() || plan.gyroMaySleep();
        edgeWaits &= !byClock;
        if (byClock || !input.isOpen()) {
            return byClock ? forMotion : PinSetup.NONE;
        }
        if (plan.usesDataReady()) {
            return PinSetup.forDataReady(input.outputBits(), pin);
        }
        long fillNanos = plan.load.fillNanos(intervalNanos(plan.load, plan.latencyNanos()), byteNanos);
        return PinSetup.forWatermark(input.outputBits(), pin, plan.load.bytesWithin(fillNanos));
    }

    /** Notes that a poll begins. Returns whether an edge asked for it. */
    public boolean beginPoll(long nowNanos) {
        boolean called = edgeWaits;
        edgeWaits = false;
        lastPollNanos = nowNanos;
        servedNanos = nowNanos;
        polls++;
        return called;
    }

    /** Notes that the poll has emptied the FIFO. On a slow bus the level hovers at the watermark as a read begins. */
    public void ignoreEdgesBefore(long emptyNanos) {
        servedNanos = emptyNanos;
    }

    /** Judges the line by whether an edge came and whether one was due. */
    public void judgeLine(boolean called, boolean aboveWatermark, long nowNanos) {
        lastPollEndNanos = nowNanos;
        if (!input.isOpen() || byClock) {
            return;
        }
        if (called && aboveWatermark) {
            silent = false;
            noise = Math.max(0, noise - 1);
            goodEdges = Math.min(goodEdges + 1, EDGES_OF_WORKING_LINE);
            if (goodEdges == EDGES_OF_WORKING_LINE && noise == 0) {
                input.confirmWorking();
            }
        } else if (called && !edgeIsFromRead && ++noise == NOISE_OF_NOISY_LINE) {
            input.giveUpAsNoisy(nowNanos);
        } else if (!called && aboveWatermark && ++misses == MISSES_OF_SILENT_LINE) {
            goodEdges = 0;
            silent = true;
            input.warnOfSilence(pin);
        }
    }

    /** Returns the time of another poll, after a poll that was not conclusive. */
    public long soon(long nowNanos) {
        return schedule.soon(nowNanos);
    }

    /** Returns the time of the next poll while the chip is being set up. */
    public long duringSetup(FifoLoad load, long latencyNanos) {
        return schedule.regular(lastPollNanos, Math.min(intervalNanos(load, latencyNanos), SETUP_INTERVAL_NANOS));
    }

    /** Returns the time of the next poll, unless an edge comes first. */
    public long whileRunning(FifoLoad load, long latencyNanos, long nowNanos) {
        long intervalNanos = intervalNanos(load, latencyNanos);
        long regularNanos = schedule.regular(lastPollNanos, intervalNanos);
        if (!input.isOpen() || byClock || load.isIdle() || (silent && polls % POLLS_PER_CHANCE != 0)) {
            return regularNanos;
        }
        long graceNanos = Math.min(intervalNanos / 4, ChipMonitor.INTERVAL_NANOS) + load.framePeriodNanos();
        return nowNanos + Math.max(load.fillNanos(intervalNanos, byteNanos), load.framePeriodNanos()) + graceNanos;
    }

    /** Edges on either pin wake the thread, also while the chip is being set up and nothing else judges them. */
    private boolean isStorm(boolean justOpened, long nowNanos) {
        long edges = input.edges(InterruptPin.INT1) + input.edges(InterruptPin.INT2);
        double possible = (double) (nowNanos - lastCountNanos) / SHORTEST_EDGE_NANOS;
        surplusEdges = justOpened ? 0 : Math.max(0, surplusEdges + (double) (edges - allEdges) - possible);
        input.countEdges(edges - (justOpened ? 0 : allEdges));
        allEdges = edges;
        lastCountNanos = nowNanos;
        return surplusEdges > STORM_MARGIN_EDGES;
    }

    private static long intervalNanos(FifoLoad load, long latencyNanos) {
        if (load.isIdle()) {
            return ChipMonitor.INTERVAL_NANOS;
        }
        return latencyNanos == 0 ? load.framePeriodNanos() : Math.min(latencyNanos, load.halfFullNanos());
    }
}
