package io.bmi160.web;

import io.bmi160.api.Bmi160;
import io.bmi160.api.ConfiguredPart;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.alarm.Alarm;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.kit.result.Json;
import io.bmi160.kit.result.Sources;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the page asks for once a second: how every sensor is, the alarms, and the details of the sensor that it shows. */
final class StateView {
    private static final String DRIVER = "driver";
    /** The page judges a part by the readings with these last words. */
    private static final Pattern JUDGING =
            Pattern.compile(".*\\.(state|condition|reason|running|problem|text|unstored)");

    private final Services services;
    private final Sources sources;
    private final Recent recent;
    private final Commands commands;

    StateView(Services services, Recent recent, Commands commands) {
        this.services = services;
        this.sources = services.sources;
        this.recent = recent;
        this.commands = commands;
    }

    Reply.Text of(String shownSensor, boolean withAllReadings) {
        Set<String> names = sources.sensorNames();
        List<String> warnings = warningsOf(sensor -> !names.contains(sensor));
        commands.warning().ifPresent(warnings::add);
        if (names.isEmpty()) {
            // Each sensor's readings would name these.
            sources.read("").stream()
                    .filter(reading -> reading.spec().name().equals("configuration.errors"))
                    .forEach(errors -> errors.value().ifPresent(text -> warnings.add(text.toString())));
        }
        Map<String, Object> state = new LinkedHashMap<>();
        state.put("now_ms", System.currentTimeMillis());
        state.put("sensors", sources.sensors.stream().map(this::sensor).toArray());
        state.put("warnings", warnings);
        state.put(
                "alarms",
                services.alarms.stream()
                        .flatMap(alarms -> alarms.list().stream())
                        .map(this::alarm)
                        .toArray());
        // Parts are asked only about names that they know, never about a visitor's text.
        if (names.contains(shownSensor)) {
            state.put("shown", details(shownSensor, withAllReadings));
        }
        String json = Json.of(state);
        return out -> out.write(json);
    }

    static Map<String, Object> readings(List<Reading> readings) {
        Map<String, Object> all = new LinkedHashMap<>();
        readings.forEach(reading -> {
            Map<String, Object> entry = new LinkedHashMap<>();
            reading.value().ifPresent(value -> entry.put("value", value));
            reading.problem().ifPresent(problem -> entry.put("problem", problem));
            entry.put("unit", reading.spec().unit());
            reading.spec().headline().ifPresent(label -> entry.put("headline", label));
            reading.warningLimit().ifPresent(limit -> entry.put("warning_limit", limit));
            reading.alarmLimit().ifPresent(limit -> entry.put("alarm_limit", limit));
            all.put(reading.spec().name(), entry);
        });
        return all;
    }

    private Map<String, Object> sensor(Bmi160 sensor) {
        Map<String, Object> own = new LinkedHashMap<>();
        List<Object> parts = new ArrayList<>();
        for (ReadingSource source : sources.readings) {
            List<Reading> readings = new ArrayList<>(Sources.read(source, sensor.sensor()));
            String name = Sources.pid(source).replaceFirst(".*\\.", "");
            if (name.equals(DRIVER)) {
                own.putAll(readings(readings));
            } else {
                readings.removeIf(reading -> !reading.spec().headline().isPresent()
                        && !Sources.hasFailed(source, reading)
                        && !JUDGING.matcher(reading.spec().name()).matches());
                Map<String, Object> part = new LinkedHashMap<>();
                part.put("name", name);
                part.put("readings", readings(readings));
                parts.add(part);
            }
        }
        SensorStatus status = sensor.status();
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("name", sensor.sensor());
        entry.put("simulated", status.isSimulated());
        entry.put("range_mps2", status.stream(StreamType.ACCEL).range());
        entry.put(
                "streams",
                Stream.of(StreamType.values())
                        .filter(type -> status.stream(type).isOn())
                        .map(type -> type.name().toLowerCase(Locale.ROOT))
                        .toArray());
        entry.put("warnings", warningsOf(sensor.sensor()::equals));
        entry.put("readings", own);
        entry.put("parts", parts);
        return entry;
    }

    private List<String> warningsOf(Predicate<String> sensor) {
        List<String> warnings = new ArrayList<>();
        for (ConfiguredPart part : services.parts) {
            if (sensor.test(part.sensor())) {
                try {
                    part.warning().ifPresent(warnings::add);
                } catch (RuntimeException failure) {
                    // One broken part must not take the alarms off the page.
                    warnings.add("A part cannot say how it is: " + failure);
                }
            }
        }
        return warnings;
    }

    private Map<String, Object> alarm(Alarm alarm) {
        Map<String, Object> entry = new LinkedHashMap<>(alarm.toMap());
        if (!alarm.isAcknowledged()) {
            commands.acknowledgement(alarm).ifPresent(how -> entry.put("acknowledge", how));
        }
        return entry;
    }

    private Map<String, Object> details(String sensor, boolean withAllReadings) {
        EventLog log = recent.events(sensor);
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("name", sensor);
        details.put("events", log.newestFirst().stream().map(StateView::event).toArray());
        details.put("events_lost", log.lost());
        details.put("event_types", withAllReadings ? eventTypes(log, sensor) : Collections.emptyList());
        details.put("all_readings", withAllReadings ? allReadings(sensor) : Collections.emptyList());
        details.put("commands", commands.offered());
        details.put("runs", commands.runsOf(sensor));
        return details;
    }

    private List<Object> allReadings(String sensor) {
        List<Object> rows = new ArrayList<>();
        for (Reading reading : sources.read(sensor)) {
            ReadingSpec spec = reading.spec();
            rows.add(Arrays.asList(spec.name(), spec.summary(), reading.value(), spec.unit(), reading.problem()));
        }
        return rows;
    }

    private static Map<String, Object> event(SensorEvent event) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("type", event.type());
        entry.put("time_ms", event.wallTime().toEpochMilli());
        entry.put("details", event.details());
        return entry;
    }

    private List<Object> eventTypes(EventLog log, String sensor) {
        List<Object> types = new ArrayList<>();
        log.counts(sources.events).forEach((type, count) -> {
            Map<String, Object> entry = new LinkedHashMap<>();
            entry.put("type", type);
            entry.put("count", count);
            sources.ofEvent(type)
                    .flatMap(source -> source.whySilent(sensor, type))
                    .ifPresent(problem -> entry.put("problem", problem));
            types.add(entry);
        });
        return types;
    }
}
