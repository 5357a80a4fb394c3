package io.bmi160.events.engine;

import static java.util.Arrays.asList;

import java.util.function.Consumer;

/** The step detector. The step counter is built on it, and has the same mode. */
final class StepEngine {
    /** Bosch gives whole registers for the modes, not the meaning of their fields. */
    private static final int[][] STEP_CONF = {{0x15, 0x03}, {0x2D, 0x00}, {0x1D, 0x07}};

    private StepEngine() {}

    static Consumer<EngineSetup> step(KeyGroup keys) {
        Choice<String> mode = keys.choice(
                "mode",
                "Auto takes the step counter's mode, or normal without a counter. Any other must equal the counter's.",
                "auto",
                asList("auto", "normal", "sensitive", "robust"));
        return setup -> {
            setup.set(Register.INT_EN_2, 0x08, true);
            if (!mode.is("auto")) {
                setup.set(Register.STEP_CONF_0, 0xFF, STEP_CONF[mode.code - 1][0]);
                setup.set(Register.STEP_CONF_1, 0x07, STEP_CONF[mode.code - 1][1]);
            }
        };
    }
}
