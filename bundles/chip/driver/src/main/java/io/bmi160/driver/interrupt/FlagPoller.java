package io.bmi160.driver.interrupt;

import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.feature.Route;
import io.bmi160.driver.chip.ChipPower;
import io.bmi160.driver.chip.ChipRegisters;
import io.bmi160.driver.chip.PinSetup;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.plan.FeatureDemands;
import io.bmi160.driver.plan.Plan;
import io.bmi160.driver.settings.InputPins;
import java.io.IOException;
import java.util.List;

/** Reads the interrupt flags when a line or the clock says so, shows them to the features, and resets the latch. */
public final class FlagPoller {
    /** Even a working line is doubted this often. */
    private static final long ANNOUNCED_INTERVAL_NANOS = 100_000_000;

    private static final long SHORTEST_INTERVAL_NANOS = 1_000_000;
    /** A read of the flags before each read of the FIFO puts an event ahead of the samples that follow it, but not at any price. */
    private static final long SHORTEST_BEFORE_FIFO_NANOS = 5_000_000;
    /** An allowance for the time that the kernel takes to stamp an edge. */
    private static final long EDGE_UNCERTAINTY_NANOS = 100_000;

    /** A flag may show up to a tick after the sample that raised it, and a tick of a slow clock lasts this long. */
    private static final long FLAG_DELAY_NANOS = 44_000;

    private static final long PROMPT_NANOS = 20_000_000;
    private static final int MOTION_FLAGS = 0x8CF7;
    /** Taps, steps and significant motion do not come again right away. */
    private static final int MOMENTARY_FLAGS = 0x33;

    private static final int MAX_SECOND_READS = 3;

    private final RegisterBus bus;
    private final ChipRegisters registers;
    private final ChipPower power;
    private final byte[] bytes = new byte[4];
    private final MotionLines lines;
    private final FlagReading reading = new FlagReading();
    private final InterruptInput input;
    private final List<? extends FlagListener> listeners;
    private long pollNanos;
    private long longestNanos;
    private boolean wanted;
    private boolean armed;
    /** The flags that were up at {@link #sinceNanos}. */
    private int standing;

    private long sinceNanos;
    private long readBeganNanos;
    private boolean wasReset;
    private boolean owesReset;
    private boolean rerouted;

    /** Starts with nothing to watch. The list of listeners may change between two calls. */
    public FlagPoller(
            RegisterBus bus,
            ChipRegisters registers,
            ChipPower power,
            InterruptInput input,
            List<? extends FlagListener> listeners) {
        this.bus = bus;
        this.input = input;
        this.listeners = listeners;
        this.registers = registers;
        this.power = power;
        lines = new MotionLines(input, bus.clock);
    }

    /** Changes over to a plan, or to other lines. Returns how the pins must be set up if the plan has interrupts. */
    public PinSetup use(Plan plan) {
        FeatureDemands demands = plan.demands;
        boolean hasInt1 = input.isWired(InterruptPin.INT1);
        boolean hasOnlyInt2 = !hasInt1 && input.isWired(InterruptPin.INT2);
        int toInt1 = demands.mapBits(Route.INT1) | (hasInt1 ? demands.mapBits(Route.AUTO) : 0);
        int toInt2 = demands.mapBits(Route.INT2) | (hasOnlyInt2 ? demands.mapBits(Route.AUTO) : 0);
        int all = toInt1 | toInt2 | demands.mapBits(Route.AUTO) | demands.mapBits(Route.NONE);
        InputPins inputs = plan.settings.inputs;
        toInt1 = inputs.has(InterruptPin.INT1) ? 0 : toInt1;
        toInt2 = inputs.has(InterruptPin.INT2) ? 0 : toInt2;
        lines.use(toInt1, toInt2, all);
        // A flag that is up already would give its edge only when it is routed.
        rerouted = true;
        wanted = demands.hasInterrupts();
        longestNanos = Math.min(ANNOUNCED_INTERVAL_NANOS, demands.latchNanos() / 2);
        pollNanos = Math.min(demands.pollNanos, longestNanos);
        return PinSetup.forMotion(input.outputBits(), toInt1, toInt2);
    }

    /** The engines are about to go off, so this is the last chance to see their flags. */
    public void enginesStopping() throws IOException {
        readNow();
        armed = false;
    }

    /** They have been turned on, none before this time. */
    public void enginesStarted(long beganNanos) {
        armed = true;
        standing = 0;
        sinceNanos = beganNanos;
        wasReset = false;
        owesReset = false;
        listeners.forEach(FlagListener::enginesStarted);
    }

    /** They run as all features want them. */
    public void enginesMatch() {
        listeners.forEach(FlagListener::enginesMatch);
    }

    /** Returns the earlier of a time and that of the next read. */
    public long nextNanos(long latestNanos) {
        if (!armed || !wanted) {
            return latestNanos;
        }
        long intervalNanos = rerouted || lines.hasEdge() ? 0 : lines.announcesNext(standing) ? longestNanos : pollNanos;
        long dueNanos = sinceNanos + Math.max(intervalNanos, SHORTEST_INTERVAL_NANOS);
        if (owesReset && resettableNanos() - dueNanos < 0) {
            dueNanos = resettableNanos();
        }
        return dueNanos - latestNanos < 0 ? dueNanos : latestNanos;
    }

    /** Reads them if it is time to, or if the FIFO is about to be read and no line would have told of a flag. */
    public void readIfDue(long nowNanos, boolean beforeFifo) throws IOException {
        if (nextNanos(nowNanos + 1) - nowNanos <= 0
                || (beforeFifo
                        && nowNanos - sinceNanos >= SHORTEST_BEFORE_FIFO_NANOS
                        && !lines.announcesNext(standing))) {
            readNow();
        }
    }

    /** Reads them, if there is anything to see. */
    public void readNow() throws IOException {
        if (!armed || !wanted) {
            return;
        }
        reading.flags = readFlags();
        reading.readNanos = bus.nanoTime();
        long edgeNanos = lines.edgeOf(reading.flags, standing, sinceNanos, reading.readNanos);
        long halfNanos = (reading.readNanos - sinceNanos) / 2;
        reading.roseNanos = edgeNanos != sinceNanos ? edgeNanos : sinceNanos + halfNanos;
        reading.uncertaintyNanos =
                edgeNanos != sinceNanos ? uncertaintyOfEdge(edgeNanos) : halfNanos + FLAG_DELAY_NANOS;
        reading.followsReset = wasReset;
        wasReset = false;
        rerouted = false;
        standing = reading.flags;
        sinceNanos = readBeganNanos;
        lines.takeEdges(reading.flags, sinceNanos);
        owesReset = false;
        for (int i = 0; i < listeners.size(); i++) {
            owesReset |= listeners.get(i).onFlags(reading);
        }
        // Never later without another read, since a reset also clears what has come in between.
        if (owesReset && resettableNanos() - bus.nanoTime() <= 0) {
            owesReset = false;
            wasReset = resetLatch();
            standing = wasReset ? 0 : standing;
        }
    }

    /** A pin that is active gives no edge for a second flag, and the first may be gone by the time of a late read. */
    private long uncertaintyOfEdge(long edgeNanos) {
        long delayNanos = reading.readNanos - edgeNanos;
        boolean isSure = Integer.bitCount(reading.flags & ~standing & MOTION_FLAGS) == 1 && delayNanos < PROMPT_NANOS;
        return isSure ? EDGE_UNCERTAINTY_NANOS : Math.max(EDGE_UNCERTAINTY_NANOS, delayNanos);
    }

    /** So that a disturbed transfer cannot pass for an event, a change counts once it is read twice, with a sound chip in between. */
    private int readFlags() throws IOException {
        int flags = readOnce();
        for (int before = reading.flags, reads = 0; flags != before && reads < MAX_SECOND_READS; reads++) {
            registers.verify(Register.INT_EN_0, Register.INT_EN_2);
            before = flags;
            flags = readOnce();
        }
        return flags;
    }

    /** Returns from when on the chip takes a reset of its latch. */
    private long resettableNanos() {
        return power.isBusy() ? power.readyNanos() : bus.nanoTime();
    }

    /** Resets the latch. Returns false if that seems to have been dropped, which would make an old flag look new. */
    private boolean resetLatch() throws IOException {
        power.resetLatch();
        return (reading.flags & MOMENTARY_FLAGS) == 0 || (readOnce() & reading.flags & MOMENTARY_FLAGS) == 0;
    }

    private int readOnce() throws IOException {
        readBeganNanos = bus.nanoTime();
        bus.read(Register.INT_STATUS_0, bytes, bytes.length);
        return (bytes[0] & 0xFF) | (bytes[1] & 0xFF) << 8 | (bytes[2] & 0xFF) << 16 | bytes[3] << 24;
    }
}
