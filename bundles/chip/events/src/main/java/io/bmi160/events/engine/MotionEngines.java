package io.bmi160.events.engine;

import static java.util.Arrays.asList;

import io.bmi160.support.config.ConfigValues;
import java.util.function.Consumer;

/** The engines that watch the slope: any or significant motion, and slow or no motion. */
final class MotionEngines {
    private static final int SIGNIFICANT_SELECTED = 0x02;
    private static final int NO_MOTION_SELECTED = 0x01;
    private static final int NO_MOTION_CODES = 64;
    private static final int ANY_MOTION_AXIS_SHIFT = 16;

    private final Source source;

    MotionEngines(ConfigValues values) {
        source = new Source(new KeyGroup(values, "motion", "Motion"), "any, significant, slow and no motion", false);
    }

    Consumer<EngineSetup> anyMotion(KeyGroup keys) {
        Slope slope = new Slope(keys, 0.03);
        return setup -> {
            double durationMs = slope.watch(setup, Register.INT_EN_0, Register.ANY_MOTION_THRESHOLD, 0x03);
            setup.set(Register.MOTION_MODES, SIGNIFICANT_SELECTED, false);
            setup.expect(durationMs, slope.rearmMs, flags -> setup.axes.firstAxis(flags >> ANY_MOTION_AXIS_SHIFT));
        };
    }

    Consumer<EngineSetup> significantMotion(KeyGroup keys) {
        Slope slope = new Slope(keys, 0.05);
        Choice<Integer> skipMs =
                keys.choice("skip.ms", "The pause after the first motion.", 3000, asList(1500, 3000, 6000, 12_000));
        Choice<Integer> proofMs = keys.choice(
                "proof.ms",
                "The time after that pause in which there must be motion again.",
                1000,
                asList(250, 500, 1000, 2000));
        return setup -> {
            double durationMs = slope.watch(setup, Register.INT_EN_0, Register.ANY_MOTION_THRESHOLD, 0x03);
            setup.set(Register.MOTION_MODES, SIGNIFICANT_SELECTED, true);
            setup.set(Register.MOTION_MODES, 0x0C, skipMs.code);
            setup.set(Register.MOTION_MODES, 0x30, proofMs.code);
            setup.expect(durationMs + skipMs.value + proofMs.value, slope.rearmMs);
        };
    }

    Consumer<EngineSetup> slowMotion(KeyGroup keys) {
        Slope slope = new Slope(keys, 0.03);
        return setup -> {
            double durationMs = slope.watch(setup, Register.INT_EN_2, Register.SLOW_NO_MOTION_THRESHOLD, 0xFC);
            setup.set(Register.MOTION_MODES, NO_MOTION_SELECTED, false);
            setup.expect(durationMs, slope.rearmMs);
        };
    }

    Consumer<EngineSetup> noMotion(KeyGroup keys) {
        AxisSet axes = new AxisSet(keys);
        Quantity threshold = threshold(keys, 0.05);
        Quantity duration = keys.quantity(
                "duration.ms",
                "How long the rest must last. The chip may report it one of its steps early.",
                5120,
                1280,
                430_080);
        int code = nearestRestCode(duration.value);
        return setup -> {
            source.select(setup, Register.INT_DATA_1, 0x80);
            axes.enable(setup, Register.INT_EN_2);
            setThreshold(setup, Register.SLOW_NO_MOTION_THRESHOLD, threshold);
            setup.set(Register.MOTION_DURATIONS, 0xFC, code);
            setup.set(Register.MOTION_MODES, NO_MOTION_SELECTED, true);
            setup.show(duration.key, restMs(code));
            setup.expect(restMs(code), 0);
        };
    }

    private static Quantity threshold(KeyGroup keys, double fallbackG) {
        return keys.quantity(
                "threshold.g", "The change from one sample to the next that counts as motion.", fallbackG, 0.002, 7.97);
    }

    private static void setThreshold(EngineSetup setup, int register, Quantity threshold) {
        setup.set(register, 0xFF, threshold.threshold(setup, setup.chip.accelRangeG() / 512.0, 255));
    }

    private static int nearestRestCode(double wantedMs) {
        int code = 0;
        while (code + 1 < NO_MOTION_CODES && wantedMs >= (restMs(code) + restMs(code + 1)) / 2) {
            code++;
        }
        return code;
    }

    /** The chip's table has three sections, each with coarser steps. */
    private static double restMs(int code) {
        return code < 16 ? (code + 1) * 1280.0 : code < 32 ? (code - 16 + 5) * 5120.0 : (code - 32 + 11) * 10240.0;
    }

    /** The keys of an engine that fires when the slope stays above a threshold. */
    private final class Slope {
        final AxisSet axes;
        final Quantity threshold;
        final Quantity duration;
        final double rearmMs;

        Slope(KeyGroup keys, double thresholdG) {
            axes = new AxisSet(keys);
            threshold = threshold(keys, thresholdG);
            // Four samples at 1600 Hz: it fits every rate, and keeps out the noise of the high ones.
            duration = keys.quantity("duration.ms", "How long the change must go on: 1 to 4 samples.", 2.5, 0, 320);
            rearmMs = keys.rearmMs(500);
        }

        /** Returns the duration in force, in ms. */
        double watch(EngineSetup setup, int enableRegister, int thresholdRegister, int durationMask) {
            double rateHz = source.select(setup, Register.INT_DATA_1, 0x80);
            axes.enable(setup, enableRegister);
            setThreshold(setup, thresholdRegister, threshold);
            int samples = duration.samples(setup, rateHz);
            setup.set(Register.MOTION_DURATIONS, durationMask, samples - 1);
            return samples * 1000 / rateHz;
        }
    }
}
