package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;
import java.util.Arrays;

/** Up once an axis has stayed above a threshold, with one sign, for long enough. Gravity counts. */
final class HighG extends Detector {
    private static final int COUNTS_PER_STEP = 128;
    private static final int HYSTERESIS_COUNTS_PER_STEP = 2048;
    private static final int TICKS_PER_STEP = 64;

    private final int[] signs = new int[3];
    private final long[] sinceTicks = new long[3];
    private int axes;
    private int thresholdCounts;
    private int releaseCounts;
    private int durationTicks;
    private int firstAxis = Source.NO_AXIS;
    private int firstSign;

    HighG(Wiring wiring) {
        super(Flag.HIGH_G, wiring);
    }

    @Override
    int configure() {
        usesUnfiltered = registers.bit(Reg.INT_DATA_0, 7);
        axes = registers.field(Reg.INT_EN_1, 2, 0);
        thresholdCounts = thresholdCounts(registers.get(Reg.INT_LOWHIGH_4), COUNTS_PER_STEP);
        releaseCounts = thresholdCounts - registers.field(Reg.INT_LOWHIGH_2, 7, 6) * HYSTERESIS_COUNTS_PER_STEP;
        durationTicks = (registers.get(Reg.INT_LOWHIGH_3) + 1) * TICKS_PER_STEP;
        return axes != 0 ? flags : 0;
    }

    @Override
    void restart() {
        Arrays.fill(signs, 0);
        firstAxis = Source.NO_AXIS;
    }

    @Override
    void accept(Source source) {
        int provenAxis = Source.NO_AXIS;
        int largestCounts = 0;
        for (int axis = 0; axis < 3; axis++) {
            int counts = (axes >> axis & 1) * source.counts[axis];
            int sign = Math.abs(counts) > thresholdCounts ? Integer.signum(counts) : 0;
            largestCounts = Math.max(largestCounts, Math.abs(counts));
            if (sign != signs[axis]) {
                signs[axis] = sign;
                sinceTicks[axis] = source.tick;
            } else if (sign != 0
                    && source.tick - sinceTicks[axis] >= durationTicks
                    && (provenAxis == Source.NO_AXIS || Math.abs(counts) > Math.abs(source.counts[provenAxis]))) {
                provenAxis = axis;
            }
        }
        boolean blocked = latch.holds(flags);
        if (firstAxis != Source.NO_AXIS) {
            boolean flipped = source.counts[firstAxis] * firstSign < 0 && provenAxis == Source.NO_AXIS;
            firstAxis = largestCounts < releaseCounts || flipped ? Source.NO_AXIS : firstAxis;
        } else if (provenAxis != Source.NO_AXIS) {
            firstAxis = provenAxis;
            firstSign = signs[provenAxis];
            if (!blocked) {
                firings.add(Firings.Event.HIGH_G, source.tick);
            }
        }
        if (firstAxis != Source.NO_AXIS && !blocked) {
            recordDirection(Reg.INT_STATUS_3, 0, firstAxis, firstSign < 0);
        }
        latch.follow(flags, firstAxis != Source.NO_AXIS, source.tick);
    }
}
