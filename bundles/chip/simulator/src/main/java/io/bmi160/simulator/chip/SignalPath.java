package io.bmi160.simulator.chip;

import io.bmi160.api.StreamType;
import io.bmi160.simulator.motion.Stimulus;
import java.util.Arrays;

/** Samples the motion at a sensor's internal rate, and filters or averages it. */
final class SignalPath {
    /** A Butterworth filter's memory fades to 0.01 % in two cycles of its cut-off, and slower near half the rate. */
    private static final double SETTLING_CYCLES = 2;

    private static final long FEWEST_SETTLING_SAMPLES = 32;

    /** The newest internal sample. */
    final double[] unfiltered = new double[3];

    /** The newest output of the filter or the mean. */
    final double[] filtered = new double[3];

    private final StreamType type;
    private final Oscillator oscillator;
    private final LowPass[] filters = {new LowPass(), new LowPass(), new LowPass()};
    private double cutoffHz;
    private boolean started;
    private long startTick;
    private boolean settled;
    private long filteredTick;

    SignalPath(StreamType type, Oscillator oscillator) {
        this.type = type;
        this.oscillator = oscillator;
    }

    void tune(SensorSettings settings) {
        double before = cutoffHz;
        cutoffHz = settings.cutoffHz[0];
        settled &= cutoffHz == before;
        for (int axis = 0; axis < 3 && cutoffHz > 0; axis++) {
            filters[axis].tune(settings.cutoffHz[axis], Oscillator.TICKS_PER_SECOND / settings.internalTicks);
        }
    }

    /** Forgets the past. The datasheet gives no settling time, so the filter starts settled on its first input. */
    void restart() {
        started = false;
        settled = false;
    }

    void advanceTo(long tick, SensorSettings settings, Stimulus stimulus) {
        startTick = started ? startTick : tick;
        started = true;
        if (settings.averaged > 0) {
            average(tick, settings, stimulus);
        } else {
            filter(tick, settings, stimulus);
        }
    }

    private void filter(long tick, SensorSettings settings, Stimulus stimulus) {
        long nanos = oscillator.nanosAt(tick);
        double delaySeconds = settings.fifoFiltered ? filters[0].delaySeconds() : 0;
        double tickNanos = oscillator.tickNanos();
        if (!settled) {
            // A filter with a new cut-off runs over the recent motion, and so gives what it would had it always been
            // set.
            long pastSamples =
                    (long) (SETTLING_CYCLES * Oscillator.TICKS_PER_SECOND / cutoffHz / settings.internalTicks);
            filteredTick =
                    Math.max(startTick, tick - Math.max(pastSamples, FEWEST_SETTLING_SAMPLES) * settings.internalTicks);
            stimulus.sense(type, nanos - (long) ((tick - filteredTick) * tickNanos), delaySeconds, unfiltered);
            for (int axis = 0; axis < 3; axis++) {
                filters[axis].settleAt(unfiltered[axis]);
            }
            settled = true;
        }
        while (filteredTick < tick) {
            filteredTick += settings.internalTicks;
            stimulus.sense(type, nanos - (long) ((tick - filteredTick) * tickNanos), delaySeconds, unfiltered);
            filters[0].accept(unfiltered[0]);
            filters[1].accept(unfiltered[1]);
            filters[2].accept(unfiltered[2]);
        }
        for (int axis = 0; axis < 3; axis++) {
            filtered[axis] = filters[axis].output();
        }
    }

    /** The rest of the period is not sampled, so undersampling aliases. */
    private void average(long tick, SensorSettings settings, Stimulus stimulus) {
        double delaySeconds = (settings.averaged - 1) * settings.internalTicks / Oscillator.TICKS_PER_SECOND / 2;
        Arrays.fill(filtered, 0);
        for (long age = settings.averaged - 1L; age >= 0; age--) {
            stimulus.sense(type, oscillator.nanosAt(tick - age * settings.internalTicks), delaySeconds, unfiltered);
            for (int axis = 0; axis < 3; axis++) {
                filtered[axis] += unfiltered[axis] / settings.averaged;
            }
        }
    }
}
