package io.bmi160.web;

import io.bmi160.api.reading.ReadingSpec;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** A reading's name as Prometheus wants it: with its unit spelt out, and in base units. */
final class MetricName {
    private static final Map<String, Unit> UNITS = new HashMap<>();
    /** Prometheus keeps these endings for counters, summaries and histograms. */
    private static final Pattern RESERVED = Pattern.compile(".*_(total|count|sum|bucket|info|created)");

    static {
        UNITS.put("mps2", new Unit("meters_per_second_squared", "1"));
        UNITS.put("mps", new Unit("meters_per_second", "1"));
        UNITS.put("mmps", new Unit("meters_per_second", "1e-3"));
        UNITS.put("m", new Unit("meters", "1"));
        UNITS.put("radps", new Unit("radians_per_second", "1"));
        UNITS.put("deg", new Unit("degrees", "1"));
        UNITS.put("ut", new Unit("teslas", "1e-6"));
        UNITS.put("c", new Unit("celsius", "1"));
        UNITS.put("hz", new Unit("hertz", "1"));
        UNITS.put("ms", new Unit("seconds", "1e-3"));
        UNITS.put("s", new Unit("seconds", "1"));
        UNITS.put("h", new Unit("seconds", "3600"));
        UNITS.put("hours", new Unit("seconds", "3600"));
    }

    final String name;
    private final BigDecimal factor;

    MetricName(ReadingSpec spec) {
        String plain = "bmi160_" + spec.name().replace('.', '_');
        int ending = plain.lastIndexOf('_') + 1;
        Unit unit = spec.kind() == ReadingSpec.Kind.MEASUREMENT && !spec.unit().isEmpty()
                ? UNITS.get(plain.substring(ending))
                : null;
        factor = unit == null ? BigDecimal.ONE : unit.factor;
        if (unit != null) {
            name = plain.substring(0, ending) + unit.word;
        } else if (spec.kind() == ReadingSpec.Kind.COUNTER) {
            name = plain.endsWith("_total") ? plain : plain + "_total";
        } else if (spec.kind() == ReadingSpec.Kind.TEXT) {
            name = plain + "_info";
        } else {
            name = RESERVED.matcher(plain).matches() ? plain + "_value" : plain;
        }
    }

    /** In decimal, so that 4.1 mm/s does not become 0.0040999999999999995. */
    double inBaseUnit(double value) {
        return BigDecimal.valueOf(value).multiply(factor).doubleValue();
    }

    private static final class Unit {
        final String word;
        final BigDecimal factor;

        Unit(String word, String factor) {
            this.word = word;
            this.factor = new BigDecimal(factor);
        }
    }
}
