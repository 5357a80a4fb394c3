package io.bmi160.kit.result;

import io.bmi160.api.Vector3;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The values in a result, so that all parts write them alike, and text and JSON always agree. */
public final class ResultValues {
    private static final int MICROSECOND_DECIMALS = 6;

    private ResultValues() {}

    /** Returns a time as seconds since 1970, to the microsecond. */
    public static BigDecimal seconds(Instant time) {
        return seconds(time.getNano()).add(BigDecimal.valueOf(time.getEpochSecond()));
    }

    /** Returns a duration as seconds, to the microsecond. */
    public static BigDecimal seconds(long nanos) {
        return BigDecimal.valueOf(nanos, 9).setScale(MICROSECOND_DECIMALS, RoundingMode.HALF_UP);
    }

    /** Rounds to a number of decimals, and never to -0. NaN and infinity stay. */
    public static double rounded(double value, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.rint(value * scale) / scale + 0.0;
    }

    /** Returns null, a map, a collection, a {@link BigDecimal}, a boolean or any other object, which counts as text. */
    public static @Nullable Object narrowed(@Nullable Object value) {
        if (value instanceof Optional) {
            return narrowed(((Optional<?>) value).orElse(null));
        }
        if (value instanceof OptionalDouble) {
            return narrowed(((OptionalDouble) value).orElse(Double.NaN));
        }
        if (value instanceof OptionalLong) {
            return ((OptionalLong) value).isPresent() ? narrowed(((OptionalLong) value).getAsLong()) : null;
        }
        if (value instanceof OptionalInt) {
            return ((OptionalInt) value).isPresent() ? narrowed(((OptionalInt) value).getAsInt()) : null;
        }
        if (value instanceof Number) {
            boolean finite = Double.isFinite(((Number) value).doubleValue());
            return finite ? new BigDecimal(value.toString()).stripTrailingZeros() : null;
        }
        if (value instanceof Vector3) {
            Map<String, Double> axes = new LinkedHashMap<>();
            axes.put("x", ((Vector3) value).x());
            axes.put("y", ((Vector3) value).y());
            axes.put("z", ((Vector3) value).z());
            return axes;
        }
        if (value != null && value.getClass().isArray()) {
            List<@Nullable Object> items = new ArrayList<>();
            for (int i = 0; i < Array.getLength(value); i++) {
                items.add(Array.get(value, i));
            }
            return items;
        }
        return value;
    }
}
