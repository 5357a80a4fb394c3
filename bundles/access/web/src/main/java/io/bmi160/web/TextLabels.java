package io.bmi160.web;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes label values of text readings. Each new value is a new series in Prometheus, so there are few. Thread-safe. */
final class TextLabels {
    static final int MOST_VALUES = 32;

    /** A state, a chip or a version, whose digits are part of its name. */
    private static final Pattern WORD = Pattern.compile("\\S{0,24}");

    /** A measurement, a count or a date, but neither imu0 nor 0x68. */
    private static final Pattern NUMBER = Pattern.compile("(?<!\\w)(?!0x)-?\\d+(\\.\\d+)?([Ee]-?\\d+)?|\\d{4,}");

    private final Map<String, Set<Integer>> hashesBySeries = new HashMap<>();

    /** {@code series} is the metric's name with its other labels. An empty text stays empty, since it means "none". */
    synchronized String valueOf(String series, String text) {
        String value =
                WORD.matcher(text).matches() ? text : NUMBER.matcher(text).replaceAll("#");
        Set<Integer> seen = hashesBySeries.computeIfAbsent(series, first -> new HashSet<>());
        if (seen.size() < MOST_VALUES) {
            seen.add(value.hashCode());
        }
        return value.isEmpty() || seen.contains(value.hashCode()) ? value : "other";
    }
}
