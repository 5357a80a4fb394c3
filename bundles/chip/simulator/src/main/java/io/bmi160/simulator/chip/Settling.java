package io.bmi160.simulator.chip;

import io.bmi160.simulator.register.Variant;
import java.util.Set;

/**
 * How much of its true value a sensor gives while it settles. Section 2.11.3 of the datasheet says that it reports its
 * mode before that is over, and gives neither time nor shape. So this is a straight ramp.
 */
final class Settling {
    /** The 50 ms that Android's context hub waits after a start. */
    private static final int START_TICKS = 1280;
    /** In this many cycles of its cut-off, the memory of a Butterworth filter fades to about 0.1 %. */
    private static final double FILTER_CYCLES = 1.5;

    private final boolean takesTime;
    private int mode = Power.SUSPEND;
    private long leftSuspendTick;
    private long filterStartTick;

    Settling(Set<Variant> quirks) {
        takesTime = quirks.contains(Variant.FILTERS_SETTLE_SLOWLY);
    }

    /** The accelerometer's changes between normal mode and low power do not disturb its data. */
    void follow(int newMode, long nowTick) {
        if (mode == Power.SUSPEND) {
            leftSuspendTick = nowTick;
        }
        if (mode == Power.SUSPEND || mode == Power.FAST_STARTUP) {
            filterStartTick = nowTick;
        }
        mode = newMode;
    }

    void restartFilter(long nowTick) {
        filterStartTick = nowTick;
    }

    /** {@code cutoffHz} is 0 for a mean, which has no memory. */
    double share(long tick, double cutoffHz) {
        if (!takesTime) {
            return 1;
        }
        double cycles = (tick - filterStartTick) * cutoffHz / Oscillator.TICKS_PER_SECOND;
        double filterShare = cutoffHz > 0 ? cycles / FILTER_CYCLES : 1;
        return Math.min(1, Math.min(filterShare, (double) (tick - leftSuspendTick) / START_TICKS));
    }
}
