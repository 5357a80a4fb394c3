package io.bmi160.simulator.engine;

import java.util.Arrays;

/** Motion, as three engines define it: it begins with a run of steep slopes on one axis, and ends with a calm run. */
final class SlopeRun {
    static final int COUNTS_PER_STEP = 64;

    private final int[] steepSamples = new int[3];
    private int axes;
    private int thresholdCounts;
    private int neededSamples;
    private int calmSamples;
    private boolean moving;
    private int firstAxis;
    private boolean negative;

    void configure(int enabledAxes, int thresholdCode, int durationCode) {
        axes = enabledAxes;
        thresholdCounts = Detector.thresholdCounts(thresholdCode, COUNTS_PER_STEP);
        neededSamples = durationCode + 1;
    }

    void restart() {
        Arrays.fill(steepSamples, 0);
        moving = false;
    }

    /** Returns whether motion begins with this sample. */
    boolean accept(Source source) {
        int steepest = Source.NO_AXIS;
        int steepestSlope = 0;
        calmSamples = Math.min(neededSamples, calmSamples + 1);
        for (int axis = 0; axis < 3; axis++) {
            int slope = source.motionSlope(axis);
            if ((axes >> axis & 1) == 0 || Math.abs(slope) <= thresholdCounts) {
                steepSamples[axis] = 0;
                continue;
            }
            calmSamples = 0;
            steepSamples[axis] = Math.min(neededSamples, steepSamples[axis] + 1);
            if (steepSamples[axis] == neededSamples && Math.abs(slope) > Math.abs(steepestSlope)) {
                steepest = axis;
                steepestSlope = slope;
            }
        }
        if (moving || steepest == Source.NO_AXIS) {
            moving &= calmSamples < neededSamples;
            return false;
        }
        moving = true;
        firstAxis = steepest;
        negative = steepestSlope < 0;
        return true;
    }

    boolean isMoving() {
        return moving;
    }

    int firstAxis() {
        return firstAxis;
    }

    boolean isNegative() {
        return negative;
    }
}
