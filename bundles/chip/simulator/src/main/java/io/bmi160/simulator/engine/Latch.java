package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;
import io.bmi160.simulator.register.Variant;
import java.util.Set;

/** Which flags are up, and until when. One mode governs them all, in the status registers and on the pins alike. */
public final class Latch {
    private static final int NONE = 0;
    private static final int PERMANENT = 15;
    private static final int SHORTEST_HOLD_TICKS = 8;

    private final Registers registers;
    private final int exempt;
    private final long[] untilTicks = new long[Short.SIZE];
    private int mode;
    private int raised;
    private long nextTick = Detector.NEVER;

    public Latch(Registers registers, Set<Variant> quirks) {
        this.registers = registers;
        exempt = quirks.contains(Variant.ORIENTATION_AND_FLAT_LATCH) ? 0 : Flag.ORIENTATION | Flag.FLAT;
    }

    public int raised() {
        return raised;
    }

    public boolean isOn() {
        return mode != NONE;
    }

    /** Returns when the next flag drops by itself. */
    public long nextTick() {
        return nextTick;
    }

    /** Takes the mode from INT_LATCH. Flags that are up are held afresh by a new mode, or let go. */
    public void configure(long nowTick) {
        int changed = registers.field(Reg.INT_LATCH, 3, 0);
        if (changed != mode) {
            int governed = raised & ~exempt;
            mode = changed;
            clear(governed);
            if (isOn()) {
                raise(governed, nowTick);
            }
        }
    }

    /** Raises flags whose condition holds. That does not extend the time of one that is up. */
    public void raise(int flags, long tick) {
        if ((flags & ~raised) != 0) {
            boolean timed = mode != NONE && mode != PERMANENT;
            set(flags & ~raised, timed ? tick + (SHORTEST_HOLD_TICKS << (mode - 1)) : Detector.NEVER);
        }
    }

    /** Drops the flags whose time is up at {@link #nextTick()}. */
    public void expire() {
        int due = 0;
        for (int bit = 0; bit < untilTicks.length; bit++) {
            due |= untilTicks[bit] == nextTick ? 1 << bit : 0;
        }
        clear(due);
    }

    public void clear(int flags) {
        if ((raised & flags) != 0) {
            raised &= ~flags;
            plan();
        }
    }

    /** Returns whether the latch keeps any of these flags up. */
    boolean holds(int flags) {
        return isOn() && (raised & flags & ~exempt) != 0;
    }

    /** Follows a condition that lasts. */
    void follow(int flag, boolean condition, long tick) {
        if (condition) {
            raise(flag, tick);
        } else if (!isOn()) {
            clear(flag);
        }
    }

    /** Raises the flag of an event that has no length of its own. */
    public void pulse(int flag, long tick, int unlatchedTicks) {
        if (isOn() && (flag & exempt) == 0) {
            raise(flag, tick);
        } else {
            set(flag, tick + unlatchedTicks);
        }
    }

    private void set(int flags, long untilTick) {
        raised |= flags;
        for (int rest = flags; rest != 0; rest &= rest - 1) {
            untilTicks[Integer.numberOfTrailingZeros(rest)] = untilTick;
        }
        plan();
    }

    private void plan() {
        nextTick = Detector.NEVER;
        for (int rest = raised; rest != 0; rest &= rest - 1) {
            nextTick = Math.min(nextTick, untilTicks[Integer.numberOfTrailingZeros(rest)]);
        }
    }
}
