package io.bmi160.simulator.engine;

import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;
import java.util.Arrays;

/**
 * A stand-in for the step detector, whose algorithm and units Bosch does not publish. A step is a peak of the
 * band-passed magnitude, high enough and late enough after the last.
 */
final class Step extends Detector {
    private static final double TICKS_PER_SECOND = 25_600;
    private static final double SMOOTHING_HZ = 2.5;
    private static final double BASELINE_HZ = 0.3;
    private static final double LOWEST_THRESHOLD_G = 0.03;
    private static final double THRESHOLD_G_PER_CODE = 0.02;
    private static final int GAP_MILLIS_PER_CODE = 60;

    private final StepCounter counter;
    private final boolean countsAlone;
    private final double[] stagesG = new double[3];
    private boolean signals;
    private double thresholdG;
    private int gapTicks;
    private int periodTicks;
    private double smoothingShare;
    private double baselineShare;
    private boolean started;
    private double baselineG;
    private double lastG;
    private boolean armed;
    private long stepTick;

    Step(Wiring wiring, StepCounter counter) {
        super(Flag.STEP, wiring);
        this.counter = counter;
        countsAlone = !wiring.quirks.contains(Variant.STEP_COUNTER_NEEDS_DETECTOR);
    }

    @Override
    int configure() {
        thresholdG = LOWEST_THRESHOLD_G + registers.field(Reg.STEP_CONF_0, 4, 3) * THRESHOLD_G_PER_CODE;
        gapTicks = ticksOfMillis(registers.field(Reg.STEP_CONF_0, 2, 0) * GAP_MILLIS_PER_CODE);
        signals = registers.bit(Reg.INT_EN_2, 3);
        return signals || (countsAlone && registers.bit(Reg.STEP_CONF_1, 3)) ? flags : 0;
    }

    @Override
    void restart() {
        started = false;
        counter.endWalk();
    }

    @Override
    void restartTimers() {
        // A host that clears the latch after each step would otherwise never see one counted.
    }

    @Override
    void accept(Source source) {
        double swingG = bandPass(source);
        boolean peaks = armed && lastG > thresholdG && swingG < lastG;
        armed = swingG < 0 || (armed && !peaks);
        lastG = swingG;
        if (peaks && source.tick - stepTick >= gapTicks) {
            stepTick = source.tick;
            if (signals) {
                firings.add(Firings.Event.STEP, source.tick);
                latch.pulse(flags, source.tick, source.periodTicks);
            }
            counter.step(source.tick);
        }
    }

    private double bandPass(Source source) {
        double x = source.counts[0];
        double y = source.counts[1];
        double z = source.counts[2];
        double valueG = Math.sqrt(x * x + y * y + z * z) / source.countsPerG;
        if (periodTicks != source.periodTicks) {
            periodTicks = source.periodTicks;
            smoothingShare = share(SMOOTHING_HZ);
            baselineShare = share(BASELINE_HZ);
        }
        if (!started) {
            started = true;
            Arrays.fill(stagesG, valueG);
            baselineG = valueG;
            lastG = 0;
            armed = true;
            stepTick = source.tick - gapTicks;
        }
        for (int stage = 0; stage < stagesG.length; stage++) {
            stagesG[stage] += smoothingShare * (valueG - stagesG[stage]);
            valueG = stagesG[stage];
        }
        baselineG += baselineShare * (valueG - baselineG);
        return valueG - baselineG;
    }

    /** Returns how far a first-order low-pass moves towards each sample. */
    private double share(double cutoffHz) {
        return 1 - Math.exp(-2 * Math.PI * cutoffHz * periodTicks / TICKS_PER_SECOND);
    }
}
