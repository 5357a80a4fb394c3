package io.bmi160.kura.tamper;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;

/** The keys of {@code io.bmi160.kura.tamper}. Immutable. */
final class TamperSettings {
    /** Restated, since a list is judged even while io.bmi160.events is away. A test compares it with the catalog. */
    private static final List<String> ENGINES = Arrays.asList(
            "any.motion",
            "significant.motion",
            "slow.motion",
            "no.motion",
            "step",
            "single.tap",
            "double.tap",
            "orientation",
            "flat",
            "low.g",
            "high.g");

    private static final String BETWEEN_TYPES = ", ";

    static final String PID = "io.bmi160.kura.tamper";
    static final Part<TamperSettings> PART = new Part<>(
            PID,
            "BMI160 tamper detection",
            "Reports the device as tampered with from a motion event until it is reset, across restarts.",
            TamperSettings::new);

    final String sensor;
    final List<String> eventTypes;
    final String displayName;

    TamperSettings(ConfigValues values) {
        sensor = values.sensor("The name in the BMI160 driver's configuration.");
        String types = values.key("events", "Events")
                .about("The events that count as tampering, with commas between them: "
                        + String.join(BETWEEN_TYPES, ENGINES)
                        + ". Enable their engines in the sensor's io.bmi160.events configuration.")
                .parsed("any.motion", TamperSettings::tidied);
        eventTypes = Arrays.asList(types.split(BETWEEN_TYPES, -1));
        displayName = values.key("display.name", "Display name")
                .about("What Kura's pages call this detector. Empty names it after the sensor.")
                .text("");
    }

    /** A misspelt type would never fire, so only the engines' are taken. */
    private static String tidied(String list) {
        Set<String> types = new TreeSet<>(Arrays.asList(
                list.toLowerCase(Locale.ROOT).replaceAll("[_-]", ".").split("[\\s,;\"'\\[\\]]+", -1)));
        types.remove("");
        if (types.isEmpty() || !ENGINES.containsAll(types)) {
            throw new IllegalArgumentException("use one or more of " + String.join(BETWEEN_TYPES, ENGINES));
        }
        return String.join(BETWEEN_TYPES, types);
    }
}
