package io.bmi160.simulator.component;

import io.bmi160.api.text.UserText;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Key;
import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The value of a key that holds several numbers. */
final class NumberList {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;()\\[\\]]+");
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,20}(\\.\\d{0,20})?|\\.\\d{1,20})(e[+-]?\\d{1,3})?", Pattern.CASE_INSENSITIVE);

    private NumberList() {}

    /** Reads a vector or a matrix, or no numbers if the key is empty. */
    static double[] read(Key key, int count, int limit) {
        return split(key.parsed("", text -> {
            double[] values = split(text);
            if (values.length != count || !Arrays.stream(values).allMatch(value -> Math.abs(value) <= limit)) {
                throw new IllegalArgumentException("use " + count + " values between -" + limit + " and " + limit
                        + ", with spaces between them and '.' as the decimal mark");
            }
            return format(values);
        }));
    }

    static String format(double[] values) {
        return Arrays.stream(values).mapToObj(ConfigValues::format).collect(Collectors.joining(" "));
    }

    /** Gives NaN for a word that is no number. */
    static double[] split(String text) {
        return SEPARATORS
                .splitAsStream(UserText.withPlainMinus(text))
                .filter(word -> !word.isEmpty())
                .mapToDouble(word -> NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN)
                .toArray();
    }
}
