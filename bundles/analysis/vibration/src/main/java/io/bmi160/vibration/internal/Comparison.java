package io.bmi160.vibration.internal;

import io.bmi160.vibration.Condition;
import java.util.Locale;

/** One level beside one of its thresholds. Immutable. */
final class Comparison {
    final Condition severity;
    final String axis;
    final Quantity quantity;
    final double value;
    final double threshold;

    private final boolean isLowerBound;

    Comparison(Condition severity, int axis, Quantity quantity, Window window, double threshold) {
        this.severity = severity;
        this.axis = Window.AXES.get(axis);
        this.quantity = quantity;
        value = quantity.of(window.axes.get(axis));
        isLowerBound = window.isClipped();
        this.threshold = threshold;
    }

    double ratio() {
        return value / threshold;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "The %s RMS on %s is %s%.2f %s, and its %s threshold is %.2f.",
                quantity.word,
                axis,
                isLowerBound ? "at least " : "",
                value,
                quantity.unit,
                severity.name().toLowerCase(Locale.ROOT),
                threshold);
    }
}
