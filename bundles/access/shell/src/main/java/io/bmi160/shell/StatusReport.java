package io.bmi160.shell;

import io.bmi160.api.Bmi160;
import io.bmi160.api.PowerMode;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.support.config.Source;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** One sensor's status with the refused configurations that concern it, for programs and for people. */
final class StatusReport {
    private final SensorStatus status;
    private final List<Map<String, Object>> refused = new ArrayList<>();
    private final List<String> warnings;

    StatusReport(SensorStatus status, Parts parts) {
        this.status = status;
        warnings = new ArrayList<>(status.warnings());
        Set<String> sensors = parts.sensors().stream().map(Bmi160::sensor).collect(Collectors.toSet());
        parts.configuredParts().forEach((part, properties) -> {
            Optional<String> error = part.configurationError();
            // Only the status knows of rates that the bus cannot carry.
            if (!error.isPresent()
                    && part.part().equals("driver")
                    && part.sensor().equals(status.sensor())) {
                error = status.configurationError();
            }
            // A part whose sensor does not exist would otherwise show nowhere.
            if (!part.sensor().equals(status.sensor()) && sensors.contains(part.sensor())) {
                return;
            }
            part.warning().ifPresent(warning -> warnings.add(part.part() + ": " + warning));
            if (error.isPresent()) {
                Map<String, Object> entry = new LinkedHashMap<>();
                entry.put("part", part.part());
                entry.put("sensor", part.sensor());
                String source = Source.of(properties).toString();
                entry.put("source", source.isEmpty() ? "a configuration" : source);
                entry.put("error", error.get());
                entry.put("last_good_in_force", part.isConfigured());
                refused.add(entry);
            }
        });
        refused.sort(Comparator.comparing(Object::toString));
    }

    Map<String, Object> result() {
        Map<String, Object> result = head();
        result.put("configuration_error", status.configurationError());
        for (StreamType type : StreamType.values()) {
            StreamStatus stream = status.stream(type);
            Map<String, Object> figures = new LinkedHashMap<>();
            figures.put("nominal_rate_hz", stream.nominalRateHz());
            figures.put("rate_hz", stream.rateHz());
            figures.put("range_" + Units.keySuffix(type), stream.range());
            figures.put("power", powerMode(type));
            figures.put("samples", stream.samples());
            figures.put("lost", stream.lost());
            figures.put("unsettled", stream.unsettled());
            result.put(Units.name(type), figures);
        }
        putCounters(result);
        result.put("typical_current_ua", status.typicalMicroamps());
        result.put("temperature_c", status.temperatureCelsius());
        result.put("settings", status.settings());
        result.put("features", status.features());
        result.put("refused", refused);
        return result;
    }

    String text() {
        Map<String, Object> lines = head();
        lines.remove("warnings");
        if (!status.interruptLines().isPresent()) {
            lines.remove("interrupts");
        }
        for (StreamType type : StreamType.values()) {
            lines.put(Units.name(type), describe(type));
        }
        if (!Double.isNaN(status.typicalMicroamps())) {
            lines.put(
                    "power",
                    "accel " + powerMode(StreamType.ACCEL) + ", gyro " + powerMode(StreamType.GYRO) + ", mag interface "
                            + powerMode(StreamType.MAG) + "; typically " + PlainText.inline(status.typicalMicroamps())
                            + " uA");
        }
        if (!Double.isNaN(status.temperatureCelsius())) {
            lines.put("temperature", String.format(Locale.ROOT, "%.1f C", status.temperatureCelsius()));
        }
        putCounters(lines);
        lines.put("settings", status.settings());
        lines.put("features", status.features());
        StringBuilder text = new StringBuilder(PlainText.block(lines));
        warnings.forEach(warning -> text.append("\nwarning: ").append(PlainText.inline(warning)));
        for (Map<String, Object> entry : refused) {
            text.append("\nrefused: ")
                    .append(PlainText.inline(entry.get("source")))
                    .append("\n  ")
                    .append(PlainText.inline(entry.get("error")));
            if (Boolean.TRUE.equals(entry.get("last_good_in_force"))) {
                text.append("\n  The last good configuration stays in force.");
            }
        }
        return text.toString();
    }

    private Map<String, Object> head() {
        Map<String, Object> head = new LinkedHashMap<>();
        head.put("sensor", status.sensor());
        head.put("state", status.state());
        head.put("problem", status.problem());
        head.put("warnings", warnings);
        head.put("chip", status.chip());
        head.put("bus", status.bus());
        head.put("interrupt_lines", status.interruptLines());
        head.put("interrupts", status.interrupts());
        return head;
    }

    private void putCounters(Map<String, Object> result) {
        result.put("samples", status.samples());
        result.put("lost", status.lost());
        result.put("lost_by_listeners", status.lostByListeners());
        result.put("faults", status.faults());
        result.put("last_fault", status.lastFault());
    }

    /** In the words of the configuration. */
    private String powerMode(StreamType type) {
        PowerMode mode = status.powerMode(type);
        return mode == PowerMode.LOW_POWER
                ? "low"
                : mode.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private String describe(StreamType type) {
        StreamStatus stream = status.stream(type);
        if (stream.nominalRateHz() == 0) {
            return "off";
        }
        String range = Double.isFinite(stream.range())
                ? String.format(Locale.ROOT, "%.2f %s", stream.range(), Units.symbol(type))
                : "unknown";
        return String.format(
                Locale.ROOT,
                "%s Hz (measured %.2f), range %s, %d samples, %d lost",
                PlainText.inline(stream.nominalRateHz()),
                stream.rateHz(),
                range,
                stream.samples(),
                stream.lost());
    }
}
