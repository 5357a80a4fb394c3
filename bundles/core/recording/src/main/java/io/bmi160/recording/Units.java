package io.bmi160.recording;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The units that a recording may have, written without case or punctuation: "rad/s" is {@code rads}. */
final class Units {
    /** Of a time that is written as on a clock. */
    static final String CLOCK = "clock";

    static final double GRAVITY_MPS2 = 9.80665;

    private static final Pattern PER_SECOND_SQUARED = Pattern.compile("(m|mm|cm|ft)(p|per)?((s|sec)2|ss)");
    private static final Pattern PER_SECOND =
            Pattern.compile("(m?)(rad(ians?)?|deg(rees?)?|d(?=p))(p|per)?(s|sec|second)1?");
    private static final List<String> LENGTHS = Arrays.asList("m", "cm", "mm", "ft");
    private static final double[] METRES = {1, 0.01, 0.001, 0.3048};
    /** Each is a thousand times the one before. */
    private static final List<String> TIMES = Arrays.asList(
            "ns|nsec|nanos|nanoseconds",
            "us|usec|micros|microseconds",
            "ms|msec|millis|milliseconds",
            "s|secs?|seconds");

    private Units() {}

    static String of(String text) {
        return ColumnName.words(text).replace(" ", "");
    }

    static boolean isKnown(String unit, boolean ofSensor) {
        return ofSensor
                ? Arrays.stream(Quantity.values()).anyMatch(quantity -> toSi(quantity, unit) != 0)
                : nanosPowerOfTen(unit) != ColumnName.OPEN;
    }

    /** Returns the power of ten that turns a time into nanoseconds, or {@link ColumnName#OPEN}. */
    static int nanosPowerOfTen(String unit) {
        return IntStream.range(0, TIMES.size())
                .filter(i -> unit.matches(TIMES.get(i)))
                .map(i -> 3 * i)
                .findFirst()
                .orElse(ColumnName.OPEN);
    }

    /** Returns the factor to m/s², rad/s or µT, or 0 if the unit is not one of this quantity's. */
    static double toSi(Quantity quantity, String unit) {
        return quantity == Quantity.ACCEL
                ? toMps2(unit)
                : quantity == Quantity.GYRO ? toRadps(unit) : toMicrotesla(unit);
    }

    private static double toMps2(String unit) {
        Matcher length = PER_SECOND_SQUARED.matcher(unit);
        if (length.matches()) {
            return METRES[LENGTHS.indexOf(length.group(1))];
        }
        return unit.equals("g") ? GRAVITY_MPS2 : unit.equals("mg") ? GRAVITY_MPS2 / 1000 : 0;
    }

    private static double toRadps(String unit) {
        Matcher angle = PER_SECOND.matcher(unit);
        if (!angle.matches()) {
            return 0;
        }
        return (angle.group(2).startsWith("rad") ? 1 : Math.PI / 180)
                / (angle.group(1).isEmpty() ? 1 : 1000);
    }

    private static double toMicrotesla(String unit) {
        switch (unit.replace("tesla", "t").replace("gauss", "g").replace("micro", "u")) {
            case "t":
                return 1e6;
            case "mt":
                return 1e3;
            case "g":
                return 100;
            case "ut":
                return 1;
            case "mg":
                return 0.1;
            case "nt":
                return 1e-3;
            default:
                return 0;
        }
    }
}
