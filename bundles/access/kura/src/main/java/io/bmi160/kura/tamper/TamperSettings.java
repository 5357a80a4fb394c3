package io.bmi160.kura.tamper;

import io.bmi160.support.config.ConfigValues;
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

    final String sensor;
    final List<String> eventTypes;
    final String displayName;

    TamperSettings(ConfigValues values) {
        sensor = values.sensor();
        eventTypes = Arrays.asList(
                values.parsed("events", "any.motion", TamperSettings::tidied).split(BETWEEN_TYPES, -1));
        displayName = values.text("display.name", "");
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
