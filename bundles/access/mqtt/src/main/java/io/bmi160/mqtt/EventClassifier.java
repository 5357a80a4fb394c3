package io.bmi160.mqtt;

import io.bmi160.api.Bmi160;
import io.bmi160.api.SensorStateListener;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.event.EventSource;
import io.bmi160.kit.result.Sources;
import io.bmi160.mqtt.queue.Urgency;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Says of an event how urgent it is, and whether its sensor is simulated. Thread-safe. */
final class EventClassifier implements SensorStateListener {
    private final Sources sources;
    /** A sensor's last events come after it has gone. */
    private final Map<String, Boolean> wasSimulated = new ConcurrentHashMap<>();

    EventClassifier(Sources sources) {
        this.sources = sources;
    }

    /** So that even a sensor that has had no event is known when it has gone. */
    @Override
    public void onStatus(SensorStatus status) {
        if (status.isSimulated() || status.bus().isPresent()) {
            wasSimulated.put(status.sensor(), status.isSimulated());
        }
    }

    /** Returns nothing until a sensor of that name has had a bus. */
    Optional<Boolean> isSimulated(String name) {
        for (Bmi160 sensor : sources.sensors) {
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
        return sources.events.stream().anyMatch(source -> isRoutine(source, type)) ? Urgency.ROUTINE : Urgency.INCIDENT;
    }

    private static boolean isRoutine(EventSource source, String type) {
        try {
            return source.eventTypes().contains(type) && source.isRoutine(type);
        } catch (RuntimeException anybodysPart) {
            return false;
        }
    }
}
