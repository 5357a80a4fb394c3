package io.bmi160.events.engine;

import static java.util.Arrays.asList;

import io.bmi160.support.config.ConfigValues;
import java.util.function.Consumer;

/** Single and double tap, which share all but the window. */
final class TapEngines {
    private static final int AXIS_SHIFT = 20;

    private final Source source;
    private final Quantity threshold;
    private final Choice<Integer> shockMs;
    private final Choice<Integer> quietMs;

    TapEngines(ConfigValues values) {
        KeyGroup keys = new KeyGroup(values, "tap", "Tap");
        // The filter of a low rate smooths a knock away.
        source = new Source(keys, "both kinds of tap", true);
        threshold = keys.quantity(
                "threshold.g", "The change from one sample to the next that starts a tap.", 0.25, 0.03, 15.5);
        shockMs = keys.choice("shock.ms", "How long a tap may ring.", 50, asList(50, 75));
        quietMs = keys.choice("quiet.ms", "How long it must be quiet after a tap has rung.", 30, asList(30, 20));
    }

    Consumer<EngineSetup> singleTap() {
        return setup -> {
            setup.set(Register.INT_EN_0, 0x20, true);
            setUp(setup, tapMs());
        };
    }

    Consumer<EngineSetup> doubleTap(KeyGroup keys) {
        Choice<Integer> windowMs = keys.choice(
                "window.ms",
                "The time for the second tap, after the first one's shock and quiet times.",
                250,
                asList(50, 100, 150, 200, 250, 375, 500, 700));
        return setup -> {
            setup.set(Register.INT_EN_0, 0x10, true);
            setup.set(Register.TAP_TIMES, 0x07, windowMs.code);
            setUp(setup, 2 * tapMs() + windowMs.value);
        };
    }

    private void setUp(EngineSetup setup, double delayMs) {
        source.select(setup, Register.INT_DATA_0, 0x08);
        setup.set(Register.TAP_THRESHOLD, 0x1F, threshold.threshold(setup, setup.chip.accelRangeG() / 32.0, 31));
        setup.set(Register.TAP_TIMES, 0x40, shockMs.code);
        setup.set(Register.TAP_TIMES, 0x80, quietMs.code);
        setup.expect(delayMs, 0, flags -> setup.axes.firstAxis(flags >> AXIS_SHIFT));
    }

    private double tapMs() {
        return shockMs.value + quietMs.value;
    }
}
