package io.bmi160.vibration.internal;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StoredFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The levels of a healthy run, with the setup for which they hold. Immutable. */
final class Baseline {
    static final int FORMAT_VERSION = 1;
    static final int FEWEST_WINDOWS = 2;
    static final double LONGEST_SECONDS = 3600;

    static final String TIME = "time.s";
    static final String DURATION = "duration.s";
    static final String TONE = "tone.hz";

    /** An axis that hardly moves would otherwise alarm at a trifle, such as a neighbour's start. */
    private static final double LEAST_SHARE_OF_STRONGEST_AXIS = 0.25;

    /** A healthy machine's levels stay within this factor of their means. */
    private static final double USUAL_RATIO = 1.3;

    private static final double FAR_RATIO = 3;

    final Setup setup;

    private final Map<String, Double> values;

    Baseline(Map<String, Double> values, Setup setup) {
        this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        this.setup = setup;
    }

    /** Returns NaN for a stored value that is no number. */
    static double number(String text) {
        return text.matches("-?\\d{1,18}(\\.\\d{1,30})?") ? Double.parseDouble(text) : Double.NaN;
    }

    static String key(int axis, Quantity quantity) {
        return Window.AXES.get(axis) + "." + quantity.key();
    }

    static Baseline parse(StoredFields fields) {
        List<String> keys = new ArrayList<>(Arrays.asList(TIME, DURATION, Setup.RATE, Setup.LOW, Setup.HIGH));
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            for (Quantity quantity : Quantity.values()) {
                keys.add(key(axis, quantity));
            }
        }
        if (fields.optional(TONE).isPresent()) {
            keys.add(TONE);
        }
        Map<String, Double> values = new LinkedHashMap<>();
        keys.forEach(key -> values.put(key, fields.number(key)));
        return new Baseline(values, new Setup(fields.all(), ""));
    }

    Baseline withSetup(Setup known) {
        return new Baseline(values, known);
    }

    /** Returns all that is stored, with numbers as numbers. */
    Map<String, Object> values() {
        Map<String, Object> all = new LinkedHashMap<>(values);
        setup.content("")
                .forEach((key, text) -> all.put(key, Double.isNaN(number(text)) ? text : (Object) number(text)));
        return all;
    }

    Map<String, String> content() {
        Map<String, String> content = setup.content("");
        values.forEach((key, value) -> content.put(key, ConfigValues.format(value)));
        return content;
    }

    /** Returns the lowest of the machine's main tones, or NaN. */
    double toneHz() {
        return value(TONE);
    }

    double level(int axis, Quantity quantity) {
        return value(key(axis, quantity));
    }

    /** Returns the level of all axes together. */
    double total(Quantity quantity) {
        return Math.hypot(level(0, quantity), Math.hypot(level(1, quantity), level(2, quantity)));
    }

    /** Returns the level that the factors multiply. */
    double reference(int axis, Quantity quantity) {
        double reference = level(axis, quantity);
        for (int other = 0; other < Window.AXES.size(); other++) {
            reference = Math.max(reference, LEAST_SHARE_OF_STRONGEST_AXIS * level(other, quantity));
        }
        return reference;
    }

    /** At another speed, velocity and acceleration cannot both be as they were. */
    boolean resembles(Window window) {
        double leastMps2 = LEAST_SHARE_OF_STRONGEST_AXIS * Quantity.ACCEL.highestIn(window);
        for (int axis = 0; axis < Window.AXES.size(); axis++) {
            if (!isUsual(Math.max(leastMps2, window.axes.get(axis).accelRmsMps2()) / reference(axis, Quantity.ACCEL))) {
                return false;
            }
        }
        return isUsual(Quantity.VELOCITY.totalIn(window) / total(Quantity.VELOCITY));
    }

    boolean isFarAbove(Window window) {
        return total(Quantity.ACCEL) > FAR_RATIO * Quantity.ACCEL.totalIn(window);
    }

    private static boolean isUsual(double ratio) {
        return ratio < USUAL_RATIO && ratio > 1 / USUAL_RATIO;
    }

    private double value(String key) {
        return values.getOrDefault(key, Double.NaN);
    }
}
