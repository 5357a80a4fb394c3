package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Registers;

/** What orientation and flat both make of a sample: its exchanged axes, its tilt, and whether the chip is calm. */
final class Posture {
    private static final int CALM_SAMPLES = 3;
    private static final int COUNTS_PER_BYTE_STEP = 256;
    private static final int SIX_BIT_STEPS_PER_G = 32;

    private int axisShift;
    private double steepG;
    private int samplesUntilCalm;

    void configure(Registers registers) {
        int blocking = registers.field(Reg.INT_ORIENT_0, 3, 2);
        axisShift = registers.bit(Reg.INT_ORIENT_1, 7) ? 1 : 0;
        steepG = blocking == 2 ? 0.2 : blocking == 3 ? 0.4 : Double.POSITIVE_INFINITY;
    }

    void restart() {
        samplesUntilCalm = 0;
    }

    /** Takes each sample once, and returns whether the slopes have been gentle for long enough. */
    boolean staysCalm(Source source) {
        boolean steep = Math.abs(source.slopes[source.steepestAxis()]) > steepG * source.countsPerG;
        samplesUntilCalm = steep ? CALM_SAMPLES : Math.max(0, samplesUntilCalm - 1);
        return samplesUntilCalm == 0;
    }

    /** Returns an axis in g, at 8 bits of the range. */
    double coarseG(Source source, int axis) {
        return Math.rint((double) counts(source, axis) / COUNTS_PER_BYTE_STEP)
                * COUNTS_PER_BYTE_STEP
                / source.countsPerG;
    }

    /** Returns (theta / 64) z² − x² − y² in 1/1024 g², which is positive near the horizontal. */
    double levelness(Source source, int theta) {
        return theta / 64.0 * square(source, 2) - square(source, 0) - square(source, 1);
    }

    private double square(Source source, int axis) {
        double steps = Math.rint((double) Math.abs(counts(source, axis)) * SIX_BIT_STEPS_PER_G / source.countsPerG);
        double saturated = steps > SIX_BIT_STEPS_PER_G ? SIX_BIT_STEPS_PER_G : steps;
        return saturated * saturated;
    }

    private int counts(Source source, int axis) {
        return source.counts[(axis + axisShift) % 3];
    }
}
