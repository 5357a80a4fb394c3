package io.bmi160.vibration.internal.baseline;

import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.window.Window;
import java.util.Locale;

/** One level beside one of its thresholds. Immutable. */
public final class Comparison {
    public final Condition severity;
    public final String axis;
    public final Quantity quantity;
    public final double value;
    public final double threshold;

    private final boolean isLowerBound;

    Comparison(Condition severity, int axis, Quantity quantity, Window window, double threshold) {
        this.severity = severity;
        this.axis = Window.AXES.get(axis);
        this.quantity = quantity;
        value = quantity.of(window.axes.get(axis));
        isLowerBound = window.isClipped();
        this.threshold = threshold;
    }

    public double ratio() {
        return value / threshold;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "The %s RMS on %s is %s%.2f %s, and its %s threshold is %.2f.",
                quantity.label,
                axis,
                isLowerBound ? "at least " : "",
                value,
                quantity.unit,
                severity.name().toLowerCase(Locale.ROOT),
                threshold);
    }
}
