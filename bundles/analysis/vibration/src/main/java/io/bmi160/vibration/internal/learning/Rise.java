package io.bmi160.vibration.internal.learning;

import io.bmi160.kit.result.ResultValues;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StoredFields;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.settings.Quantity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** How the machine's recent levels compare with its earlier ones at the same speeds. Immutable. */
final class Rise {
    static final Rise NONE = new Rise(new double[Quantity.values().length]);

    private static final String PREFIX = "rise.";
    private static final double SMOOTHING_WINDOWS = 30;
    /** A knock must not count for more than this. */
    private static final double MOST_RATIO = 2;

    /** By quantity, the smoothed logarithm of the ratio. */
    private final double[] logRatios;

    private Rise(double[] logRatios) {
        this.logRatios = logRatios;
    }

    static Rise parse(StoredFields fields) {
        return new Rise(Stream.of(Quantity.values())
                .mapToDouble(quantity -> fields.number(PREFIX + quantity.key()))
                .toArray());
    }

    Map<String, String> content() {
        Map<String, String> content = new HashMap<>();
        for (Quantity quantity : Quantity.values()) {
            double logRatio = ResultValues.rounded(logRatios[quantity.ordinal()], 4);
            content.put(PREFIX + quantity.key(), ConfigValues.format(logRatio));
        }
        return content;
    }

    Rise after(Baseline now, Baseline earlier) {
        double[] next = logRatios.clone();
        for (Quantity quantity : Quantity.values()) {
            double ratio = now.total(quantity) / earlier.total(quantity);
            if (!Double.isNaN(ratio)) {
                double logRatio = Math.log(Math.max(1 / MOST_RATIO, Math.min(MOST_RATIO, ratio)));
                next[quantity.ordinal()] += (logRatio - next[quantity.ordinal()]) / SMOOTHING_WINDOWS;
            }
        }
        return new Rise(next);
    }

    /** Returns the ratio of the level that has risen most. */
    double ratio() {
        return Math.exp(Arrays.stream(logRatios).max().orElse(0));
    }
}
