package io.bmi160.alarms.evidence;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The name of one file of evidence, which is all that is stored about it. Immutable. */
final class EvidenceFile {
    static final String WAVEFORM = "waveform";
    static final String SPECTRUM = "spectrum";

    private static final Pattern AFTER_SENSOR = Pattern.compile("(?<alarm>[a-z][a-z0-9.]*)-(?<number>\\d{6,18})"
            + "(-healthy-(?<baseline>[0-9a-f]{8}))?-(?<content>waveform|spectrum)\\.csv");

    final String name;
    final String alarm;

    /** The files of one moment have the same. It tells their age, since the wall clock cannot. */
    final long number;

    /** For a healthy moment, the checksum of its baseline's id; else empty. */
    final String baseline;

    final String content;

    EvidenceFile(String sensor, String alarm, long number, String baseline, String content) {
        this.alarm = alarm;
        this.number = number;
        this.baseline = baseline;
        this.content = content;
        String healthy = baseline.isEmpty() ? "" : "-healthy-" + baseline;
        name = String.format(Locale.ROOT, "%s-%s-%06d%s-%s.csv", sensor, alarm, number, healthy, content);
    }

    static Optional<EvidenceFile> parse(String sensor, String name) {
        Matcher parts = AFTER_SENSOR.matcher(name.startsWith(sensor + "-") ? name.substring(sensor.length() + 1) : "");
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.of(new EvidenceFile(
                        sensor,
                        parts.group("alarm"),
                        Long.parseLong(parts.group("number")),
                        Objects.toString(parts.group("baseline"), ""),
                        parts.group("content")))
                .filter(file -> file.name.equals(name));
    }

    static String checksum(String baselineId) {
        return String.format(Locale.ROOT, "%08x", baselineId.hashCode());
    }

    boolean isHealthy() {
        return !baseline.isEmpty();
    }

    Map<String, Object> details() {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("alarm", alarm);
        details.put("content", content);
        details.put("healthy", isHealthy());
        return details;
    }
}
