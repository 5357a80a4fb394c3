package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;

/** Single and double taps. Each tap is a steep slope, a shock window that is ignored, and a quiet window. */
final class Tap extends Detector {
    private static final int COUNTS_PER_STEP = 1024;
    private static final int[] SECOND_TAP_MILLIS = {50, 100, 150, 200, 250, 375, 500, 700};

    /** The datasheet gives no length for the unlatched flag. This is 12.5 ms. */
    private static final int PULSE_TICKS = 320;

    private enum Phase {
        IDLE,
        FIRST_TAP,
        AWAITING_SECOND,
        SECOND_TAP
    }

    private int enabled;
    private int thresholdCounts;
    private int shockTicks;
    private int settledTicks;
    private int secondTapTicks;
    private Phase phase = Phase.IDLE;
    private long tapTick;
    private int axis;
    private boolean negative;

    Tap(Wiring wiring) {
        super(Flag.SINGLE_TAP | Flag.DOUBLE_TAP, wiring);
    }

    @Override
    int configure() {
        usesUnfiltered = registers.bit(Reg.INT_DATA_0, 3);
        thresholdCounts = thresholdCounts(registers.get(Reg.INT_TAP_1), COUNTS_PER_STEP);
        shockTicks = ticksOfMillis(registers.bit(Reg.INT_TAP_0, 6) ? 75 : 50);
        settledTicks = shockTicks + ticksOfMillis(registers.bit(Reg.INT_TAP_0, 7) ? 20 : 30);
        secondTapTicks = ticksOfMillis(SECOND_TAP_MILLIS[registers.field(Reg.INT_TAP_0, 2, 0)]);
        enabled = registers.get(Reg.INT_EN_0) << 8 & flags;
        return enabled;
    }

    @Override
    void restart() {
        phase = Phase.IDLE;
    }

    @Override
    long calmTicks() {
        return phase == Phase.IDLE ? settledTicks : 0;
    }

    @Override
    void accept(Source source) {
        if (phase != Phase.IDLE) {
            if (source.tick - tapTick < shockTicks) {
                return;
            }
            passTime(source.tick);
        }
        int[] slopes = source.slopes;
        if (Math.max(Math.abs(slopes[0]), Math.max(Math.abs(slopes[1]), Math.abs(slopes[2]))) <= thresholdCounts) {
            return;
        }
        tapTick = source.tick;
        if (phase == Phase.AWAITING_SECOND) {
            phase = Phase.SECOND_TAP;
        } else if (latch.holds(flags)) {
            phase = Phase.IDLE;
        } else {
            phase = Phase.FIRST_TAP;
            axis = source.steepestAxis();
            negative = slopes[axis] < 0;
        }
    }

    private void passTime(long tick) {
        if (tick - tapTick < settledTicks) {
            return;
        }
        if (phase == Phase.FIRST_TAP) {
            report(Firings.Event.SINGLE_TAP, Flag.SINGLE_TAP, tick);
            phase = (enabled & Flag.DOUBLE_TAP) != 0 ? Phase.AWAITING_SECOND : Phase.IDLE;
        } else if (phase == Phase.SECOND_TAP) {
            report(Firings.Event.DOUBLE_TAP, Flag.DOUBLE_TAP, tick);
            phase = Phase.IDLE;
        }
        if (tick - tapTick > settledTicks + secondTapTicks) {
            phase = Phase.IDLE;
        }
    }

    private void report(Firings.Event engine, int flag, long tick) {
        if ((enabled & flag) != 0) {
            firings.add(engine, tick);
            recordDirection(Reg.INT_STATUS_2, 4, axis, negative);
            latch.pulse(flag, tick, PULSE_TICKS);
        }
    }
}
