package io.bmi160.shock.internal;

import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;

/** The keys of {@code io.bmi160.shock}. Immutable. */
final class ShockSettings {
    static final String QUOTA = "quota.mb";
    static final String DAILY_WRITES = "daily.writes.mb";

    private static final String THRESHOLD = "threshold.g";
    private static final String LONGEST = "longest.s";
    private static final double LOWEST_THRESHOLD_G = 1.1;
    private static final int MOST_EVENT_TYPES = 32;
    /** They must fit a small heap. */
    private static final long MOST_FIGURES_BYTES = 1_000_000;

    /** 0 if off. */
    final double thresholdMps2;

    final Set<String> events;
    final long beforeNanos;
    final long afterNanos;
    final long longestNanos;
    /** The two parts of the quota. */
    final long recordingsBytes;

    final long figuresBytes;
    final long dailyWriteBytes;

    ShockSettings(ConfigValues values) {
        values.sensor();
        double thresholdG = values.number(THRESHOLD, 2.5, 0, 28);
        if (thresholdG > 0 && thresholdG < LOWEST_THRESHOLD_G) {
            values.refuse(THRESHOLD, "it includes gravity, so use at least " + LOWEST_THRESHOLD_G + ", or 0 for none");
        }
        thresholdMps2 = thresholdG * Pulse.GRAVITY_MPS2;
        String types = values.parsed("events", "", ShockSettings::eventTypes);
        events = types.isEmpty() ? Collections.emptySet() : new LinkedHashSet<>(Arrays.asList(types.split(",", -1)));
        beforeNanos = Math.round(values.number("before.s", 2, 0, 20) * 1e9);
        afterNanos = Math.round(values.number("after.s", 2, 0.1, 20) * 1e9);
        longestNanos = Math.round(values.number(LONGEST, 10, 0.1, 30) * 1e9);
        if (longestNanos < beforeNanos + afterNanos) {
            values.refuse(
                    LONGEST,
                    "it must hold before.s plus after.s, which is "
                            + ConfigValues.format((beforeNanos + afterNanos) / 1e9));
        }
        long quotaBytes = Math.round(values.number(QUOTA, 50, 0.1, 10_000) * 1e6);
        figuresBytes = Math.min(quotaBytes / 10, MOST_FIGURES_BYTES);
        recordingsBytes = quotaBytes - figuresBytes;
        dailyWriteBytes = Math.round(values.number(DAILY_WRITES, 100, 0.1, 100_000) * 1e6);
    }

    /** Also takes the spelling of the topics and of the datasheet: HIGH_G and high-g. */
    private static String eventTypes(String text) {
        Set<String> types = new LinkedHashSet<>();
        for (String word : text.toLowerCase(Locale.ROOT).split("[,;\\s\"'\\[\\]]+", -1)) {
            String type = word.replace('_', '.').replace('-', '.');
            if (type.isEmpty() || type.equals("none")) {
                continue;
            }
            if (!type.matches("[a-z][a-z0-9.]{0,63}") || types.size() == MOST_EVENT_TYPES) {
                throw new IllegalArgumentException(
                        "use up to " + MOST_EVENT_TYPES + " types with commas between them, such as low.g, high.g");
            }
            if (type.startsWith("shock.")) {
                throw new IllegalArgumentException("a capture cannot trigger a capture, so leave out " + type);
            }
            types.add(type);
        }
        return String.join(",", types);
    }
}
