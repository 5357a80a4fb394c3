package io.bmi160.api;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * Hears how a sensor fares. Register it as a service; the service property {@value Bmi160#SENSOR} picks sensors as it
 * does for a {@link SampleListener}.
 *
 * <p>It first gets each sensor's status as of the last change, and then the status at each change of the state, the
 * warnings or the configuration. A sensor that leaves sends {@link SensorState#STOPPED} after its last samples, and its
 * events are still delivered during that call. A listener is called on a thread of its own, one call at a time. If it
 * falls far behind, it loses the oldest calls.
 */
@ConsumerType
@FunctionalInterface
public interface SensorStateListener {
    /** Takes a sensor's status. */
    void onStatus(SensorStatus status);
}
