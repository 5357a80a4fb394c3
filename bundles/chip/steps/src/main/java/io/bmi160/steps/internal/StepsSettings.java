package io.bmi160.steps.internal;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.util.Arrays;

/** The keys of {@code io.bmi160.steps}. Immutable. */
final class StepsSettings {
    static final String PID = "io.bmi160.steps";
    static final Part<StepsSettings> PART = new Part<>(
            PID,
            "BMI160 step counter",
            "Counts steps in the chip, and keeps their total through resets and restarts.",
            StepsSettings::new);

    static final String MODE = "mode";
    static final String SAVE_INTERVAL = "save.interval.s";

    final String sensor;
    final Mode mode;
    final int saveIntervalSeconds;

    StepsSettings(ConfigValues values) {
        sensor = values.sensor("The driver with this sensor name counts the steps. Each name has a total of its own.");
        mode = values.key(MODE, "Mode")
                .about("Sensitive misses fewer steps and counts more false ones. Robust does the opposite.")
                .labels("Normal", "Sensitive", "Robust")
                .choice(Mode.NORMAL, Arrays.asList(Mode.values()), Mode::label);
        saveIntervalSeconds = values.key(SAVE_INTERVAL, "Save interval (s)")
                .about("How long new steps wait until they are written to the disk. A power cut can lose the steps of"
                        + " this time, and a shorter time wears the flash more.")
                .wholeNumber(60, 1, 86_400);
    }
}
