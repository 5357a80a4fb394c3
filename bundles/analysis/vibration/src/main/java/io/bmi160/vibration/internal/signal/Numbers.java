package io.bmi160.vibration.internal.signal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;

/** Numbers as they are shown and stored. */
public final class Numbers {
    private static final MathContext DIGITS = new MathContext(6);
    private static final double LIMIT_OF_DIGITS = 1e6;
    private static final Pattern PLAIN = Pattern.compile("-?\\d{1,18}(\\.\\d{1,30})?");

    private Numbers() {}

    /** Further digits are noise, and cost money on a cellular link. */
    public static double rounded(double value) {
        // BigDecimal is slow. These powers of ten are exact, so the division gives the double nearest to the digits.
        double size = Math.abs(value);
        if (size >= 1e-9 && size < LIMIT_OF_DIGITS) {
            double scale = 1;
            while (size * scale < LIMIT_OF_DIGITS / 10) {
                scale *= 10;
            }
            return Math.copySign(Math.round(size * scale) / scale, value);
        }
        return Double.isFinite(value) ? new BigDecimal(value, DIGITS).doubleValue() : value;
    }

    /** Returns NaN for a stored value that is no number. */
    public static double parse(String text) {
        return PLAIN.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    /** Returns a shaft's frequency as people say it, such as {@code 2976 rpm}. */
    public static String rpm(double hz) {
        return Math.round(60 * hz) + " rpm";
    }
}
