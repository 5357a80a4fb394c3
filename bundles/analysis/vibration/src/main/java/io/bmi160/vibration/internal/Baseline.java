package io.bmi160.vibration.internal;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.DamagedFileException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The levels of a healthy run, with the band and the rate for which they hold. Immutable. */
final class Baseline {
    static final int FORMAT_VERSION = 1;
    static final int FEWEST_WINDOWS = 2;
    static final double LONGEST_SECONDS = 3600;

    static final String RATE = "rate.hz";
    static final String LOW = "band.low.hz";
    static final String HIGH = "band.high.hz";
    static final String TIME = "time.s";
    static final String DURATION = "duration.s";

    /** An axis that hardly moves would otherwise alarm at a trifle, such as a neighbour's start. */
    private static final double LEAST_SHARE_OF_STRONGEST_AXIS = 0.25;

    private final Map<String, Double> values;

    Baseline(Map<String, Double> values) {
        this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
    }

    static String key(int axis, Quantity quantity) {
        return Window.AXES.get(axis) + "." + quantity.key();
    }

    static Baseline parse(Map<String, String> content) throws DamagedFileException {
        List<String> keys = new ArrayList<>(Arrays.asList(TIME, DURATION, RATE, LOW, HIGH));
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            for (Quantity quantity : Quantity.values()) {
                keys.add(key(axis, quantity));
            }
        }
        Map<String, Double> values = new LinkedHashMap<>();
        for (String key : keys) {
            String text = content.getOrDefault(key, "");
            if (!text.matches("-?\\d{1,18}(\\.\\d{1,30})?")) {
                throw new DamagedFileException("it has no number for " + key);
            }
            values.put(key, Double.valueOf(text));
        }
        return new Baseline(values);
    }

    Map<String, Double> values() {
        return values;
    }

    Map<String, String> content() {
        return values.keySet().stream().collect(Collectors.toMap(key -> key, key -> ConfigValues.format(value(key))));
    }

    /** Returns the level that the factors multiply. */
    double reference(int axis, Quantity quantity) {
        double reference = value(key(axis, quantity));
        for (int other = 0; other < Window.AXES.size(); other++) {
            reference = Math.max(reference, LEAST_SHARE_OF_STRONGEST_AXIS * value(key(other, quantity)));
        }
        return reference;
    }

    Optional<String> whyUnfit(Scope scope) {
        if (value(RATE) == scope.nominalRateHz && value(LOW) == scope.band.lowHz && value(HIGH) == scope.band.highHz) {
            return Optional.empty();
        }
        return Optional.of("The baseline was learned at accel.rate.hz = " + ConfigValues.format(value(RATE)) + " over "
                + new Band(value(LOW), value(HIGH)) + " Hz, not at " + ConfigValues.format(scope.nominalRateHz)
                + " over " + scope.band + " Hz. Go back to those, or run vibration --baseline again.");
    }

    private double value(String key) {
        return values.getOrDefault(key, Double.NaN);
    }
}
