package io.bmi160.web;

import io.bmi160.api.Bmi160;
import io.bmi160.api.event.SensorEvent;
import io.bmi160.api.reading.Reading;
import io.bmi160.support.result.Json;
import io.bmi160.support.result.Sources;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What the page asks for once a second: the sensors, and the readings and events of one of them. */
final class StateView {
    private StateView() {}

    /** With no name, it picks the first sensor. A name that is gone stays, so that no other sensor passes for it. */
    static Reply.Text of(Sources sources, History history, String wanted) {
        Set<String> names = sources.sensorNames();
        String sensor = wanted.isEmpty() ? names.stream().findFirst().orElse(Bmi160.DEFAULT_SENSOR) : wanted;
        // Parts are asked only about names that they know, never about a visitor's text.
        String asked = names.contains(sensor) ? sensor : "";
        EventLog log = history.events(sensor);
        Map<String, Object> state = new LinkedHashMap<>();
        state.put("sensors", names);
        state.put("sensor", sensor);
        state.put("readings", readings(sources.read(asked)));
        state.put("events", log.newestFirst().stream().map(StateView::event).collect(Collectors.toList()));
        state.put("events_lost", log.lost());
        state.put("event_types", asked.isEmpty() ? Collections.emptyList() : eventTypes(sources, log, asked));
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

    private static Map<String, Object> event(SensorEvent event) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("type", event.type());
        entry.put("time_ms", event.wallTime().toEpochMilli());
        entry.put("details", event.details());
        return entry;
    }

    private static List<Object> eventTypes(Sources sources, EventLog log, String sensor) {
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
