package io.bmi160.driver.feature;

import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.api.feature.Route;
import io.bmi160.driver.chip.FeatureSetup;
import io.bmi160.driver.chip.FlagRegisters;
import io.bmi160.driver.chip.PinSetup;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.pacing.MotionLines;
import io.bmi160.driver.settings.InputPins;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks at the interrupt flags when a line or the clock says so, shows them to the features, and resets the latch. */
public final class FlagWatch implements FeatureSetup.Observer {
    /** Even a working line is doubted this often. */
    private static final long ANNOUNCED_INTERVAL_NANOS = 100_000_000;

    private static final long SHORTEST_INTERVAL_NANOS = 1_000_000;
    /** A look before each read of the FIFO puts an event ahead of the samples that follow it, but not at any price. */
    private static final long SHORTEST_BEFORE_FIFO_NANOS = 5_000_000;
    /** An allowance for the time that the kernel takes to stamp an edge. */
    private static final long EDGE_UNCERTAINTY_NANOS = 100_000;

    private static final long PROMPT_NANOS = 20_000_000;
    private static final int MOTION_FLAGS = 0x8CF7;

    private final RegisterBus bus;
    private final FlagRegisters registers;
    private final MotionLines lines;
    private final FlagLook look = new FlagLook();
    private List<FeatureSlot> slots = Collections.emptyList();
    private long pollNanos;
    private long longestNanos;
    private boolean wanted;
    private boolean armed;
    /** The flags that were up at {@link #sinceNanos}. */
    private int standing;

    private long sinceNanos;
    private boolean wasReset;
    private boolean owesReset;
    private boolean rerouted;

    /** Starts with nothing to watch. */
    public FlagWatch(RegisterBus bus, FlagRegisters registers, MotionLines lines) {
        this.bus = bus;
        this.registers = registers;
        this.lines = lines;
    }

    /** Changes over to a plan and to lines. Returns how the pins must be set up if the plan has interrupts. */
    public PinSetup use(FeaturePlan plan, @Nullable InterruptLines open) {
        FeatureDemands demands = plan.demands;
        boolean hasInt1 = open != null && open.isWired(InterruptPin.INT1);
        boolean hasOnlyInt2 = open != null && !hasInt1 && open.isWired(InterruptPin.INT2);
        int toInt1 = demands.mapBits(Route.INT1) | (hasInt1 ? demands.mapBits(Route.AUTO) : 0);
        int toInt2 = demands.mapBits(Route.INT2) | (hasOnlyInt2 ? demands.mapBits(Route.AUTO) : 0);
        int all = toInt1 | toInt2 | demands.mapBits(Route.AUTO) | demands.mapBits(Route.NONE);
        InputPins inputs = plan.sensors().settings().inputs();
        toInt1 = inputs.has(InterruptPin.INT1) ? 0 : toInt1;
        toInt2 = inputs.has(InterruptPin.INT2) ? 0 : toInt2;
        lines.use(open, toInt1, toInt2, all);
        // A flag that is up already would give its edge only when it is routed.
        rerouted = true;
        slots = plan.slots;
        wanted = demands.hasInterrupts();
        longestNanos = Math.min(ANNOUNCED_INTERVAL_NANOS, demands.registers.latchNanos() / 2);
        pollNanos = Math.min(demands.pollNanos, longestNanos);
        return PinSetup.forMotion(open, toInt1, toInt2);
    }

    @Override
    public void enginesStopping() throws IOException {
        lookNow();
        armed = false;
    }

    @Override
    public void enginesStarted(long beganNanos) {
        armed = true;
        standing = 0;
        sinceNanos = beganNanos;
        wasReset = false;
        owesReset = false;
        slots.forEach(slot -> slot.flags = FeatureSlot.Flags.NOT_YET);
    }

    @Override
    public void enginesMatch() {
        for (FeatureSlot slot : slots) {
            slot.flags = slot.flags == FeatureSlot.Flags.NOT_YET ? FeatureSlot.Flags.FIRST : slot.flags;
        }
    }

    /** Returns the earlier of a time and that of the next look. */
    public long nextNanos(long latestNanos) {
        if (!armed || !wanted) {
            return latestNanos;
        }
        long intervalNanos = rerouted || lines.hasEdge() ? 0 : lines.announcesNext(standing) ? longestNanos : pollNanos;
        long dueNanos = sinceNanos + Math.max(intervalNanos, SHORTEST_INTERVAL_NANOS);
        if (owesReset && registers.resettableNanos() - dueNanos < 0) {
            dueNanos = registers.resettableNanos();
        }
        return dueNanos - latestNanos < 0 ? dueNanos : latestNanos;
    }

    /** Looks if it is time to, or if the FIFO is about to be read and no line would have told of a flag. */
    public void lookIfDue(long nowNanos, boolean beforeFifo) throws IOException {
        if (nextNanos(nowNanos + 1) - nowNanos <= 0
                || (beforeFifo
                        && nowNanos - sinceNanos >= SHORTEST_BEFORE_FIFO_NANOS
                        && !lines.announcesNext(standing))) {
            lookNow();
        }
    }

    /** Looks, if there is anything to see. */
    public void lookNow() throws IOException {
        if (!armed || !wanted) {
            return;
        }
        look.flags = registers.read();
        look.readNanos = bus.nanoTime();
        long edgeNanos = lines.edgeOf(look.flags, standing, sinceNanos, look.readNanos);
        long halfNanos = (look.readNanos - sinceNanos) / 2;
        look.roseNanos = edgeNanos != sinceNanos ? edgeNanos : sinceNanos + halfNanos;
        look.uncertaintyNanos = edgeNanos != sinceNanos ? uncertaintyOfEdge(edgeNanos) : halfNanos;
        look.followsReset = wasReset;
        wasReset = false;
        rerouted = false;
        standing = look.flags;
        sinceNanos = registers.readBeganNanos();
        lines.takeEdges(look.flags, sinceNanos);
        owesReset = show();
        // Never later without another look, since a reset also clears what has come in between.
        if (owesReset && registers.resettableNanos() - bus.nanoTime() <= 0) {
            owesReset = false;
            wasReset = registers.reset();
            standing = wasReset ? 0 : standing;
        }
    }

    /** A pin that is active gives no edge for a second flag, and the first may be gone by the time of a late look. */
    private long uncertaintyOfEdge(long edgeNanos) {
        long delayNanos = look.readNanos - edgeNanos;
        boolean isSure = Integer.bitCount(look.flags & ~standing & MOTION_FLAGS) == 1 && delayNanos < PROMPT_NANOS;
        return isSure ? EDGE_UNCERTAINTY_NANOS : Math.max(EDGE_UNCERTAINTY_NANOS, delayNanos);
    }

    private boolean show() {
        boolean resets = false;
        for (int i = 0; i < slots.size(); i++) {
            FeatureSlot slot = slots.get(i);
            if (slot.demands.hasInterrupts() && slot.flags != FeatureSlot.Flags.NOT_YET && !slot.isResting()) {
                try {
                    slot.restartOnce();
                    look.first = slot.flags == FeatureSlot.Flags.FIRST;
                    slot.flags = FeatureSlot.Flags.FOLLOWING;
                    resets |= slot.feature.onInterruptStatus(look);
                } catch (RuntimeException | LinkageError thrown) {
                    slot.fail(thrown);
                }
            }
        }
        return resets;
    }
}
