package io.bmi160.commissioning.check;

import java.math.BigDecimal;
import java.math.MathContext;

/** A measured value and its limits, which are included. What is not finite is absent. Immutable. */
final class Figure {
    static final Figure NONE = new Figure(Double.NaN, Double.NaN, Double.NaN, "");

    private static final MathContext SHOWN_DIGITS = new MathContext(4);

    final double value;
    final double min;
    final double max;
    final String unit;

    Figure(double value, double min, double max, String unit) {
        this.value = value;
        this.min = min;
        this.max = max;
        this.unit = unit;
    }

    static Figure atMost(double value, double max, String unit) {
        return new Figure(value, Double.NEGATIVE_INFINITY, max, unit);
    }

    static Figure around(double value, double middle, double tolerance, String unit) {
        return new Figure(value, middle - tolerance, middle + tolerance, unit);
    }

    boolean isWithinLimits() {
        return value >= min && value <= max;
    }

    String valueText() {
        return Double.isFinite(value) ? text(value) + " " + unit : "";
    }

    String limitText() {
        if (Double.isFinite(min)) {
            return Double.isFinite(max) ? text(min) + " to " + text(max) : "at least " + text(min);
        }
        return Double.isFinite(max) ? "at most " + text(max) : "";
    }

    /** Four digits show a rate to 0.1 %. A whole number stays as it is. */
    static double rounded(double number) {
        return Double.isFinite(number) && number != Math.rint(number)
                ? new BigDecimal(number, SHOWN_DIGITS).doubleValue()
                : number;
    }

    private static String text(double number) {
        return BigDecimal.valueOf(rounded(number)).stripTrailingZeros().toPlainString();
    }
}
