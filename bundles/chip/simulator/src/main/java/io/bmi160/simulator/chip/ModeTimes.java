package io.bmi160.simulator.chip;

import io.bmi160.simulator.chip.Power.Unit;

/** The truth about how long each unit has been in each power mode. It outlives resets. */
final class ModeTimes {
    private final long[][] totalNanos = new long[3][4];
    private final int[] modes = new int[3];
    private long sinceNanos;

    ModeTimes(long startNanos) {
        sinceNanos = startNanos;
    }

    void follow(Power power, long nowNanos) {
        for (Unit unit : Unit.values()) {
            totalNanos[unit.index][modes[unit.index]] += nowNanos - sinceNanos;
            modes[unit.index] = power.mode(unit);
        }
        sinceNanos = nowNanos;
    }

    long nanos(Unit unit, int mode, long nowNanos) {
        return totalNanos[unit.index][mode] + (modes[unit.index] == mode ? nowNanos - sinceNanos : 0);
    }
}
