package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;
import java.util.Arrays;

/** An engine that watches for motion, which begins with a run of steep slopes on one axis and ends with a calm run. */
abstract class SlopeDetector extends Detector {
    static final int COUNTS_PER_STEP = 64;

    boolean moving;
    int firstAxis;
    boolean negative;

    private final int[] steepSamples = new int[3];
    private int axes;
    private int thresholdCounts;
    private int neededSamples;
    private int calmSamples;

    SlopeDetector(int flags, Wiring wiring) {
        super(flags, wiring);
    }

    /** Reads what all these engines have, and returns the flags unless no axis is enabled. */
    final int watch(int enableAddress, int thresholdAddress, int durationCode) {
        usesUnfiltered = registers.bit(Reg.INT_DATA_1, 7);
        axes = registers.field(enableAddress, 2, 0);
        thresholdCounts = thresholdCounts(registers.get(thresholdAddress), COUNTS_PER_STEP);
        neededSamples = durationCode + 1;
        return axes != 0 ? flags : 0;
    }

    @Override
    void restart() {
        Arrays.fill(steepSamples, 0);
        moving = false;
    }

    /** Returns whether motion begins with this sample. */
    final boolean followMotion(Source source) {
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
}
