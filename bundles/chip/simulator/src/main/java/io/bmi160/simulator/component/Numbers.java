package io.bmi160.simulator.component;

import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A vector or a matrix as the value of one key. Immutable. */
final class Numbers {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;()\\[\\]]+");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,20}(\\.\\d{0,20})?|\\.\\d{1,20})(e[+-]?\\d{1,3})?", Pattern.CASE_INSENSITIVE);

    private final double[] values;

    private Numbers(double[] values) {
        this.values = values;
    }

    /** Reads as many numbers as the default has, each within a limit either way. */
    static double[] read(ConfigValues config, String key, int limit, double... fallback) {
        return config.parsed(key, new Numbers(fallback), text -> parse(text, fallback.length, limit)).values;
    }

    /** Reads a value for each of three axes, or gives none if the key is empty. */
    static double[] readAxes(ConfigValues config, String key, int limit) {
        return config.parsed(key, new Numbers(new double[0]), text -> parse(text, 3, limit)).values;
    }

    @Override
    public String toString() {
        return Arrays.stream(values).mapToObj(ConfigValues::format).collect(Collectors.joining(" "));
    }

    private static Numbers parse(String text, int count, int limit) {
        double[] values = SEPARATORS
                .splitAsStream(text.replace('\u2212', '-'))
                .filter(word -> !word.isEmpty())
                .limit(count + 1L)
                .mapToDouble(word -> NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN)
                .toArray();
        if (values.length != count || !Arrays.stream(values).allMatch(value -> Math.abs(value) <= limit)) {
            throw new IllegalArgumentException("use " + count + " values between -" + limit + " and " + limit
                    + ", with spaces between them and '.' as the decimal mark");
        }
        return new Numbers(values);
    }
}
