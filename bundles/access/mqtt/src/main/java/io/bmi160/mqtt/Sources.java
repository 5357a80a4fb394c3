package io.bmi160.mqtt;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.event.EventSource;
import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSource;
import io.bmi160.mqtt.queue.Urgency;
import io.bmi160.support.result.AllReadings;
import io.bmi160.support.result.KnownSensors;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;

/** The sensors and the parts that offer readings and events, as they come and go. Thread-safe. */
final class Sources {
    final List<Bmi160> sensors = new CopyOnWriteArrayList<>();
    final List<ReadingSource> readings = new CopyOnWriteArrayList<>();
    final List<EventSource> events = new CopyOnWriteArrayList<>();

    /** A sensor's last events come after it has gone. */
    private final Map<String, Boolean> wasSimulated = new ConcurrentHashMap<>();

    void remove(Bmi160 sensor) {
        isSimulated(sensor.sensor());
        sensors.remove(sensor);
    }

    /** Returns nothing until a sensor of that name has had a bus. */
    Optional<Boolean> isSimulated(String name) {
        for (Bmi160 sensor : sensors) {
            if (sensor.sensor().equals(name)) {
                SensorStatus status = sensor.status();
                if (status.isSimulated() || status.bus().isPresent()) {
                    wasSimulated.put(name, status.isSimulated());
                } else {
                    wasSimulated.remove(name);
                }
            }
        }
        return Optional.ofNullable(wasSimulated.get(name));
    }

    /** A type that no part calls routine may be an alarm. */
    Urgency urgencyOf(String type) {
        if (type.endsWith(".condition") || type.equals(SensorWatch.TYPE)) {
            return Urgency.CONDITION;
        }
        return events.stream().anyMatch(source -> isRoutine(source, type)) ? Urgency.ROUTINE : Urgency.INCIDENT;
    }

    SortedSet<String> names() {
        SortedSet<String> names = new TreeSet<>();
        sensors.forEach(sensor -> names.add(sensor.sensor()));
        return names;
    }

    /** Returns each sensor's name, and why it measures nothing if that is so. */
    Map<String, Optional<String>> whyDown() {
        Map<String, Optional<String>> reasons = new TreeMap<>();
        sensors.forEach(
                sensor -> reasons.put(sensor.sensor(), KnownSensors.whyDown(sensor.sensor(), Optional.of(sensor))));
        return reasons;
    }

    List<Reading> read(String sensor) {
        return AllReadings.of(sensor, readings);
    }

    private static boolean isRoutine(EventSource source, String type) {
        try {
            return source.eventTypes().contains(type) && source.isRoutine(type);
        } catch (RuntimeException anybodysPart) {
            return false;
        }
    }
}
