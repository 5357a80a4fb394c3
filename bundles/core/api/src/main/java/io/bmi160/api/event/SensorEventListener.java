package io.bmi160.api.event;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Gets every event. Register it as a service; the service property {@code sensor} picks sensors as it does for a
 * {@link io.bmi160.api.SampleListener}.
 *
 * <p>A listener is called on a thread of its own, one call at a time. If it falls 1024 events behind, it alone loses
 * the oldest, and {@link SensorEvent#lostBefore()} says so. If it throws, the exception is logged and the calls go on.
 */
@ConsumerType
@FunctionalInterface
public interface SensorEventListener {
    /** Takes the next event. */
    void onEvent(SensorEvent event);

    /**
     * Returns a name under which this listener first gets what it has missed: each sensor's events since the sensor
     * started, or since a listener of that name was unregistered. A sensor keeps 64, and counts the rest in
     * {@link SensorEvent#lostBefore()}. Without a name it gets only what happens from now on. It must return at once.
     */
    default Optional<String> subscriptionName() {
        return Optional.empty();
    }
}
