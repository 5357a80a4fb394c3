package io.bmi160.shell;

import io.bmi160.kit.result.ResultValues;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a result for people. Keys without a value are left out. */
final class PlainText {
    private static final int MOST_DECIMALS = 6;

    private PlainText() {}

    /** One key to a line, with the values in a column, and nested maps indented. */
    static String block(Map<?, ?> result) {
        List<String> lines = new ArrayList<>();
        addBlock(result, "", lines);
        return String.join("\n", lines);
    }

    /** Everything on one line, as {@code key=value}. */
    static String row(Map<?, ?> result) {
        return filled(result).entrySet().stream()
                .map(entry -> entry.getKey() + "=" + inline(entry.getValue()))
                .collect(Collectors.joining(" "));
    }

    static String inline(@Nullable Object any) {
        Object value = ResultValues.narrowed(any);
        if (value instanceof BigDecimal) {
            BigDecimal number = (BigDecimal) value;
            int leadingZeros = Math.max(0, number.scale() - number.precision());
            return number.setScale(MOST_DECIMALS + leadingZeros, RoundingMode.HALF_EVEN)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        if (value instanceof Map) {
            return "(" + row((Map<?, ?>) value) + ")";
        }
        if (value instanceof Collection) {
            return ((Collection<?>) value).stream().map(PlainText::inline).collect(Collectors.joining(", "));
        }
        return value == null ? "-" : value.toString().replaceAll("\\p{Cc}", " ");
    }

    private static void addBlock(Map<?, ?> result, String indent, List<String> lines) {
        Map<String, Object> filled = filled(result);
        int width = filled.keySet().stream().mapToInt(String::length).max().orElse(0) + 1;
        filled.forEach((key, value) -> {
            if (value instanceof Map) {
                lines.add(indent + key + ":");
                addBlock((Map<?, ?>) value, indent + "  ", lines);
            } else if (value instanceof Collection
                    && ((Collection<?>) value).iterator().next() instanceof Map) {
                lines.add(indent + key + ":");
                ((Collection<?>) value)
                        .forEach(item -> lines.add(
                                indent + "  " + (item instanceof Map ? row((Map<?, ?>) item) : inline(item))));
            } else {
                lines.add(indent + padded(key + ":", width) + " " + inline(value));
            }
        });
    }

    static String padded(String text, int width) {
        return String.format("%-" + width + "s", text);
    }

    private static Map<String, Object> filled(Map<?, ?> result) {
        Map<String, Object> filled = new LinkedHashMap<>();
        result.forEach((key, any) -> {
            Object value = ResultValues.narrowed(any);
            if (value != null
                    && !(value instanceof Collection && ((Collection<?>) value).isEmpty())
                    && !(value instanceof Map && ((Map<?, ?>) value).isEmpty())) {
                filled.put(String.valueOf(key), value);
            }
        });
        return filled;
    }
}
