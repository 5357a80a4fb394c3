package io.bmi160.shell;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** One sensor's newest values, and the three ways in which {@code watch} shows them. */
final class Readout {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final int COLUMNS = 76;

    private final Map<StreamType, Vector3> values = new EnumMap<>(StreamType.class);
    private final Set<StreamType> clipped = EnumSet.noneOf(StreamType.class);
    private long timeNanos = Long.MIN_VALUE;
    private Instant wallTime = Instant.EPOCH;
    private double temperatureCelsius = Double.NaN;

    void update(SampleBatch batch, long untilNanos) {
        for (StreamType type : StreamType.values()) {
            Samples samples = batch.stream(type);
            if (samples.nominalRateHz() == 0) {
                values.remove(type);
            }
            int newest = -1;
            while (newest + 1 < samples.size() && samples.timeNanos(newest + 1) < untilNanos) {
                if (samples.isClipped(++newest)) {
                    clipped.add(type);
                }
            }
            if (newest >= 0) {
                values.put(type, new Vector3(samples.x(newest), samples.y(newest), samples.z(newest)));
                timeNanos = Math.max(timeNanos, samples.timeNanos(newest));
                wallTime = batch.wallTime(timeNanos);
            }
        }
        temperatureCelsius = batch.temperatureCelsius();
    }

    long timeNanos() {
        return timeNanos;
    }

    /** Clipping is shown if any sample since the previous showing had it. */
    void shown() {
        clipped.clear();
    }

    /** Drops the values of a sensor that has stopped, so that they are never shown as current. */
    void blank() {
        values.clear();
        wallTime = Instant.now();
        temperatureCelsius = Double.NaN;
    }

    Map<String, Object> result(SensorStatus status) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put(
                "time_s",
                BigDecimal.valueOf(wallTime.getNano(), 9)
                        .add(BigDecimal.valueOf(wallTime.getEpochSecond()))
                        .setScale(6, RoundingMode.HALF_EVEN));
        result.put("sensor", status.sensor());
        result.put("state", status.state());
        result.put("problem", status.problem());
        values.forEach((type, value) -> result.put(Units.name(type) + "_" + Units.keySuffix(type), value));
        result.put("clipped", !clipped.isEmpty());
        result.put("temperature_c", temperatureCelsius);
        result.put("samples", status.samples());
        result.put("lost", status.lost());
        return result;
    }

    String line(SensorStatus status) {
        StringBuilder line = new StringBuilder(TIME.format(wallTime) + " " + status.sensor());
        values.forEach((type, value) -> line.append("  ")
                .append(Units.name(type))
                .append(axes("%8.3f", value))
                .append(" ")
                .append(Units.symbol(type))
                .append(clipped.contains(type) ? " CLIPPED" : ""));
        if (values.isEmpty()) {
            line.append("  ").append(status.state()).append(problem(status).isEmpty() ? "" : ": " + problem(status));
        }
        return line + temperature() + "  lost " + status.lost();
    }

    List<String> frame(SensorStatus status) {
        List<String> lines = new ArrayList<>();
        lines.add(status.sensor() + "  " + status.state()
                + status.chip().map(chip -> "  " + chip).orElse("")
                + status.bus().map(bus -> "  " + PlainText.inline(bus)).orElse(""));
        if (!values.isEmpty()) {
            lines.add(String.format("%17s%10s%10s", "x", "y", "z"));
        }
        values.forEach((type, value) -> lines.add(String.format(
                Locale.ROOT,
                "  %-5s%s  %-5s %8.1f Hz%s",
                Units.name(type),
                axes("%10.3f", value),
                Units.symbol(type),
                status.stream(type).rateHz(),
                clipped.contains(type) ? "  CLIPPED" : "")));
        lines.add("  samples " + status.samples() + "  lost " + status.lost() + "  faults " + status.faults()
                + temperature());
        addWrapped(problem(status), lines);
        status.warnings().forEach(warning -> addWrapped(warning, lines));
        addWrapped(status.configurationError().map(error -> "Refused: " + error).orElse(""), lines);
        return lines;
    }

    private String temperature() {
        return Double.isNaN(temperatureCelsius) ? "" : String.format(Locale.ROOT, "  %.1f C", temperatureCelsius);
    }

    private static String problem(SensorStatus status) {
        boolean idle = status.state() == SensorState.RUNNING && SampleFeed.isAllOff(status);
        return idle ? "Every stream is off." : PlainText.inline(status.problem().orElse(""));
    }

    private static String axes(String format, Vector3 value) {
        return String.format(Locale.ROOT, format + format + format, value.x(), value.y(), value.z());
    }

    private static void addWrapped(String text, List<String> lines) {
        String rest = PlainText.inline(text);
        while (!rest.isEmpty()) {
            int space = rest.lastIndexOf(' ', COLUMNS);
            int end = rest.length() <= COLUMNS ? rest.length() : space > 0 ? space : COLUMNS;
            lines.add("  " + rest.substring(0, end));
            rest = rest.substring(end).trim();
        }
    }
}
