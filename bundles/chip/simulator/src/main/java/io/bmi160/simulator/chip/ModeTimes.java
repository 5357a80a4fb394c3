package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;

/** The truth about how long each unit has been in each power mode. It outlives resets. */
@SuppressWarnings("EnumOrdinal") // Ordinals only index arrays, and are never stored.
final class ModeTimes {
    private final long[][] totalNanos = new long[3][4];
    private final int[] modes = new int[3];
    private long sinceNanos;

    ModeTimes(long startNanos) {
        sinceNanos = startNanos;
    }

    void follow(Power power, long nowNanos) {
        for (StreamType unit : StreamType.values()) {
            totalNanos[unit.ordinal()][modes[unit.ordinal()]] += nowNanos - sinceNanos;
            modes[unit.ordinal()] = power.mode(unit);
        }
        sinceNanos = nowNanos;
    }

    long nanos(StreamType unit, int mode, long nowNanos) {
        return totalNanos[unit.ordinal()][mode] + (modes[unit.ordinal()] == mode ? nowNanos - sinceNanos : 0);
    }
}
