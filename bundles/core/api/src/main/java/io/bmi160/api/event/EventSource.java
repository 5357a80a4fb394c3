package io.bmi160.api.event;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Says which events one kind of part can send. Register it whether or not the part is configured, so that forms can list
 * what there is to choose. The methods are thread-safe and return at once.
 */
@ConsumerType
public interface EventSource {
    /** Returns each {@linkplain SensorEvent#type() type}. The list never changes. */
    List<String> eventTypes();

    /** Returns why a sensor cannot send events of one of those types now, so that silence is not taken for peace. */
    Optional<String> whySilent(String sensor, String type);

    /**
     * Returns whether events of one of those types belong to normal operation, as steps do. They give way to all
     * others on a slow link and in a full queue. A type that ends in {@code .condition} goes before all others.
     */
    default boolean isRoutine(String type) {
        return false;
    }

    /**
     * Returns a sentence for people if an event of one of those types is a momentary alarm, as a shock is. The alarm is
     * named by the type's first word, and the event's detail {@code file} names its evidence. A state that lasts is told by
     * a type that ends in {@code .condition} instead.
     */
    default Optional<String> alarmMessage(SensorEvent event) {
        return Optional.empty();
    }
}
