package io.bmi160.events.engine;

import io.bmi160.support.config.ConfigValues;
import java.util.function.Consumer;

/** Low-g and high-g, which compare the acceleration itself, gravity included, with a threshold. */
final class LevelEngines {
    private static final int HIGH_AXIS_SHIFT = 24;

    private final Source source;

    LevelEngines(ConfigValues values) {
        // Durations of a few milliseconds would mean nothing at a low rate.
        source = new Source(new KeyGroup(values, "low.high.g", "Low-g and high-g"), "low-g and high-g", true);
    }

    Consumer<EngineSetup> lowG(KeyGroup keys) {
        Quantity threshold = keys.quantity(
                "threshold.g", "The sum of the three axes' magnitudes must fall below this.", 0.375, 0.004, 1.99);
        Quantity hysteresis =
                keys.quantity("hysteresis.g", "How far the sum may then rise above the threshold.", 0.125, 0, 0.375);
        Quantity duration = keys.quantity("duration.ms", "How long the fall must last.", 20, 2.5, 640);
        double rearmMs = keys.rearmMs(100);
        return setup -> {
            source.select(setup, Register.INT_DATA_0, 0x80);
            setup.set(Register.INT_EN_1, 0x08, true);
            setup.set(Register.LOW_THRESHOLD, 0xFF, threshold.threshold(setup, 1 / 128.0, 255));
            setup.set(Register.LOW_HIGH_HYSTERESIS, 0x03, hysteresis.hysteresis(setup, 0.125, 3));
            setup.expect(duration.setDuration(setup, Register.LOW_DURATION), rearmMs);
        };
    }

    Consumer<EngineSetup> highG(KeyGroup keys) {
        AxisSet axes = new AxisSet(keys);
        Quantity threshold =
                keys.quantity("threshold.g", "The acceleration on one axis, gravity included.", 1.5, 0.004, 15.94);
        Quantity hysteresis =
                keys.quantity("hysteresis.g", "How far it must fall below the threshold to be over.", 0.2, 0, 3);
        Quantity duration = keys.quantity("duration.ms", "How long it must last, with one sign.", 5, 2.5, 640);
        double rearmMs = keys.rearmMs(100);
        return setup -> {
            source.select(setup, Register.INT_DATA_0, 0x80);
            axes.enable(setup, Register.INT_EN_1);
            setHighLevels(setup, threshold, hysteresis);
            double durationMs = duration.setDuration(setup, Register.HIGH_DURATION);
            setup.expect(durationMs, rearmMs, flags -> setup.axes.firstAxis(flags >> HIGH_AXIS_SHIFT));
        };
    }

    private static void setHighLevels(EngineSetup setup, Quantity threshold, Quantity hysteresis) {
        double thresholdStepG = setup.chip.accelRangeG() / 256.0;
        double hysteresisStepG = setup.chip.accelRangeG() / 16.0;
        int thresholdCode = threshold.threshold(setup, thresholdStepG, 255);
        int hysteresisCode = hysteresis.hysteresis(setup, hysteresisStepG, 3);
        if (hysteresisCode * hysteresisStepG >= Quantity.thresholdG(thresholdCode, thresholdStepG)) {
            setup.refuse(
                    hysteresis.key,
                    "at this range it comes to " + EngineSetup.rounded(hysteresisCode * hysteresisStepG)
                            + ", and high-g would never end, so use less than " + threshold.key);
        }
        setup.set(Register.HIGH_THRESHOLD, 0xFF, thresholdCode);
        setup.set(Register.LOW_HIGH_HYSTERESIS, 0xC0, hysteresisCode);
    }
}
