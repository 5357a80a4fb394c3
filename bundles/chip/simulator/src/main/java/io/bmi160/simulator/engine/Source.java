package io.bmi160.simulator.engine;

/** The newest sample of the filtered or the pre-filtered data, with its slope, and the engines that listen to it. */
public final class Source {
    static final int NO_AXIS = -1;

    final int[] counts = new int[3];

    /** The difference from the sample before. */
    final int[] slopes = new int[3];

    long tick;
    int periodTicks;
    int countsPerG;

    private Detector[] detectors = {};
    private boolean hasPast;

    Source() {}

    public boolean isUsed() {
        return detectors.length > 0;
    }

    /** Runs the engines on a sample. */
    public void accept(int[] sample, long sampleTick) {
        for (int axis = 0; axis < 3; axis++) {
            slopes[axis] = hasPast ? sample[axis] - counts[axis] : 0;
            counts[axis] = sample[axis];
        }
        hasPast = true;
        tick = sampleTick;
        for (Detector detector : detectors) {
            detector.accept(this);
        }
    }

    /** No slope is taken across a change of rate or scale. */
    void tune(int newPeriodTicks, int newCountsPerG) {
        hasPast &= newPeriodTicks == periodTicks && newCountsPerG == countsPerG;
        periodTicks = newPeriodTicks;
        countsPerG = newCountsPerG;
    }

    void forgetPast() {
        hasPast = false;
    }

    void setDetectors(Detector[] listening) {
        hasPast &= isUsed();
        detectors = listening;
    }

    /** Returns for how long after the next sample these flags are sure not to rise, or -1 if nothing here moves them. */
    long calmTicks(int flags) {
        long ticks = -1;
        for (Detector detector : detectors) {
            if ((detector.flags & flags) != 0) {
                ticks = ticks < 0 ? detector.calmTicks() : Math.min(ticks, detector.calmTicks());
            }
        }
        return ticks;
    }

    /** Returns the slope as the motion engines take it: a saturated sample counts as the steepest there is. */
    int motionSlope(int axis) {
        return counts[axis] == Short.MAX_VALUE || counts[axis] == Short.MIN_VALUE ? 2 * counts[axis] : slopes[axis];
    }

    int steepestAxis() {
        int steepest = Math.abs(slopes[1]) > Math.abs(slopes[0]) ? 1 : 0;
        return Math.abs(slopes[2]) > Math.abs(slopes[steepest]) ? 2 : steepest;
    }
}
