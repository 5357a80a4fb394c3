package io.bmi160.events.engine;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Key;
import java.util.List;
import java.util.regex.Pattern;

/** Declares the keys that share a prefix, such as an engine's, and labels each by its name. */
final class KeyGroup {
    private static final Pattern UNIT = Pattern.compile("\\.(g|ms|deg)$");

    private final ConfigValues values;
    private final String prefix;
    private final String title;

    KeyGroup(ConfigValues values, String prefix, String title) {
        this.values = values;
        this.prefix = prefix;
        this.title = title;
    }

    String name(String parameter) {
        return prefix + "." + parameter;
    }

    /** The label of {@code hold.ms} is "Flat: hold (ms)". */
    Key key(String parameter, String about) {
        String words = UNIT.matcher(parameter).replaceFirst(" ($1)").replace('.', ' ');
        return values.key(name(parameter), title + ": " + words).about(about);
    }

    Quantity quantity(String parameter, String about, double fallback, double min, double max) {
        return new Quantity(name(parameter), key(parameter, about).number(fallback, min, max));
    }

    /** Takes the options in the order of the chip's codes. */
    <T> Choice<T> choice(String parameter, String about, T fallback, List<T> options) {
        T value = key(parameter, about).choice(fallback, options, String::valueOf);
        return new Choice<>(name(parameter), value, options.indexOf(value));
    }

    double rearmMs(double fallback) {
        return key("rearm.ms", "If the condition returns within this time, it is still the same event.")
                .number(fallback, 0, 3_600_000);
    }
}
