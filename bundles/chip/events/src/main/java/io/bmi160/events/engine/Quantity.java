package io.bmi160.events.engine;

import io.bmi160.support.config.ConfigValues;

/** A key whose number the chip takes in steps. The nearest step counts. */
final class Quantity {
    /** Lets through a lowest threshold that was typed with fewer digits. */
    private static final double LOWEST_IN_STEPS = 0.47;

    private static final double DURATION_STEP_MS = 2.5;
    private static final int MOST_SAMPLES = 4;

    final String key;
    final double value;

    Quantity(String key, double value) {
        this.key = key;
        this.value = value;
    }

    /** Returns a threshold's code. To the chip, 0 means half a step. */
    int threshold(EngineSetup setup, double stepG, int largestCode) {
        double steps = value / stepG;
        int code = steps < 0.75 ? 0 : (int) Math.round(steps);
        if (steps < LOWEST_IN_STEPS || code > largestCode) {
            refuseForRange(setup, stepG / 2, largestCode * stepG);
        }
        setup.show(key, thresholdG(code, stepG));
        return code;
    }

    static double thresholdG(int code, double stepG) {
        return Math.max(0.5, code) * stepG;
    }

    int hysteresis(EngineSetup setup, double stepG, int largestCode) {
        int code = (int) Math.round(value / stepG);
        if (code > largestCode) {
            refuseForRange(setup, 0, largestCode * stepG);
        }
        setup.show(key, code * stepG);
        return code;
    }

    /** Sets a duration that the chip counts from 2.5 ms up, whatever the rate, and returns it in ms. */
    double setDuration(EngineSetup setup, int register) {
        int steps = (int) Math.round(value / DURATION_STEP_MS);
        setup.set(register, 0xFF, steps - 1);
        setup.show(key, steps * DURATION_STEP_MS);
        return steps * DURATION_STEP_MS;
    }

    /** Returns how many samples a duration takes: at least one. */
    int samples(EngineSetup setup, double rateHz) {
        int samples = (int) Math.max(1, Math.round(value * rateHz / 1000));
        if (samples > MOST_SAMPLES) {
            setup.refuse(
                    key,
                    "the chip counts up to " + MOST_SAMPLES + " samples, so at " + ConfigValues.format(rateHz)
                            + " Hz use at most " + EngineSetup.rounded(MOST_SAMPLES * 1000 / rateHz)
                            + ", or filtered data at a lower accel.rate.hz");
        }
        setup.show(key, samples * 1000 / rateHz);
        return samples;
    }

    private void refuseForRange(EngineSetup setup, double lowestG, double highestG) {
        setup.refuse(
                key,
                "with the driver's accel.range.g = " + setup.chip.accelRangeG() + " use "
                        + EngineSetup.rounded(lowestG) + " to " + EngineSetup.rounded(highestG) + ", or a "
                        + (value > highestG ? "larger" : "smaller") + " range");
    }
}
