package io.bmi160.shock.internal;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;

/** The keys of {@code io.bmi160.shock}. Immutable. */
final class ShockSettings {
    static final String PID = "io.bmi160.shock";
    static final Part<ShockSettings> PART = new Part<>(
            PID,
            "BMI160 shock recorder",
            "Stores the seconds around a shock, and reports its peak, duration and change of velocity.",
            ShockSettings::new);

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
        values.sensor("The driver with the same sensor name gives the samples.");
        double thresholdG = values.key(THRESHOLD, "Threshold (g)")
                .about("The magnitude that triggers a capture, gravity included, so at least 1.1. A clipped sample"
                        + " triggers too. 0 turns both off.")
                .number(2.5, 0, 28);
        if (thresholdG > 0 && thresholdG < LOWEST_THRESHOLD_G) {
            values.refuse(THRESHOLD, "it includes gravity, so use at least " + LOWEST_THRESHOLD_G + ", or 0 for none");
        }
        thresholdMps2 = thresholdG * Pulse.GRAVITY_MPS2;
        String types = values.key("events", "Events")
                .about("Types of event that trigger a capture, with commas between them, such as low.g, high.g."
                        + " Enable the chip's engines in io.bmi160.events. Another part's events work as well.")
                .parsed("", ShockSettings::eventTypes);
        events = types.isEmpty() ? Collections.emptySet() : new LinkedHashSet<>(Arrays.asList(types.split(",", -1)));
        beforeNanos = nanos(values.key("before.s", "Before (s)")
                .about("How far a capture reaches back from its first trigger.")
                .number(2, 0, 20));
        afterNanos = nanos(values.key("after.s", "After (s)")
                .about("How long a capture goes on after its last trigger.")
                .number(2, 0.1, 20));
        longestNanos = nanos(values.key(LONGEST, "Longest capture (s)")
                .about("Overlapping triggers make one capture up to this length. It is at least before.s plus after.s.")
                .number(10, 0.1, 30));
        if (longestNanos < beforeNanos + afterNanos) {
            values.refuse(
                    LONGEST,
                    "it must hold before.s plus after.s, which is "
                            + ConfigValues.format((beforeNanos + afterNanos) / 1e9));
        }
        long quotaBytes = bytes(values.key(QUOTA, "Quota (MB)")
                .about("The room for this sensor's captures, in millions of bytes. The worst and the newest recordings"
                        + " stay, 500 at most, and of the others the figures.")
                .number(50, 0.1, 10_000));
        figuresBytes = Math.min(quotaBytes / 10, MOST_FIGURES_BYTES);
        recordingsBytes = quotaBytes - figuresBytes;
        dailyWriteBytes = bytes(values.key(DAILY_WRITES, "Daily writes (MB)")
                .about(
                        "This much may be written at once, and then this much in a day of running, to spare the flash."
                                + " The last third is kept for the worse shocks. Of further captures only the figures are stored.")
                .number(100, 0.1, 100_000));
    }

    private static long nanos(double seconds) {
        return Math.round(seconds * 1e9);
    }

    private static long bytes(double megabytes) {
        return Math.round(megabytes * 1e6);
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
            if (type.startsWith("shock.") || type.equals("alarms.condition")) {
                throw new IllegalArgumentException("a capture cannot trigger a capture, so leave out " + type);
            }
            types.add(type);
        }
        return String.join(",", types);
    }
}
