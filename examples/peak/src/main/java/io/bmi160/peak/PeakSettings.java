package io.bmi160.peak;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;

/** The keys. The build writes the metatype from {@code PART}. */
final class PeakSettings {
    static final String PID = "io.bmi160.peak";
    static final Part<PeakSettings> PART = new Part<>(PID, "BMI160 peak", "Keeps the peak.", PeakSettings::new);
    final double warningMps2;

    PeakSettings(ConfigValues values) {
        values.sensor("The driver with the same sensor name gives the samples.");
        warningMps2 = values.key("warning.mps2", "Warning limit (m/s²)")
                .about("The live page marks a peak above this.")
                .number(20, 0, 300);
    }
}
